package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Masks;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.util.Arrays;

/**
 * A copy of the entries that have a range of codes. It is made without a lock, so it stays within
 * the segment whatever the lines hold, and then checks the version.
 */
public final class Entries {
  static final int USUAL = 64;

  /** What a copy yields that a write has spoilt. */
  public static final int CHANGED = -1;

  long[] keys = new long[USUAL];
  public long[] values = new long[USUAL];

  /**
   * {@return how many it copied, or CHANGED} The codes are the region's, which in a reseeded
   * segment are not the map's.
   */
  int tryCopy(Segment segment, long from, long to) {
    long stamp = segment.stamp();
    int count = copy(segment.region, from, to);
    return segment.isUnchanged(stamp) ? count : CHANGED;
  }

  /**
   * They lie from the first code's home to the first line, from the last code's home on, that no
   * key has passed. Only lines that can hold others are hashed.
   */
  private int copy(LinearRegion region, long from, long to) {
    long line = region.homeOfCode(from);
    int homes = 1 + region.distance(line, region.homeOfCode(to - 1));
    boolean wholeLines = (long) homes << region.shift == to - from;
    boolean strangers = LongLongProbing.isPassed(region.previous(line));
    int count = 0;
    for (int done = 1; ; done++, line = region.next(line)) {
      makeRoom(count + LongLongLine.SLOTS);
      count =
          wholeLines && !strangers && done <= homes
              ? copyAll(line, count)
              : copyWithin(from, to, region.tabulation, region.multiplier, line, count);
      boolean passed = LongLongProbing.isPassed(line);
      if (done == region.lines || (done >= homes && !passed)) {
        return count;
      }
      strangers &= passed;
    }
  }

  public void makeRoom(int count) {
    if (count > keys.length) {
      values = Arrays.copyOf(values, Math.max(count, 2 * keys.length));
      keys = Arrays.copyOf(keys, values.length);
    }
  }

  /** These two copy every slot, and count those that belong, since a branch would be a toss. */
  public int copyAll(long line, int count) {
    for (int i = 0; i < LongLongLine.SLOTS; i++) {
      count -= (int) Masks.nonZero(copySlot(line, i, count));
    }
    return count;
  }

  public int copyWithin(
      long from, long to, long tabulation, long multiplier, long line, int count) {
    for (int i = 0; i < LongLongLine.SLOTS; i++) {
      long key = copySlot(line, i, count);
      long code = LinearTabulation.tabulate(tabulation, key * multiplier);
      count -= (int) (Masks.nonZero(key) & Masks.below(code - from, to - from));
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
