package io.tabhash.offheap.raw;

import java.nio.ByteOrder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs of bytes that may lie in an array or in anyone's native memory. As in Agrona, a run starts
 * at an offset from its array, or at an address if that is null. Callers answer for its bounds; the
 * checked mode knows only those of the side that is a plain address.
 */
public final class ByteRuns {
  /** The offset of an array's first byte. */
  public static final long ARRAY_START = Memory.ACCESS.arrayStart();

  /** The most bytes that a run's first and last word cover. */
  public static final int MAX_SHORT = 16;

  /** The most that its first two and last two cover. */
  public static final int MAX_MEDIUM = 32;

  public static final boolean LITTLE_ENDIAN = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

  private ByteRuns() {}

  private static int getByte(byte @Nullable [] array, long at) {
    return Memory.ACCESS.getByte(array, at) & 0xFF;
  }

  /** Reads little-endian. */
  public static int getInt(byte @Nullable [] array, long at) {
    int word = Memory.ACCESS.getInt(array, at);
    return LITTLE_ENDIAN ? word : Integer.reverseBytes(word);
  }

  /** Reads little-endian. */
  public static long getLong(byte @Nullable [] array, long at) {
    return littleEndian(Memory.ACCESS.getLong(array, at));
  }

  /** The same, in memory of ours. */
  public static long getLong(long address) {
    return littleEndian(Memory.getLong(address));
  }

  /** Converts from or to the native order. */
  public static long littleEndian(long word) {
    return LITTLE_ENDIAN ? word : Long.reverseBytes(word);
  }

  /** {@return whether a run has one to two words} */
  public static boolean isShort(int length) {
    return length >= Long.BYTES && length <= MAX_SHORT;
  }

  /** {@return a word that holds every byte of a run of fewer than eight, some of them twice} */
  public static long tiny(byte @Nullable [] array, long at, int length) {
    if (length >= 4) {
      return Integer.toUnsignedLong(getInt(array, at))
          | (long) getInt(array, at + length - 4) << 32;
    }
    return length == 0
        ? 0
        : getByte(array, at)
            | getByte(array, at + (length >> 1)) << 8
            | getByte(array, at + length - 1) << 16;
  }

  public static boolean equal(byte @Nullable [] array, long at, long address, int length) {
    Memory.check(address, length);
    if (length < Long.BYTES) {
      return tiny(array, at, length) == tiny(null, address, length);
    }
    if (length <= MAX_SHORT) {
      return (difference(array, at, address, 0) | difference(array, at, address, length - 8L)) == 0;
    }
    if (!equalPair(array, at, address, 0) || !equalPair(array, at, address, length - 16L)) {
      return false;
    }
    return length <= MAX_MEDIUM || equalInside(array, at, address, length - 32L);
  }

  private static boolean equalInside(byte @Nullable [] array, long at, long address, long last) {
    for (long offset = 16; offset < last; offset += 16) {
      if (!equalPair(array, at, address, offset)) {
        return false;
      }
    }
    return equalPair(array, at, address, last);
  }

  private static boolean equalPair(byte @Nullable [] array, long at, long address, long offset) {
    return (difference(array, at, address, offset) | difference(array, at, address, offset + 8))
        == 0;
  }

  private static long difference(byte @Nullable [] array, long at, long address, long offset) {
    return getLong(array, at + offset) ^ getLong(null, address + offset);
  }

  /** Copies a run to an address. */
  public static void write(long address, byte @Nullable [] array, long at, int length) {
    Memory.checkStore(address, length);
    copy(array, at, null, address, length);
  }

  /** Copies from an address to a run. */
  public static void read(long address, byte @Nullable [] array, long at, int length) {
    Memory.check(address, length);
    copy(null, address, array, at, length);
  }

  /** Copies part of an array to an address, after checking its bounds. */
  public static void writeChecked(long address, byte[] source, int from, int length) {
    Objects.checkFromIndexSize(from, length, source.length);
    write(address, source, ARRAY_START + from, length);
  }

  /** Copies from an address to part of an array, after checking its bounds. */
  public static void readChecked(long address, byte[] target, int from, int length) {
    Objects.checkFromIndexSize(from, length, target.length);
    read(address, target, ARRAY_START + from, length);
  }

  /** Copies between two addresses, whose runs do not overlap. */
  public static void move(long from, long to, int length) {
    Memory.check(from, length);
    write(to, null, from, length);
  }

  private static void copy(
      byte @Nullable [] source, long from, byte @Nullable [] target, long to, int length) {
    if (isShort(length)) { // too few bytes for a call to pay
      Memory.ACCESS.putLong(target, to, Memory.ACCESS.getLong(source, from));
      Memory.ACCESS.putLong(
          target, to + length - 8, Memory.ACCESS.getLong(source, from + length - 8));
      return;
    }
    int done = 0;
    for (; length - done > Memory.FILL_BYTES; done += Memory.FILL_BYTES) {
      Memory.ACCESS.copy(source, from + done, target, to + done, Memory.FILL_BYTES);
    }
    Memory.ACCESS.copy(source, from + done, target, to + done, length - done);
  }
}
