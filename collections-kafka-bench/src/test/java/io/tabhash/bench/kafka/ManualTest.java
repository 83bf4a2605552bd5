package io.tabhash.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\\n(.*?)```");

  /** That is compiled here, and run by {@link CommandBrokerCheck}. */
  @Test
  void everyJavaBlockIsAnExcerptOfTheExample() throws IOException {
    String example =
        Files.readString(Path.of("src/main/java/io/tabhash/bench/kafka/example/PageViews.java"));
    assertThat(BLOCK.matcher(Files.readString(Path.of("../docs/kafka.md"))).results())
        .isNotEmpty()
        .allSatisfy(block -> assertThat(example).containsIgnoringWhitespaces(block.group(1)));
  }
}
