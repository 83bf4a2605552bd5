package io.tabhash.internal;

import java.math.BigInteger;
import java.util.SplittableRandom;

/** Plain versions of the building blocks, from the JDK's SplitMix64 and from BigInteger. */
public final class Reference {
  public static final BigInteger PRIME = BigInteger.TWO.pow(64).subtract(BigInteger.valueOf(59));

  private Reference() {}

  /** The numbers that fill the tables of one seed and purpose. */
  public static SplittableRandom seeds(long seed, long purpose) {
    return new SplittableRandom(mix(mix(seed) + purpose));
  }

  public static long[] draw(SplittableRandom seeds, int count) {
    return seeds.longs(count).toArray();
  }

  public static long polynomial(long[] coefficients, long x) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < coefficients.length; i++) {
      sum = sum.add(unsigned(coefficients[i]).multiply(unsigned(x).pow(i)));
    }
    return sum.mod(PRIME).longValue();
  }

  public static BigInteger unsigned(long x) {
    return new BigInteger(Long.toUnsignedString(x));
  }

  private static long mix(long z) {
    return new SplittableRandom(z - 0x9E3779B97F4A7C15L).nextLong();
  }
}
