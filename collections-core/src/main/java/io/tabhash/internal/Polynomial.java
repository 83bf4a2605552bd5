package io.tabhash.internal;

/**
 * A polynomial over the integers modulo 2^64 - 59, the largest prime of 64 bits. With k random
 * coefficients it is a k-independent hash function, and all 64 bits of its values are random.
 * Numbers are unsigned.
 */
public final class Polynomial {
  /** 2^64 modulo the prime. */
  private static final long WRAP = 59;

  private final long[] coefficients;

  /** Takes the coefficients, the constant one first. */
  Polynomial(long[] coefficients) {
    this.coefficients = coefficients;
  }

  /** {@return a polynomial with {@code independence} random coefficients} */
  public static Polynomial random(SeedStream seeds, int independence) {
    return new Polynomial(seeds.next(independence));
  }

  /** {@return the value at {@code x}, less than the prime} */
  public long at(long x) {
    long value = 0;
    for (int i = coefficients.length - 1; i >= 0; i--) {
      value = multiplyAdd(value, x, coefficients[i]);
    }
    return value < 0 && value >= -WRAP ? value + WRAP : value;
  }

  /** {@return a number congruent to {@code a * b + c}, not always the least} */
  static long multiplyAdd(long a, long b, long c) {
    long product = a * b;
    long low = product + c;
    long high = Unsigned.multiplyHigh(a, b) + carry(product, c, low);
    long folded = high * WRAP;
    long sum = low + folded;
    long overflow = (Unsigned.multiplyHigh(high, WRAP) + carry(low, folded, sum)) * WRAP;
    long result = sum + overflow;
    return (sum & ~result) < 0 ? result + WRAP : result;
  }

  private static long carry(long a, long b, long sum) {
    return ((a & b) | ((a | b) & ~sum)) >>> 63;
  }
}
