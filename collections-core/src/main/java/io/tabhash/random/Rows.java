package io.tabhash.random;

/** Turns table entries into numbers, one at a time: the scalar twin of {@link VectorRows}. */
final class Rows {
  static final long FIRST_MULTIPLIER = 0xBF58476D1CE4E5B9L;
  static final long SECOND_MULTIPLIER = 0x94D049BB133111EBL;

  private Rows() {}

  /**
   * A bijection. It can be lighter than SplitMix64's, which starts from a counter: here each input
   * is random already, and only the xors that recur from row to row need hiding.
   */
  static long scramble(long number) {
    long z = number * FIRST_MULTIPLIER;
    z = (z ^ (z >>> 32)) * SECOND_MULTIPLIER;
    return z ^ (z >>> 32);
  }

  /** The top 53 bits, as a fraction in [0, 1). */
  static double fraction(long number) {
    return (number >>> 11) * 0x1p-53;
  }

  static long number(long entry, long rowValue, boolean scrambled) {
    return scrambled ? scramble(entry ^ rowValue) : entry ^ rowValue;
  }

  /** It copies first, since C2 makes vector code of a loop within one array, and of no other. */
  static void fill(
      long[] table, int column, long rowValue, boolean scrambled, long[] out, int from, int count) {
    System.arraycopy(table, column, out, from, count);
    if (scrambled) {
      scrambleEach(rowValue, out, from, from + count);
    } else {
      xorEach(rowValue, out, from, from + count);
    }
  }

  private static void scrambleEach(long rowValue, long[] numbers, int from, int to) {
    for (int i = from; i < to; i++) {
      numbers[i] = scramble(numbers[i] ^ rowValue);
    }
  }

  private static void xorEach(long rowValue, long[] numbers, int from, int to) {
    for (int i = from; i < to; i++) {
      numbers[i] ^= rowValue;
    }
  }

  static void fractions(long[] numbers, int first, long mask, double[] out, int from, int count) {
    for (int i = 0; i < count; i++) {
      out[from + i] = fraction(numbers[first + i] ^ mask);
    }
  }
}
