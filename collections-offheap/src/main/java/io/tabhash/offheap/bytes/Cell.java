package io.tabhash.offheap.bytes;

import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The layout of an entry. A cell is named by its address, which is a multiple of 8.
 *
 * <pre>
 *         0        8
 * cell    | header | key | value | link, if it has one |
 *
 *         63            32  31          8  7          2      1      0
 * header  |  value length  |  key length  |  size class  |  linked  | 1 |
 * </pre>
 *
 * The link leads to the next entry whose key has the same reduction. Next to no cell has one.
 */
public final class Cell {
  public static final int MAX_KEY_BYTES = 1 << 20;
  public static final int MAX_VALUE_BYTES = 64 << 20;

  /** Stands for no cell. */
  public static final long NONE = 0;

  private static final int HEADER_BYTES = Long.BYTES;
  private static final int LOWER_HALF = ByteRuns.LITTLE_ENDIAN ? 0 : Integer.BYTES;
  private static final int UPPER_HALF = Integer.BYTES - LOWER_HALF;
  private static final int IN_USE = 1;
  private static final int LINKED = 2;
  private static final int CLASS_SHIFT = 2;
  private static final int KEY_SHIFT = 8;
  private static final int VALUE_SHIFT = 32;

  private Cell() {}

  static void checkKey(int length) {
    if (length > MAX_KEY_BYTES) {
      throw tooLong("key", MAX_KEY_BYTES, "has " + length);
    }
  }

  static void checkValue(int length) {
    if (length > MAX_VALUE_BYTES) {
      throw tooLong("value", MAX_VALUE_BYTES, "has " + length);
    }
  }

  public static void checkEntry(byte[] key, byte[] value) {
    checkKey(key.length);
    checkValue(value.length);
  }

  static IllegalArgumentException tooLong(String part, int limit, String actual) {
    return new IllegalArgumentException(
        "a "
            + part
            + " may have "
            + limit
            + " bytes ("
            + (limit >> 20)
            + " MiB), but this one "
            + actual);
  }

  /** {@return the bytes that such an entry needs} */
  static int bytes(int keyLength, int valueLength, boolean linked) {
    return HEADER_BYTES + keyLength + valueLength + (linked ? Long.BYTES : 0);
  }

  /** {@return the bytes that a cell's entry needs with a value of this length} */
  static int bytes(long cell, int valueLength) {
    return bytes(keyLength(cell), valueLength, link(cell) != NONE);
  }

  /** Writes all but the bytes of the key and the value. */
  static void frame(long cell, int sizeClass, int keyLength, int valueLength, long link) {
    long lengths = (long) valueLength << VALUE_SHIFT | (long) keyLength << KEY_SHIFT;
    Memory.putLong(
        cell, lengths | (long) sizeClass << CLASS_SHIFT | (link == NONE ? 0 : LINKED) | IN_USE);
    if (link != NONE) {
      Memory.putLong(linkAddress(cell), link);
    }
  }

  /** A hole starts with an address, which is even. */
  static boolean isHole(long cell) {
    return (Memory.getLong(cell) & IN_USE) == 0;
  }

  static int sizeClass(long cell) {
    return ((int) Memory.getLong(cell) & 0xFF) >>> CLASS_SHIFT;
  }

  public static int keyLength(long cell) {
    return Memory.getInt(cell + LOWER_HALF) >>> KEY_SHIFT;
  }

  public static int valueLength(long cell) {
    return Memory.getInt(cell + UPPER_HALF);
  }

  public static long key(long cell) {
    return cell + HEADER_BYTES;
  }

  public static long value(long cell) {
    return value(cell, keyLength(cell));
  }

  static boolean hasKey(long cell, byte @Nullable [] array, long at, int length) {
    return keyLength(cell) == length && ByteRuns.equal(array, at, key(cell), length);
  }

  /** {@return the next cell of its chain, or {@link #NONE}} */
  static long link(long cell) {
    return (Memory.getLong(cell) & LINKED) == 0 ? NONE : Memory.getLong(linkAddress(cell));
  }

  static long linkAddress(long cell) {
    return value(cell) + valueLength(cell);
  }

  /**
   * {@return where the value lies behind a key of this length} A store to it then need not wait for
   * the header to be loaded. Until a store's address is known, some processors start no later load.
   */
  static long value(long cell, int keyLength) {
    return key(cell) + keyLength;
  }

  /** {@return the address of a value that must be a {@code long}} */
  public static long counter(long cell) {
    return counter(cell, keyLength(cell));
  }

  static long counter(long cell, int keyLength) {
    int valueLength = valueLength(cell);
    if (valueLength != Long.BYTES) {
      throw noCounter(valueLength);
    }
    return value(cell, keyLength);
  }

  private static IllegalStateException noCounter(int valueLength) {
    return new IllegalStateException(
        "the key's value has " + valueLength + " bytes, and a long has 8");
  }
}
