package io.tabhash.offheap.linear;

import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.Masks;

/**
 * Linear probing by line, within one region. A key lies in its home line, or in a later one if all
 * lines between are full. Removal restores that by pulling entries back, so there are no
 * tombstones. Every region keeps at least one free slot, which ends every loop here.
 *
 * <p>A search goes on only from a line that is marked as <i>passed</i> by some key, which at load
 * 0.55 is half as common as a full line. A line has no spare bit, so the mark is the order of its
 * last two keys: ascending, as unsigned numbers. A line that is not full ends in 0 and so never has
 * it. The mark may outlive the keys that passed, but only until the line's next removal.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongProbing {
  private static final int LAST = LongLongLine.SLOTS - 1;

  private LongLongProbing() {}

  /** {@return the key's slot, searching from this line on, or {@code absent}} */
  public static long find(LinearRegion region, long line, @Key long key, long absent) {
    while (true) {
      int index = LongLongLine.indexOf(line, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(line, index);
      }
      if (!isPassed(line)) {
        return absent;
      }
      line = region.next(line);
    }
  }

  public static boolean isPassed(long line) {
    return Long.compareUnsigned(keyAt(line, LAST - 1), keyAt(line, LAST)) < 0;
  }

  public static long passedMask(long line) {
    return Masks.below(keyAt(line, LAST - 1), keyAt(line, LAST));
  }

  /**
   * Takes a mask. It swaps the last slot with itself if need be, since a branch would be a toss.
   */
  public static void setPassed(long fullLine, long passed) {
    long last = LongLongLine.slot(fullLine, LAST);
    LongLongLine.swap(LongLongLine.slot(last, (int) (passedMask(fullLine) ^ passed)), last);
  }

  /** {@return the first line, from this one on, that is not full} */
  static long endOfRun(LinearRegion region, long line) {
    while (LongLongLine.isFull(line)) {
      line = region.next(line);
    }
    return line;
  }

  /** Adds an absent key, and returns its slot. Other entries may move within their lines. */
  public static long place(LinearRegion region, long home, @Key long key, long value) {
    long line = home;
    while (LongLongLine.isFull(line)) {
      setPassed(line, -1);
      line = region.next(line);
      region.displacement++;
    }
    return append(line, key, value);
  }

  /**
   * Adds a key to a line that is not full, and leaves it unmarked. In a line of four slots, no
   * store's address waits for the line to arrive, so the next operation's cache miss need not.
   * Wider lines would need more scalar stores than that is worth.
   */
  public static long append(long line, @Key long key, long value) {
    if (keyAt(line, LAST - 1) != 0) {
      return fill(line, key, value);
    }
    if (LongLongLine.SLOTS > 4) {
      int index = LongLongLine.countIfOpen(line);
      long slot = LongLongLine.slot(line, index);
      if (LongLongLine.BLENDS && VectorChoice.CHEAP_STORES) {
        LongLongLine.blend(line, index, key, value);
      } else {
        LongLongLine.set(slot, key, value);
      }
      return slot;
    }
    long firstUsed = setIfFree(line, key, value);
    long secondUsed = setIfFree(line + LongKeys.BYTES, key & firstUsed, value);
    LongLongLine.set(line + 2 * LongKeys.BYTES, (@Key long) (key & secondUsed), value);
    return line - LongKeys.BYTES * (firstUsed + secondUsed);
  }

  /** {@return a mask: whether the slot was in use} It is rewritten as it was then. */
  private static long setIfFree(long slot, long key, long value) {
    long present = LongKeys.get(slot);
    long used = Masks.nonZero(present);
    long kept = (value ^ LongLongLine.value(slot)) & used;
    LongLongLine.set(slot, (@Key long) (present | (key & ~used)), value ^ kept);
    return used;
  }

  /** The key that fills a line goes before its neighbour if it would otherwise mark the line. */
  private static long fill(long line, @Key long key, long value) {
    long last = LongLongLine.slot(line, LAST);
    long neighbour = LongLongLine.slot(line, LAST - 1);
    @Key long otherKey = LongLongLine.key(neighbour);
    long otherValue = LongLongLine.value(neighbour);
    long swapped = Masks.below(otherKey, key);
    long keys = (key ^ otherKey) & swapped;
    long values = (value ^ otherValue) & swapped;
    LongLongLine.set(neighbour, (@Key long) (otherKey ^ keys), otherValue ^ values);
    LongLongLine.set(last, (@Key long) (key ^ keys), value ^ values);
    return last + LongKeys.BYTES * swapped;
  }

  /** Removes the entry in a slot, which lies so many lines from home. */
  public static void remove(LinearRegion region, long slot, int distance) {
    long line = LongLongLine.of(slot);
    region.displacement -= distance;
    if (isPassed(line)) {
      removeFromPassed(region, slot);
    } else {
      LongLongLine.remove(line, slot, LongLongLine.count(line));
    }
  }

  /**
   * Removes an entry from a marked line, and gives its last slot to a key that passed it, and so
   * on. The line's last two entries may change places.
   */
  private static void removeFromPassed(LinearRegion region, long removed) {
    long hole = LongLongLine.of(removed);
    LongLongLine.copy(LongLongLine.slot(hole, LAST), removed);
    LongKeys.put(LongLongLine.slot(hole, LAST), 0);
    long line = hole;
    long passed;
    do {
      line = region.next(line);
      passed = passedMask(line);
      int count = LongLongLine.countByHalving(line);
      int distance = region.distance(hole, line);
      int passers = farFromHome(region, line, distance) & ((1 << count) - 1);
      if (passers != 0) {
        long slot = LongLongLine.slot(line, Integer.numberOfTrailingZeros(passers));
        LongLongLine.copy(slot, LongLongLine.slot(hole, LAST));
        setPassed(hole, passed | Masks.atLeast(Integer.bitCount(passers), 2));
        LongLongLine.remove(line, slot, count);
        region.displacement -= distance;
        hole = line;
      }
    } while (passed != 0);
  }

  /** {@return one bit for each slot whose key, even 0, is at least this many lines from home} */
  private static int farFromHome(LinearRegion region, long line, int distance) {
    int far = 0;
    for (int index = LAST; index >= 0; index--) {
      far = 2 * far + ((distance - 1 - region.distanceFromHome(keyAt(line, index), line)) >>> 31);
    }
    return far;
  }

  /** Moves all of a line's entries into another region. */
  static void drain(long line, LinearRegion target) {
    placeLine(line, target);
    LongLongLine.clear(line);
  }

  /** Adds all of a line's entries to another region, which has none of their keys. */
  static void placeLine(long line, LinearRegion target) {
    int count = LongLongLine.count(line);
    for (int index = 0; index < count; index++) {
      long slot = LongLongLine.slot(line, index);
      @Key long key = LongLongLine.key(slot);
      place(target, target.home(key), key, LongLongLine.value(slot));
    }
  }

  /**
   * Copies all entries into an empty region of up to 16 lines, and places them as draining would.
   * Counting a line would wait for the last store to it, so four bits of a word count for each.
   */
  static void copyAll(LinearRegion source, LinearRegion target) {
    long counts = 0;
    long line = LongLongScans.start(source);
    for (int left = source.lines; left > 0; left--, line = source.previous(line)) {
      for (int index = 0, count = LongLongLine.countByHalving(line); index < count; index++) {
        counts = copy(LongLongLine.slot(line, index), target, counts);
      }
    }
  }

  /** {@return the counts afterwards} They stop at the last slot, which {@link #place} fills. */
  private static long copy(long slot, LinearRegion target, long counts) {
    @Key long key = LongLongLine.key(slot);
    long line = target.home(key);
    int count = (int) (counts >>> shiftOf(line, target)) & 15;
    if (count < LAST) {
      LongLongLine.copy(slot, LongLongLine.slot(line, count));
    } else {
      line = place(target, line, key, LongLongLine.value(slot));
      count = (int) (counts >>> shiftOf(line, target)) & 15;
    }
    return count < LAST ? counts + (1L << shiftOf(line, target)) : counts;
  }

  private static long shiftOf(long line, LinearRegion region) {
    return 4L * region.distance(region.base, line);
  }

  private static @Key long keyAt(long line, int index) {
    return LongKeys.get(LongLongLine.slot(line, index));
  }
}
