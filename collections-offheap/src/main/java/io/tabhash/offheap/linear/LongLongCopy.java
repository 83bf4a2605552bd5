package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;

/** Makes the region of a linear table's copy. Under the same hash, lines are copied as they are. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongCopy {
  private LongLongCopy() {}

  /** {@return the source's entries in a region like its last, as if any move had ended} */
  static LinearRegion of(LongLongLinearTable source, LinearRegion last, Object owner) {
    LinearRegion current = source.region();
    if (current.isShared()) {
      return current;
    }
    LinearPlan plan = source.plan();
    LinearRegion copy = plan.regionLike(owner, last);
    if (current == last && copy.multiplier == current.multiplier) {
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
      LongLongProbing.placeLine(line, target);
    }
  }
}
