package io.tabhash.offheap.table;

/** Choices without branches, for conditions that no predictor could learn. A mask is -1 or 0. */
public final class Masks {
  private Masks() {}

  public static long atLeast(int x, int bound) {
    return (bound - 1L - x) >> 63;
  }

  /** Compares as unsigned numbers. */
  public static long below(long x, long y) {
    return ((~x & y) | (~(x ^ y) & (x - y))) >> 63;
  }

  public static long nonZero(long x) {
    return (x | -x) >> 63;
  }

  public static long select(long mask, long ifSet, long ifClear) {
    return ifClear ^ ((ifSet ^ ifClear) & mask);
  }
}
