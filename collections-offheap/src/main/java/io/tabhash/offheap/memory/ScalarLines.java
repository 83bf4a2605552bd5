package io.tabhash.offheap.memory;

import org.agrona.UnsafeApi;

/**
 * The twin of {@link VectorLines}. For a line that may be out of cache it branches on each key,
 * since few instructions let more misses overlap. For a line in cache it compares two keys per
 * branch, since there mispredictions are the cost.
 */
final class ScalarLines {
  private ScalarLines() {}

  static int indexOfLong(long line, int keys, long key) {
    int index = 0;
    while (index < keys && UnsafeApi.getLong(line + (long) Long.BYTES * index) != key) {
      index++;
    }
    return index;
  }

  static int indexOfInt(long line, int keys, int key) {
    int index = 0;
    while (index < keys && UnsafeApi.getInt(line + (long) Integer.BYTES * index) != key) {
      index++;
    }
    return index;
  }

  static int indexOfCachedLong(long line, int keys, long key) {
    for (int index = 0; index < keys; index += 2) {
      long pair = line + (long) Long.BYTES * index;
      int notFirst = differs(UnsafeApi.getLong(pair) ^ key);
      if ((notFirst & differs(UnsafeApi.getLong(pair + Long.BYTES) ^ key)) == 0) {
        return index + notFirst;
      }
    }
    return keys;
  }

  static int indexOfCachedInt(long line, int keys, int key) {
    for (int index = 0; index < keys; index += 2) {
      long pair = line + (long) Integer.BYTES * index;
      int notFirst = differs(UnsafeApi.getInt(pair) ^ key);
      if ((notFirst & differs(UnsafeApi.getInt(pair + Integer.BYTES) ^ key)) == 0) {
        return index + notFirst;
      }
    }
    return keys;
  }

  private static int differs(long bits) {
    return (int) ((bits | -bits) >>> 63);
  }
}
