package io.tabhash.internal;

import java.util.Arrays;

/**
 * A polynomial over the integers modulo 2^64 - 59, the largest prime of 64 bits. With k random
 * coefficients it is a k-independent hash function, and all 64 bits of its values are random.
 * Numbers are unsigned.
 */
public final class Polynomial {
  /** 2^64 modulo the prime. */
  private static final long WRAP = 59;

  /** The constant one first, and padded with zeros to a multiple of four. */
  private final long[] coefficients;

  /** Takes the coefficients, the constant one first. */
  Polynomial(long[] coefficients) {
    this.coefficients = Arrays.copyOf(coefficients, (coefficients.length + 3) & -4);
  }

  /** {@return a polynomial with {@code independence} random coefficients} */
  public static Polynomial random(SeedStream seeds, int independence) {
    return new Polynomial(seeds.next(independence));
  }

  /**
   * Returns the value at {@code x}, below the prime. Four Horner chains in x^4 run side by side.
   */
  public long at(long x) {
    long square = multiplyAdd(x, x, 0);
    long fourth = multiplyAdd(square, square, 0);
    int top = coefficients.length - 4;
    long a = coefficients[top];
    long b = coefficients[top + 1];
    long c = coefficients[top + 2];
    long d = coefficients[top + 3];
    for (int i = top - 4; i >= 0; i -= 4) {
      a = multiplyAdd(a, fourth, coefficients[i]);
      b = multiplyAdd(b, fourth, coefficients[i + 1]);
      c = multiplyAdd(c, fourth, coefficients[i + 2]);
      d = multiplyAdd(d, fourth, coefficients[i + 3]);
    }
    long value = multiplyAdd(multiplyAdd(d, x, c), square, multiplyAdd(b, x, a));
    return value < 0 && value >= -WRAP ? value + WRAP : value;
  }

  /** A bound on the degree, plus one. */
  int terms() {
    return coefficients.length;
  }

  /** {@return the sum of two numbers below the prime, below the prime} */
  static long add(long a, long b) {
    long raised = b + WRAP;
    long sum = a + raised;
    return sum - (WRAP & (carry(a, raised, sum) - 1));
  }

  /** {@return the difference of two numbers below the prime, below the prime} */
  static long subtract(long a, long b) {
    return Long.compareUnsigned(a, b) < 0 ? a - b - WRAP : a - b;
  }

  /** {@return a number congruent to {@code a * b + c}, not always the least} */
  public static long multiplyAdd(long a, long b, long c) {
    long product = a * b;
    long low = product + c;
    long high = Unsigned.multiplyHigh(a, b) + carry(product, c, low);
    long folded = high * WRAP;
    long sum = low + folded;
    long overflow = (Unsigned.multiplyHigh(high, WRAP) + carry(low, folded, sum)) * WRAP;
    long result = sum + overflow;
    return (sum & ~result) < 0 ? result + WRAP : result; // wraps once in 2^52 times
  }

  private static long carry(long a, long b, long sum) {
    return ((a & b) | ((a | b) & ~sum)) >>> 63;
  }
}
