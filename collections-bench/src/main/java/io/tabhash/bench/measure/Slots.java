package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Count;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converts the size of a table, which is a power of two because the peers have no others. */
final class Slots implements ITypeConverter<Integer> {
  static final String GRID = "2^14,2^20,2^24";
  private static final int MIN = 1 << 8;

  static String label(int slots) {
    return "2^" + Integer.numberOfTrailingZeros(slots);
  }

  @Override
  public Integer convert(String text) {
    int slots = new Count().convert(text);
    if (Integer.bitCount(slots) != 1 || slots < MIN) {
      throw new TypeConversionException("'" + text + "' is not a power of two from 2^8, like 2^20");
    }
    return slots;
  }
}
