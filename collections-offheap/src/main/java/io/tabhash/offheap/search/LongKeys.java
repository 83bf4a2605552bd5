package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.LongStream;

/** How {@code long} keys lie in a line. This is the seam between SIMD and scalar code. */
public final class LongKeys {
  public static final int BYTES = Long.BYTES;

  private LongKeys() {}

  public static long get(long address) {
    return Memory.getLong(address);
  }

  public static void put(long address, long key) {
    Memory.putLong(address, key);
  }

  /** {@return the index of the first of a line's keys that equals this one, or {@code keys}} */
  public static int indexOf(long line, int keys, long key) {
    Memory.check(line, Memory.LINE);
    if (!VectorChoice.ENABLED) {
      return ScalarLines.indexOfLong(line, keys, key);
    }
    try {
      if (keys == 8 && Lines.WIDE) {
        return (int) Lines.AMONG_8_LONGS.getTarget().invokeExact(line, key);
      }
      int index = (int) Lines.AMONG_4_LONGS.getTarget().invokeExact(line, key);
      return keys == 4
          ? index
          : Lines.join(index, (int) Lines.AMONG_4_LONGS.getTarget().invokeExact(line + 32, key), 4);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  public static void widen(long[] keys, int from, long[] target, int count) {
    System.arraycopy(keys, from, target, 0, count);
  }

  /** {@return the stream of widened keys, in their own type} */
  public static LongStream stream(LongStream wide) {
    return wide;
  }

  /** {@return the hash code of the boxed key} */
  public static int boxedHash(long x) {
    return Long.hashCode(x);
  }
}
