package io.tabhash.internal;

/** Unsigned 64-bit arithmetic that JDK 17 lacks. */
public final class Unsigned {
  private Unsigned() {}

  /** {@return the upper 64 bits of the 128-bit product} */
  public static long multiplyHigh(long a, long b) {
    return Math.multiplyHigh(a, b) + ((a >> 63) & b) + ((b >> 63) & a);
  }

  /** {@return which of {@code bins} equal parts of the 64-bit range holds the code} */
  public static int bin(long code, int bins) {
    return (int) (Math.multiplyHigh(code, bins) + ((code >> 63) & bins));
  }
}
