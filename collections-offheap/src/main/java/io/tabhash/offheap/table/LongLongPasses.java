package io.tabhash.offheap.table;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/**
 * The passes in which a batch searches a block of keys. Each is a short loop with no branch that
 * depends on the table, so the misses of a pass overlap and no misprediction throws them away.
 * Every pass after the first works only on the keys that are still open. These are the passes that
 * both kinds share.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongPasses {
  private LongLongPasses() {}

  /** {@return how many keys stay open} Their slot is then the one past their line's last. */
  public static int searchFirst(
      @Key long[] keys, int from, int count, Object[] scratch, long zeroKey) {
    long[] slots = Scratch.slots(scratch);
    int[] open = Scratch.open(scratch);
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
      open[left & (open.length - 1)] = i; // the mask spares a bounds check
      left += index >>> LongLongLine.SLOT_BITS;
    }
    return left;
  }

  /** Replaces located slots by the present keys' values, and returns how many those are. */
  public static int keepValues(LongLongTable table, long[] slots, int count) {
    int present = 0;
    for (int i = 0; i < count; i++) {
      long slot = slots[i];
      slots[present] = LongLongLine.value(slot);
      present += table.presence(slot);
    }
    return present;
  }
}
