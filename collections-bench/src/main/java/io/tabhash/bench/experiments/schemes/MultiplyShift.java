package io.tabhash.bench.experiments.schemes;

import java.util.function.LongUnaryOperator;

/** The paper's multiplication schemes. A 32-bit code is returned in the top half of a long. */
final class MultiplyShift {
  private static final long TOP_HALF = -1L << 32;

  private MultiplyShift() {}

  /** univ-mult-shift on 32-bit keys; the multiplier is made odd. */
  static LongUnaryOperator universal32(int a) {
    long odd = a | 1;
    return key -> (odd * key) << 32;
  }

  /** univ-mult-shift on 64-bit keys; the multiplier is made odd. */
  static LongUnaryOperator universal64(long a) {
    long odd = a | 1;
    return key -> odd * key;
  }

  /** 2-indep-mult-shift on 32-bit keys. */
  static LongUnaryOperator twoIndependent32(long a, long b) {
    return key -> (a * (key & ~TOP_HALF) + b) & TOP_HALF;
  }

  /** 2-indep-mult-shift on 64-bit keys: two independent 32-bit codes, side by side. */
  static LongUnaryOperator twoIndependent64(Pair top, Pair bottom) {
    return key -> top.code(key) << 32 | bottom.code(key);
  }

  /** A 2-independent 32-bit code from one multiplication of the two halves of a key. */
  record Pair(long a1, long a2, long b) {
    long code(long key) {
      return ((a1 + (key & ~TOP_HALF)) * (a2 + (key >>> 32)) + b) >>> 32;
    }
  }
}
