package io.tabhash.offheap.mapped;

import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.table.LongLongLine;

/**
 * The lines and marks of {@link LongLongProbing}, in memory that anyone may have damaged. No loop
 * here counts on a free slot: each ends after one round of its segment.
 */
final class Probing {
  private Probing() {}

  /**
   * {@return the index of a key other than 0 in a line, or SLOTS} The scalar search is the guess of
   * {@link LongLongLine#indexOf(long, long, long)}, which has none where vectors are enabled.
   */
  static int indexOf(long line, long key, boolean vectors) {
    if (VectorChoice.ENABLED && vectors) {
      return LongKeys.indexOf(line, LongLongLine.SLOTS, key);
    }
    int last = Long.numberOfLeadingZeros(LongKeys.get(line + 3 * Long.BYTES) ^ key);
    int odd = (Long.numberOfLeadingZeros(LongKeys.get(line + Long.BYTES) ^ key) | last) & 64;
    int upper = (Long.numberOfLeadingZeros(LongKeys.get(line + 2 * Long.BYTES) ^ key) | last) & 64;
    int index = (odd + 2 * upper) >>> 6;
    return LongKeys.get(line + (long) Long.BYTES * index) == key ? index : LongLongLine.SLOTS;
  }

  /** {@return the slot of a key other than 0 in one line, or NONE} */
  static long slotIn(long line, long key, boolean vectors) {
    int index = indexOf(line, key, vectors);
    return index < LongLongLine.SLOTS ? LongLongLine.slot(line, index) : Segment.NONE;
  }

  /** {@return its slot in a segment that nobody is changing, or NONE} */
  static long find(long segment, long code, long key, boolean vectors) {
    long home = Segment.home(segment, code);
    long line = home;
    do {
      int index = indexOf(line, key, vectors);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(line, index);
      }
    } while (LongLongProbing.isPassed(line) && (line = Segment.next(segment, line)) != home);
    return Segment.NONE;
  }

  /** {@return the first of so many lines that is not full, or NONE} */
  static long openLine(long segment, long line, long most) {
    for (long left = most; left > 0; left--, line = Segment.next(segment, line)) {
      if (!LongLongLine.isFull(line)) {
        return line;
      }
    }
    return Segment.NONE;
  }

  /** Adds an absent key to a segment that no reader can see yet, and that has room. */
  static void load(long segment, long code, long key, long value) {
    long line = Segment.home(segment, code);
    for (long left = Segment.lines(segment); left > 0; left--) {
      if (!LongLongLine.isFull(line)) {
        LongLongProbing.append(line, key, value);
        return;
      }
      LongLongProbing.setPassed(line, -1);
      line = Segment.next(segment, line);
    }
  }

  /** Removes an entry, and leaves its line unmarked. */
  static void remove(long line, long slot) {
    LongLongLine.remove(line, slot, Math.max(1, LongLongLine.countByHalving(line)));
  }

  /** Frees every slot of some lines. It stores to none that is empty, whose page may be clean. */
  static void clear(long from, long to) {
    for (long line = from; line < to; line += Memory.LINE) {
      long keys = 0;
      for (int index = 0; index < LongLongLine.SLOTS; index++) {
        keys |= LongLongLine.key(LongLongLine.slot(line, index));
      }
      if (keys != 0) {
        LongLongLine.clear(line);
      }
    }
  }
}
