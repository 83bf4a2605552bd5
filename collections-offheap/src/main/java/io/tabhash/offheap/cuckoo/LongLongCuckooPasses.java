package io.tabhash.offheap.cuckoo;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongPasses;
import io.tabhash.offheap.table.Masks;
import io.tabhash.offheap.table.Scratch;

/** The {@linkplain LongLongPasses passes} of a batch in a cuckoo table. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongCuckooPasses {
  private LongLongCuckooPasses() {}

  /** Puts each key's buckets into the scratch's slots and seconds, and starts loading the first. */
  static void fetch(CuckooRegion region, @Key long[] keys, int from, int count, Object[] scratch) {
    long[] firsts = Scratch.slots(scratch);
    long[] seconds = Scratch.seconds(scratch);
    for (int i = 0; i < count; i++) {
      long codes = region.codes(keys[from + i]);
      firsts[i] = region.first(codes);
      seconds[i] = region.second(codes);
    }
    Scratch.touch(scratch, region, firsts, count);
  }

  /** Puts each key's slot, or {@code absent}, or for key 0 {@code zeroKey}, into the slots. */
  static void locate(
      CuckooRegion region,
      @Key long[] keys,
      int from,
      int count,
      Object[] scratch,
      long absent,
      long zeroKey) {
    fetch(region, keys, from, count, scratch);
    int open = LongLongPasses.searchFirst(keys, from, count, scratch, zeroKey);
    long[] seconds = Scratch.seconds(scratch);
    int[] indices = Scratch.open(scratch);
    for (int j = 0; j < open; j++) {
      seconds[j] = seconds[indices[j]];
    }
    Scratch.touch(scratch, region, seconds, open);
    searchSecond(keys, from, open, scratch, absent);
  }

  private static void searchSecond(
      @Key long[] keys, int from, int count, Object[] scratch, long absent) {
    long[] slots = Scratch.slots(scratch);
    long[] seconds = Scratch.seconds(scratch);
    int[] open = Scratch.open(scratch);
    for (int j = 0; j < count; j++) {
      int i = open[j];
      int index = LongLongLine.indexOfCached(seconds[j], keys[from + i]);
      slots[i] =
          Masks.select(
              LongLongLine.missedMask(index), absent, LongLongLine.slot(seconds[j], index));
    }
  }
}
