package io.tabhash.offheap.search;

import io.tabhash.offheap.raw.Memory;

/**
 * The twin of {@link VectorLines}. It branches on each key: out of cache, the fewer instructions a
 * search takes, the more misses overlap.
 */
final class ScalarLines {
  private ScalarLines() {}

  static int indexOfLong(long line, int keys, long key) {
    int index = 0;
    while (index < keys && Memory.ACCESS.getLong(line + (long) Long.BYTES * index) != key) {
      index++;
    }
    return index;
  }

  static int indexOfInt(long line, int keys, int key) {
    int index = 0;
    while (index < keys && Memory.ACCESS.getInt(line + (long) Integer.BYTES * index) != key) {
      index++;
    }
    return index;
  }

  // The rest stand in for the vector methods of the same names, until those are compiled.

  static int among4Longs(long line, long key) {
    return indexOfLong(line, 4, key);
  }

  static int among8Longs(long line, long key) {
    return indexOfLong(line, 8, key);
  }

  static int among4Ints(long line, long key) {
    return indexOfInt(line, 4, (int) key);
  }

  static int among8Ints(long line, long key) {
    return indexOfInt(line, 8, (int) key);
  }

  static int among16Ints(long line, long key) {
    return indexOfInt(line, 16, (int) key);
  }

  static void setLong(long values, int index, long value) {
    Memory.putLong(values + (long) Long.BYTES * index, value);
  }

  static void setInt(long values, int index, long value) {
    Memory.putInt(values + (long) Integer.BYTES * index, (int) value);
  }
}
