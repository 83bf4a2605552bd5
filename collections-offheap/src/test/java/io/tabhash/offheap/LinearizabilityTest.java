package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.offheap.concurrent.Lincheck;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Lincheck's stress mode; its model checker cannot see native memory. It runs in a JVM of its own,
 * since it rewrites classes, and since the checked mode would order the threads.
 */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
@Tag("anyJdk")
class LinearizabilityTest {
  @Test
  void theMapPassesAndItsBrokenVariantsDoNot() {
    Stream<String> flags = Stream.concat(Fork.samePath(), Stream.of(Fork.AT_ONCE));
    List<String> lines = Fork.run(Lincheck.class, flags.toArray(String[]::new));
    assertThat(lines.stream().filter(line -> line.startsWith(Lincheck.MARK)))
        .as(String.join("\n", lines))
        .containsExactlyElementsOf(
            Stream.of(
                    "Growing is linearizable",
                    "Capped is linearizable",
                    "Unlocked is caught",
                    "Unvalidated is caught")
                .map(verdict -> Lincheck.MARK + verdict)
                .toList());
  }
}
