package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Ways to write a line that give the processor each store's address before the line has arrived.
 * Around an atomic instruction, a Zen 3 starts no load while an earlier store's address is unknown.
 * If that address came from a vector search, no two writes would overlap their cache misses.
 */
public final class EarlyStores {
  /** From place {@code 3 - index} on, one mask for each slot: all ones for that index alone. */
  private static final long[] MASKS = {0, 0, 0, -1, 0, 0, 0};

  private EarlyStores() {}

  /** Adds to one value, and 0 to the other three. */
  public static void addToValue(long line, int index, long delta) {
    int first = ~index & 3;
    addTo(line, 0, delta & MASKS[first]);
    addTo(line, 1, delta & MASKS[first + 1]);
    addTo(line, 2, delta & MASKS[first + 2]);
    addTo(line, 3, delta & MASKS[first + 3]);
  }

  private static void addTo(long line, int index, long delta) {
    long address = LongLongLine.valueAddress(LongLongLine.slot(line, index));
    Memory.putLongRelease(address, Memory.getLong(address) + delta);
  }

  /** {@return the key's slot, or {@link Segment#NONE}} */
  static long find(LinearRegion region, long line, long key) {
    for (; ; line = region.next(line)) {
      int index = indexOf(line, 0, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(line, index);
      }
      if (!LongLongProbing.isPassed(line)) {
        return Segment.NONE;
      }
    }
  }

  /** Adds a key to a line that is not full, and leaves it unmarked. */
  static void append(long line, long key, long value) {
    int count = indexOf(line, 0, 0);
    long slot = LongLongLine.slot(line, count);
    LongLongLine.set(slot, key, value);
    if (count == LongLongLine.SLOTS - 1 && LongLongProbing.isPassed(line)) {
      LongLongLine.swap(LongLongLine.slot(slot, -1), slot);
    }
  }

  /** Removes an entry from a line that is not marked. */
  static void remove(long line, long slot) {
    LongLongLine.remove(line, slot, indexOf(line, 1 + (int) (slot - line) / Long.BYTES, 0));
  }

  /** It branches on each key, so that the processor guesses the result and does not wait for it. */
  private static int indexOf(long line, int from, long key) {
    int index = from;
    while (index < LongLongLine.SLOTS && LongLongLine.key(LongLongLine.slot(line, index)) != key) {
      index++;
    }
    return index;
  }
}
