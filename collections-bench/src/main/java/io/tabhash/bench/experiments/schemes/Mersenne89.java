package io.tabhash.bench.experiments.schemes;

import java.math.BigInteger;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * 5-indep-Mersenne-prime on 64-bit keys: the low 64 bits of a polynomial of degree 4 modulo 2^89 -
 * 1. A number is an unsigned low word and a high word, and is fully reduced only at the end.
 */
final class Mersenne89 implements LongUnaryOperator {
  static final BigInteger PRIME = BigInteger.ONE.shiftLeft(89).subtract(BigInteger.ONE);

  private static final int DEGREE = 4;
  private static final int HIGH_BITS = 89 - 64;
  private static final long HIGH_MASK = (1L << HIGH_BITS) - 1;

  private final long[] lows;
  private final long[] highs;

  /** Takes five coefficients below the prime, the constant one first. */
  Mersenne89(List<BigInteger> coefficients) {
    lows = coefficients.stream().mapToLong(BigInteger::longValue).toArray();
    highs = coefficients.stream().mapToLong(a -> a.shiftRight(64).longValue()).toArray();
  }

  static Mersenne89 draw(RandomGenerator random) {
    return new Mersenne89(Stream.generate(() -> coefficient(random)).limit(DEGREE + 1).toList());
  }

  private static BigInteger coefficient(RandomGenerator random) {
    byte[] bits = new byte[24];
    random.nextBytes(bits);
    return new BigInteger(1, bits).mod(PRIME);
  }

  @Override
  public long applyAsLong(long key) {
    long low = lows[DEGREE];
    long high = highs[DEGREE];
    for (int i = DEGREE - 1; i >= 0; i--) {
      long word0 = low * key;
      long middle = high * key;
      long word1 = unsignedMultiplyHigh(low, key) + middle;
      long word2 = unsignedMultiplyHigh(high, key) + carry(word1, middle);
      // 2^89 is congruent to 1, so the product's bits from 89 up are added to those below.
      long folded = word0 + (word1 >>> HIGH_BITS | word2 << (64 - HIGH_BITS));
      low = folded + lows[i];
      high = (word1 & HIGH_MASK) + (word2 >>> HIGH_BITS) + highs[i];
      high += carry(folded, word0) + carry(low, folded);
    }
    return reduce(high, low);
  }

  private static long reduce(long high, long low) {
    long foldedLow = low + (high >>> HIGH_BITS);
    long foldedHigh = (high & HIGH_MASK) + carry(foldedLow, low);
    boolean atLeastPrime = foldedHigh > HIGH_MASK || (foldedHigh == HIGH_MASK && foldedLow == -1);
    return atLeastPrime ? foldedLow + 1 : foldedLow;
  }

  /** The carry out of an unsigned addition, without a branch. */
  private static long carry(long sum, long addend) {
    long other = sum - addend;
    return ((addend & other) | ((addend | other) & ~sum)) >>> 63;
  }

  private static long unsignedMultiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b) + (a >> 63 & b) + (b >> 63 & a);
  }
}
