package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.raw.Memory;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** How {@code int} keys lie in a line. This is the seam between SIMD and scalar code. */
public final class IntKeys {
  public static final int BYTES = Integer.BYTES;

  private IntKeys() {}

  public static int get(long address) {
    return Memory.getInt(address);
  }

  public static void put(long address, int key) {
    Memory.putInt(address, key);
  }

  /** {@return the index of the first of a line's keys that equals this one, or {@code keys}} */
  public static int indexOf(long line, int keys, int key) {
    Memory.check(line, Memory.LINE);
    if (!VectorChoice.ENABLED) {
      return ScalarLines.indexOfInt(line, keys, key);
    }
    try {
      if (keys == 4) {
        return (int) Lines.AMONG_4_INTS.getTarget().invokeExact(line, (long) key);
      }
      if (keys == 16 && Lines.WIDE) {
        return (int) Lines.AMONG_16_INTS.getTarget().invokeExact(line, (long) key);
      }
      int index = (int) Lines.AMONG_8_INTS.getTarget().invokeExact(line, (long) key);
      return keys == 8
          ? index
          : Lines.join(
              index, (int) Lines.AMONG_8_INTS.getTarget().invokeExact(line + 32, (long) key), 8);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  public static void widen(int[] keys, int from, long[] target, int count) {
    for (int i = 0; i < count; i++) {
      target[i] = keys[from + i];
    }
  }

  /** {@return the stream of widened keys, in their own type} */
  public static IntStream stream(LongStream wide) {
    return wide.mapToInt(x -> (int) x);
  }

  /** {@return the hash code of the boxed key} */
  public static int boxedHash(int x) {
    return Integer.hashCode(x);
  }
}
