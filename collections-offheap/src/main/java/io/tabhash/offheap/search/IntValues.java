package io.tabhash.offheap.search;

import io.tabhash.TableConfig;
import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** {@link LongValues} for {@code int} values. */
public final class IntValues {
  public static final int BYTES = Integer.BYTES;
  public static final boolean FLOATING = false;

  private IntValues() {}

  public static long get(long address) {
    return Memory.getInt(address);
  }

  public static void put(long address, long value) {
    Memory.putInt(address, (int) value);
  }

  /**
   * Sets one of a line's values by SIMD, given the address of the first. The store's address does
   * not depend on the index, so no later load waits for the search that found that.
   */
  public static void set(long values, int index, long value) {
    try {
      Lines.SET_INT.getTarget().invokeExact(values, index, value);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  public static long widen(int value) {
    return value;
  }

  public static int narrow(long wide) {
    return (int) wide;
  }

  public static long add(long wide, long other) {
    return wide + other;
  }

  public static boolean equal(long wide, long other) {
    return wide == other;
  }

  /** {@return what an absent key yields, widened} It refuses a number that does not fit. */
  public static long missingOf(TableConfig config) {
    long value = config.missingValue().orElse(0);
    if (value != (int) value) {
      throw new IllegalArgumentException(
          "missingValue must be from "
              + Integer.MIN_VALUE
              + " to "
              + Integer.MAX_VALUE
              + " for int values, but is "
              + value);
    }
    return value;
  }

  public static String text(long wide) {
    return Long.toString(wide);
  }

  /** {@return the stream of widened values, in their own type} */
  public static IntStream stream(LongStream wide) {
    return wide.mapToInt(x -> (int) x);
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(int x) {
    return Integer.hashCode(x);
  }
}
