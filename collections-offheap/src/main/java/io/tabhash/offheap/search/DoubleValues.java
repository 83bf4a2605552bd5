package io.tabhash.offheap.search;

import io.tabhash.TableConfig;
import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** {@link LongValues} for {@code double} values. A wide value is the double's bits. */
public final class DoubleValues {
  public static final int BYTES = Double.BYTES;
  public static final boolean FLOATING = true;

  private DoubleValues() {}

  public static long get(long address) {
    return Memory.getLong(address);
  }

  public static void put(long address, long value) {
    Memory.putLong(address, value);
  }

  /** It repeats {@link LongValues#set}, to save a level of inlining above the vector access. */
  public static void set(long values, int index, long value) {
    try {
      Lines.SET_LONG.getTarget().invokeExact(values, index, value);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  public static long widen(double value) {
    return Double.doubleToRawLongBits(value);
  }

  public static double narrow(long wide) {
    return Double.longBitsToDouble(wide);
  }

  public static long add(long wide, long other) {
    return widen(narrow(wide) + narrow(other));
  }

  /** Compares as {@link Double#equals} does: all NaNs are equal, and the two zeros differ. */
  public static boolean equal(long wide, long other) {
    return Double.compare(narrow(wide), narrow(other)) == 0;
  }

  /** {@return what an absent key yields, widened} */
  public static long missingOf(TableConfig config) {
    return widen(config.missingDouble().orElse((double) config.missingValue().orElse(0)));
  }

  public static String text(long wide) {
    return Double.toString(narrow(wide));
  }

  /** {@return the stream of widened values, in their own type} */
  public static DoubleStream stream(LongStream wide) {
    return wide.mapToDouble(DoubleValues::narrow);
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(double x) {
    return Double.hashCode(x);
  }
}
