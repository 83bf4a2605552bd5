package io.tabhash.bench.experiments.schemes;

import java.util.function.LongUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * 5-indep-Mersenne-prime on 32-bit keys: a polynomial of degree 4 modulo 2^61 - 1. The low 32 bits
 * of its value are returned in the top half of a long.
 */
record Mersenne61(long a0, long a1, long a2, long a3, long a4) implements LongUnaryOperator {
  static final long PRIME = (1L << 61) - 1;

  static Mersenne61 draw(RandomGenerator random) {
    long[] a = random.longs(5, 0, PRIME).toArray();
    return new Mersenne61(a[0], a[1], a[2], a[3], a[4]);
  }

  @Override
  public long applyAsLong(long key) {
    long x = key & 0xFFFF_FFFFL;
    long sum = step(step(step(step(a4, x, a3), x, a2), x, a1), x, a0);
    long folded = (sum & PRIME) + (sum >>> 61);
    return (folded >= PRIME ? folded - PRIME : folded) << 32;
  }

  /** A number below 2^63 that is congruent to {@code sum * x + coefficient}. */
  private static long step(long sum, long x, long coefficient) {
    long low = sum * x;
    return (low & PRIME) + (low >>> 61 | Math.multiplyHigh(sum, x) << 3) + coefficient;
  }
}
