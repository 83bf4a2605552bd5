package io.tabhash.offheap.search;

import io.tabhash.TableConfig;
import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.LongStream;

/**
 * How {@code long} values are stored, added and compared. Engines pass a value of any type as a
 * <i>wide</i> one, a {@code long}, and convert, add and compare it only through such a class.
 */
public final class LongValues {
  public static final int BYTES = Long.BYTES;
  public static final boolean FLOATING = false;

  private LongValues() {}

  public static long get(long address) {
    return Memory.getLong(address);
  }

  public static void put(long address, long value) {
    Memory.putLong(address, value);
  }

  /**
   * Sets one of a line's values by SIMD, given the address of the first. The store's address does
   * not depend on the index, so no later load waits for the search that found that.
   */
  public static void set(long values, int index, long value) {
    try {
      Lines.SET_LONG.getTarget().invokeExact(values, index, value);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  public static long widen(long value) {
    return value;
  }

  public static long narrow(long wide) {
    return wide;
  }

  public static long add(long wide, long other) {
    return wide + other;
  }

  public static boolean equal(long wide, long other) {
    return wide == other;
  }

  /** {@return what an absent key yields, widened} */
  public static long missingOf(TableConfig config) {
    return config.missingValue().orElse(0);
  }

  public static String text(long wide) {
    return Long.toString(wide);
  }

  /** {@return the stream of widened values, in their own type} */
  public static LongStream stream(LongStream wide) {
    return wide;
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(long x) {
    return Long.hashCode(x);
  }
}
