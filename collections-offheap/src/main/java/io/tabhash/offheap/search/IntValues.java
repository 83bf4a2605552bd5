package io.tabhash.offheap.search;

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

  /** {@return the stream of widened values, in their own type} */
  public static IntStream stream(LongStream wide) {
    return wide.mapToInt(x -> (int) x);
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(int x) {
    return Integer.hashCode(x);
  }
}
