package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** How {@code int} values are stored. The tables pass every value as a {@code long}. */
public final class IntValues {
  public static final int BYTES = Integer.BYTES;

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

  /** {@return the stream of widened values, in their own type} */
  public static IntStream stream(LongStream wide) {
    return wide.mapToInt(x -> (int) x);
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(int x) {
    return Integer.hashCode(x);
  }
}
