package io.tabhash.bench.keys;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.bench.cli.InputException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads key files from memory, and keeps the reader's notes. */
abstract class KeyFileFixture {
  final List<String> notes = new ArrayList<>();

  long[] read(String text, String column) {
    return read(text.getBytes(UTF_8), column);
  }

  long[] read(byte[] bytes, String column) {
    return read(bytes, column, 100);
  }

  long[] read(byte[] bytes, String column, int limit) {
    return KeyFile.read(new ByteArrayInputStream(bytes), column, limit, notes::add);
  }

  /** Runs on the {@code refusals} of each subclass. */
  @ParameterizedTest
  @MethodSource("refusals")
  void namesWhatIsWrong(String text, String column, String message) {
    assertThatThrownBy(() -> read(text, column))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
