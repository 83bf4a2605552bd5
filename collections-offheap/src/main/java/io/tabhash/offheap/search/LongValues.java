package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.LongStream;

/** How {@code long} values are stored. The tables pass every value as a {@code long}. */
public final class LongValues {
  public static final int BYTES = Long.BYTES;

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

  /** {@return the stream of widened values, in their own type} */
  public static LongStream stream(LongStream wide) {
    return wide;
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(long x) {
    return Long.hashCode(x);
  }
}
