package io.tabhash;

/** Packs a key of two {@code int} parts into a {@code long}. No two pairs give the same key. */
public final class IntPair {
  private IntPair() {}

  /**
   * Packs a pair. Either part may be negative.
   *
   * @param first the upper 32 bits
   * @param second the lower 32 bits
   * @return the key
   */
  public static long pack(int first, int second) {
    return (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
  }

  /**
   * Unpacks the first part.
   *
   * @param pair a key from {@link #pack}
   * @return its upper 32 bits
   */
  public static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  /**
   * Unpacks the second part.
   *
   * @param pair a key from {@link #pack}
   * @return its lower 32 bits
   */
  public static int second(long pair) {
    return (int) pair;
  }
}
