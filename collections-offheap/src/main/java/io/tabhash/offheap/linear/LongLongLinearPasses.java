package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongPasses;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.tabulation.LinearTabulation;

/** The {@linkplain LongLongPasses passes} of a batch in a linear table. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongLinearPasses {
  private LongLongLinearPasses() {}

  /**
   * The one pass of {@code addAll} in a small table that multiplies. With the probe loop inside it,
   * C2 runs out of registers, and the batch takes half as long again as single calls.
   */
  static int addWhileAtHome(
      long gate, long base, int shift, @Key long[] keys, @Value long[] deltas, int from, int to) {
    for (int i = from; i < to; i++) {
      @Key long key = keys[i];
      long product = key * gate;
      if (product == 0) {
        return i;
      }
      long home = LinearRegion.homeOfProduct(base, shift, product);
      int index = LongLongLine.indexOf(home, key);
      if (index >= LongLongLine.SLOTS) {
        return i;
      }
      long slot = LongLongLine.slot(home, index);
      LongLongLine.setValue(
          slot, LongValues.add(LongLongLine.value(slot), LongValues.widen(deltas[i])));
    }
    return to;
  }

  /** Puts each key's home into the scratch's slots, and starts loading them. */
  static void fetch(LinearRegion region, @Key long[] keys, int from, int count, Object[] scratch) {
    long[] homes = Scratch.slots(scratch);
    if (LinearTabulation.hashesByVectors(region.tabulation, count)) {
      LongKeys.widen(keys, from, homes, count);
      LinearTabulation.vectorHomes(
          region.tabulation, region.multiplier, region.base, region.shift, homes, count);
    } else if (region.multiplies()) {
      LongKeys.widen(keys, from, homes, count);
      multiplyEach(region, homes, count);
    } else {
      tabulateEach(region, keys, from, count, homes);
    }
    Scratch.touch(scratch, region, homes, count);
  }

  /** C2 makes vector code of this loop, as it stays within one array. */
  private static void multiplyEach(LinearRegion region, long[] keys, int count) {
    long multiplier = region.multiplier;
    long base = region.base;
    int shift = region.shift;
    for (int i = 0; i < count; i++) {
      keys[i] = base + Region.bytes((keys[i] * multiplier) >>> Integer.SIZE >>> shift);
    }
  }

  private static void tabulateEach(
      LinearRegion region, @Key long[] keys, int from, int count, long[] homes) {
    for (int i = 0; i < count; i++) {
      homes[i] =
          region.homeOfCode(
              LinearTabulation.tabulate(region.tabulation, keys[from + i] * region.multiplier));
    }
  }

  /** Puts each key's slot, or {@code absent}, or for key 0 {@code zeroKey}, into the slots. */
  static void locate(
      LinearRegion region,
      @Key long[] keys,
      int from,
      int count,
      Object[] scratch,
      long absent,
      long zeroKey) {
    fetch(region, keys, from, count, scratch);
    int open =
        keepPassers(
            region,
            LongLongPasses.searchFirst(keys, from, count, scratch, zeroKey),
            scratch,
            absent);
    long[] slots = Scratch.slots(scratch);
    long[] seconds = Scratch.seconds(scratch);
    int[] indices = Scratch.open(scratch);
    Scratch.touch(scratch, region, seconds, open);
    for (int j = 0; j < open; j++) {
      int i = indices[j];
      slots[i] = LongLongProbing.find(region, seconds[j], keys[from + i], absent);
    }
  }

  /** Settles as absent the open keys whose home nobody passed, and notes the others' next line. */
  private static int keepPassers(LinearRegion region, int count, Object[] scratch, long absent) {
    long[] slots = Scratch.slots(scratch);
    long[] seconds = Scratch.seconds(scratch);
    int[] open = Scratch.open(scratch);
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
}
