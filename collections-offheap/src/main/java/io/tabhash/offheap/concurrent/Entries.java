package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Masks;
import java.util.Arrays;

/**
 * A copy of the entries that have a range of codes. It is made without a lock, so it stays within
 * the segment whatever the lines hold, and the caller checks the version.
 */
final class Entries {
  static final int USUAL = 64;

  long[] keys = new long[USUAL];
  long[] values = new long[USUAL];

  /**
   * {@return how many it copied} They lie from the first code's home to the first line, from the
   * last code's home on, that no key has passed. Only lines that can hold others are hashed.
   */
  int copy(Segment segment, long from, long to) {
    LinearRegion region = segment.region;
    long line = segment.reseeded ? region.base : segment.homeOfCode(from);
    int homes =
        segment.reseeded ? region.lines : 1 + region.distance(line, segment.homeOfCode(to - 1));
    boolean wholeLines = !segment.reseeded && (long) homes << region.shift == to - from;
    boolean strangers = LongLongProbing.isPassed(region.previous(line));
    int count = 0;
    for (int done = 1; ; done++, line = region.next(line)) {
      makeRoom(count);
      count =
          wholeLines && !strangers && done <= homes
              ? copyAll(line, count)
              : copyWithin(from, to, segment.directory, line, count);
      boolean passed = LongLongProbing.isPassed(line);
      if (done == region.lines || (done >= homes && !passed)) {
        return count;
      }
      strangers &= passed;
    }
  }

  private void makeRoom(int count) {
    if (count + LongLongLine.SLOTS > keys.length) {
      values = Arrays.copyOf(values, 2 * keys.length);
      keys = Arrays.copyOf(keys, values.length);
    }
  }

  /** These two copy every slot, and count those that belong, since a branch would be a toss. */
  private int copyAll(long line, int count) {
    for (int i = 0; i < LongLongLine.SLOTS; i++) {
      count -= (int) Masks.nonZero(copySlot(line, i, count));
    }
    return count;
  }

  private int copyWithin(long from, long to, Directory directory, long line, int count) {
    for (int i = 0; i < LongLongLine.SLOTS; i++) {
      long key = copySlot(line, i, count);
      count -= (int) (Masks.nonZero(key) & Masks.below(directory.code(key) - from, to - from));
    }
    return count;
  }

  private long copySlot(long line, int index, int place) {
    long slot = LongLongLine.slot(line, index);
    long key = LongLongLine.key(slot);
    keys[place] = key;
    values[place] = Segment.value(slot);
    return key;
  }
}
