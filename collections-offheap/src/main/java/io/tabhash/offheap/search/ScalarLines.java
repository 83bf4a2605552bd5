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
}
