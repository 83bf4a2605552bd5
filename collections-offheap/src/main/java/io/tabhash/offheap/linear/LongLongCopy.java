package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Makes the region of a linear table's copy. It keeps the source's hash, so that lines can be
 * copied as they are. If one table is later poured into the other, the {@link ProbeWatch} parts
 * their hashes.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongCopy {
  /** Up to this size an unseeded copy draws its own hash, since many may stem from one template. */
  private static final int MAX_REDRAWN_LINES = 16;

  private LongLongCopy() {}

  /** {@return the source's entries in a region like its last, as if any move had ended} */
  static LinearRegion of(LongLongLinearTable source, LinearRegion last, Object owner) {
    LinearRegion current = source.region();
    if (current.isShared()) {
      return current;
    }
    LinearPlan plan = source.plan();
    boolean redrawn = last.lines <= MAX_REDRAWN_LINES && plan.config.seed().isEmpty();
    LinearRegion copy =
        redrawn ? plan.firstRegion(owner, last, last.lines) : plan.regionLike(owner, last);
    if (current == last && !redrawn) {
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
    copy.takeZeroKey(plan, current);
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
