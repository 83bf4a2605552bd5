package io.tabhash.random;

import io.tabhash.internal.SeedStream;
import io.tabhash.internal.Unsigned;

/**
 * Turns one number of the sequence into one draw from a range. A draw never takes a second number,
 * so element i of a stream is known without the elements before it, and streams split freely.
 */
final class Bounded {
  private Bounded() {}

  /**
   * Draws from [0, range), both unsigned, by Lemire's multiplication with rejection. A rejected
   * number and its index seed the retries.
   */
  static long below(long range, long number, long index) {
    boolean doubtful = Long.compareUnsigned(number * range, range) < 0;
    return Unsigned.multiplyHigh(doubtful ? accepted(range, number, index) : number, range);
  }

  /** Draws from [origin, bound), whose width may be too large for a double. */
  static double between(double origin, double bound, long number) {
    double fraction = Rows.fraction(number);
    double width = bound - origin;
    double draw =
        Double.isFinite(width)
            ? origin + fraction * width
            : 2 * (origin / 2 + fraction * (bound / 2 - origin / 2));
    return draw < bound ? draw : Math.nextDown(bound);
  }

  /** The same for floats, given a fraction. It rounds as the JDK's own draw does. */
  static float floatBetween(float origin, float bound, float fraction) {
    float width = bound - origin;
    float draw =
        Float.isFinite(width)
            ? origin + fraction * width
            : 2 * (origin / 2 + fraction * (bound / 2 - origin / 2));
    return draw < bound ? draw : Math.nextDown(bound);
  }

  static void checkRange(long origin, long bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException(
          "the bound must be greater than " + origin + ", but is " + bound);
    }
  }

  static void checkRange(double origin, double bound) {
    if (!(origin < bound && Double.isFinite(origin) && Double.isFinite(bound))) {
      throw new IllegalArgumentException(
          "the range must be finite and not empty, but is [" + origin + ", " + bound + ")");
    }
  }

  private static long accepted(long range, long number, long index) {
    long surplus = Long.remainderUnsigned(-range, range);
    long candidate = number;
    for (long retry = 1; Long.compareUnsigned(candidate * range, surplus) < 0; retry++) {
      candidate = SeedStream.numberAt(number, index, retry);
    }
    return candidate;
  }
}
