package io.tabhash.offheap;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.LinearEntries;

/**
 * Linear probing by line, within one region. A key lies in its home line, or in a later one if all
 * lines between are full. Removal restores that by pulling entries back, so there are no
 * tombstones. Every region keeps at least one free slot, which ends every loop here.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongProbing {
  private LongLongProbing() {}

  /** {@return the key's slot, searching from this line on, or {@code absent}} */
  static long find(LinearRegion region, long line, @Key long key, long absent) {
    while (true) {
      int index = LongLongLine.indexOf(line, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(line, index);
      }
      if (!LongLongLine.isFull(line)) {
        return absent;
      }
      line = region.next(line);
    }
  }

  /** {@return the first line, from this one on, that is not full} */
  static long endOfRun(LinearRegion region, long line) {
    while (LongLongLine.isFull(line)) {
      line = region.next(line);
    }
    return line;
  }

  /** {@return the first free slot from this line on} */
  static long vacancy(LinearRegion region, long from) {
    long line = endOfRun(region, from);
    return LongLongLine.slot(line, LongLongLine.count(line));
  }

  static void remove(LinearRegion region, long slot) {
    if (LongLongLine.remove(slot)) {
      refill(region, LongLongLine.of(slot));
    }
  }

  /** Gives the last slot of a line that was full to a key that had to pass it, and so on. */
  private static void refill(LinearRegion region, long hole) {
    long line = hole;
    boolean full;
    do {
      line = region.next(line);
      full = LongLongLine.isFull(line);
      long passer = passer(region, line, region.distance(hole, line));
      if (passer != 0) {
        LongLongLine.copy(passer, LongLongLine.slot(hole, LongLongLine.SLOTS - 1));
        LongLongLine.remove(passer);
        hole = line;
      }
    } while (full);
  }

  /** {@return a slot of the line whose key is at least this many lines from home, or 0} */
  private static long passer(LinearRegion region, long line, int distance) {
    for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
      long slot = LongLongLine.slot(line, index);
      if (region.distance(region.home(LongLongLine.key(slot)), line) >= distance) {
        return slot;
      }
    }
    return 0;
  }

  /** Moves all of a line's entries into another region. */
  static void drain(long line, LinearRegion target) {
    int count = LongLongLine.count(line);
    for (int index = 0; index < count; index++) {
      long slot = LongLongLine.slot(line, index);
      LongLongLine.copy(slot, vacancy(target, target.home(LongLongLine.key(slot))));
    }
    LongLongLine.clear(line);
  }

  /** Puts the home of each of a block of keys into the scratch's slots, and starts loading them. */
  static void fetch(LinearRegion region, @Key long[] keys, int from, int count, Scratch scratch) {
    int[] words = scratch.words;
    long[] slots = scratch.slots;
    long multiplier = region.multiplier;
    for (int i = 0; i < count; i++) {
      words[i] = (int) ((keys[from + i] * multiplier) >>> 32);
    }
    LinearEntries.codes(region.entries, words, count);
    for (int i = 0; i < count; i++) {
      slots[i] = region.homeOfCode(Integer.toUnsignedLong(words[i]));
    }
    if (Region.bytes(region.lines) > Table.CACHED_BYTES) {
      scratch.touch(slots, count);
    }
  }

  /**
   * Searches the fetched homes, with no branch that depends on the table, and puts each result into
   * the scratch's slots. Key 0, and a key that is not in its full home, get their home instead, and
   * their index goes into the scratch's words.
   *
   * @return how many keys are left unresolved in that way
   */
  static int probeHomes(@Key long[] keys, int from, int count, Scratch scratch, long absent) {
    int[] unresolved = scratch.words;
    long[] slots = scratch.slots;
    int left = 0;
    for (int i = 0; i < count; i++) {
      @Key long key = keys[from + i];
      long line = slots[i];
      int index = LongLongLine.indexOf(line, key);
      long missed = Masks.atLeast(index, LongLongLine.SLOTS);
      long open = (missed & Masks.nonZero(LongLongLine.lastKey(line))) | ~Masks.nonZero(key);
      slots[i] =
          Masks.select(open, line, Masks.select(missed, absent, LongLongLine.slot(line, index)));
      unresolved[left] = i;
      left -= (int) open;
    }
    return left;
  }
}
