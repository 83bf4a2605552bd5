package io.tabhash.bench.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Jazzer's entry point. An input's first byte picks the {@link Reader}, its second a variant of it,
 * and the rest is what is read.
 */
public final class FuzzTarget {
  private static final Path FILE = Path.of("input");

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length >= 2) {
      Reader[] readers = Reader.values();
      readers[Byte.toUnsignedInt(input[0]) % readers.length].read(
          Arrays.copyOfRange(input, 2, input.length), Byte.toUnsignedInt(input[1]), FILE);
    }
  }
}
