package io.tabhash.offheap.search;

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

  /** {@return the stream of widened values, in their own type} */
  public static LongStream stream(LongStream wide) {
    return wide;
  }

  /** {@return the hash code of the boxed value} */
  public static int boxedHash(long x) {
    return Long.hashCode(x);
  }
}
