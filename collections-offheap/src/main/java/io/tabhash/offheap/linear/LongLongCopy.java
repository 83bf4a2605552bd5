package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Makes the region of a linear table's copy. It has the source's hash, so lines are copied as they
 * are. If one table is later poured into the other, the {@link ProbeWatch} parts their hashes.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongCopy {
  private LongLongCopy() {}

  /** {@return the source's entries in a region like its last, as if any move had ended} */
  static LinearRegion of(LongLongLinearTable source, LinearRegion last, Object owner) {
    LinearRegion current = source.region();
    if (current.isShared()) {
      return current;
    }
    LinearRegion copy = source.plan().regionLike(owner, last);
    if (current == last) {
      copy.copyNew(current);
      copy.displacement = current.displacement;
    } else {
      copy.zeroNew();
      placeAll(current, copy);
    }
    LinearRegion old = source.oldRegion();
    if (old != null) {
      placeAll(old, copy);
    }
    copy.takeZeroKey(source.plan, current);
    return copy;
  }

  private static void placeAll(LinearRegion source, LinearRegion target) {
    for (long line = source.base; line < source.end(); line += Memory.LINE) {
      for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        @Key long key = LongLongLine.key(slot);
        LongLongProbing.place(target, target.home(key), key, LongLongLine.value(slot));
      }
    }
  }
}
