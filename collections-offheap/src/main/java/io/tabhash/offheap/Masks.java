package io.tabhash.offheap;

/** Choices without branches, for conditions that no predictor could learn. A mask is -1 or 0. */
final class Masks {
  private Masks() {}

  static long atLeast(int x, int bound) {
    return (bound - 1L - x) >> 63;
  }

  /** Compares as unsigned numbers. */
  static long below(long x, long y) {
    return ((~x & y) | (~(x ^ y) & (x - y))) >> 63;
  }

  static long nonZero(long x) {
    return (x | -x) >> 63;
  }

  static long select(long mask, long ifSet, long ifClear) {
    return ifClear ^ ((ifSet ^ ifClear) & mask);
  }
}
