package io.tabhash.offheap;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.LinearEntries;
import io.tabhash.offheap.memory.LongKeys;

/**
 * The passes in which a batch searches a block of keys. Each is a short loop with no branch that
 * depends on the table, so the misses of a pass overlap and no misprediction throws them away.
 * Every pass after the first works only on the keys that are still open.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongPasses {
  private LongLongPasses() {}

  /** Puts each key's home into the scratch's slots, and starts loading them. */
  static void fetch(LinearRegion region, @Key long[] keys, int from, int count, Scratch scratch) {
    LongKeys.widen(keys, from, scratch.slots, count);
    LinearEntries.homes(
        region.entries, region.multiplier, region.base, region.shift, scratch.slots, count);
    scratch.touch(region, scratch.slots, count);
  }

  /** Puts each key's buckets into the scratch's slots and seconds, and starts loading the first. */
  static void fetch(CuckooRegion region, @Key long[] keys, int from, int count, Scratch scratch) {
    long[] firsts = scratch.slots;
    long[] seconds = scratch.seconds;
    for (int i = 0; i < count; i++) {
      long codes = region.codes(keys[from + i]);
      firsts[i] = region.first(codes);
      seconds[i] = region.second(codes);
    }
    scratch.touch(region, firsts, count);
  }

  /** Puts each key's slot, or {@code absent}, or for key 0 {@code zeroKey}, into the slots. */
  static void locate(
      LinearRegion region,
      @Key long[] keys,
      int from,
      int count,
      Scratch scratch,
      long absent,
      long zeroKey) {
    fetch(region, keys, from, count, scratch);
    int open =
        keepPassers(region, searchFirst(keys, from, count, scratch, zeroKey), scratch, absent);
    scratch.touch(region, scratch.seconds, open);
    for (int j = 0; j < open; j++) {
      int i = scratch.open[j];
      scratch.slots[i] = LongLongProbing.find(region, scratch.seconds[j], keys[from + i], absent);
    }
  }

  /** Puts each key's slot, or {@code absent}, or for key 0 {@code zeroKey}, into the slots. */
  static void locate(
      CuckooRegion region,
      @Key long[] keys,
      int from,
      int count,
      Scratch scratch,
      long absent,
      long zeroKey) {
    fetch(region, keys, from, count, scratch);
    int open = searchFirst(keys, from, count, scratch, zeroKey);
    long[] seconds = scratch.seconds;
    for (int j = 0; j < open; j++) {
      seconds[j] = seconds[scratch.open[j]];
    }
    scratch.touch(region, seconds, open);
    searchSecond(keys, from, open, scratch, absent);
  }

  /** {@return how many keys stay open} Their slot is then the one past their line's last. */
  private static int searchFirst(
      @Key long[] keys, int from, int count, Scratch scratch, long zeroKey) {
    long[] slots = scratch.slots;
    int[] open = scratch.open;
    int left = 0;
    for (int i = 0; i < count; i++) {
      @Key long key = keys[from + i];
      if (key == 0) {
        slots[i] = zeroKey;
        continue;
      }
      long line = slots[i];
      int index = LongLongLine.indexOfCached(line, key);
      slots[i] = LongLongLine.slot(line, index);
      open[left] = i;
      left += index >>> LongLongLine.SLOT_BITS;
    }
    return left;
  }

  /** Settles as absent the open keys whose home nobody passed, and notes the others' next line. */
  private static int keepPassers(LinearRegion region, int count, Scratch scratch, long absent) {
    long[] slots = scratch.slots;
    long[] seconds = scratch.seconds;
    int[] open = scratch.open;
    int left = 0;
    for (int j = 0; j < count; j++) {
      int i = open[j];
      long home = LongLongLine.slot(slots[i], -LongLongLine.SLOTS);
      slots[i] = absent;
      open[left] = i;
      seconds[left] = region.next(home);
      left -= (int) LongLongProbing.passedMask(home);
    }
    return left;
  }

  private static void searchSecond(
      @Key long[] keys, int from, int count, Scratch scratch, long absent) {
    long[] slots = scratch.slots;
    long[] seconds = scratch.seconds;
    int[] open = scratch.open;
    for (int j = 0; j < count; j++) {
      int i = open[j];
      int index = LongLongLine.indexOfCached(seconds[j], keys[from + i]);
      slots[i] =
          Masks.select(
              LongLongLine.missedMask(index), absent, LongLongLine.slot(seconds[j], index));
    }
  }
}
