package io.tabhash.offheap;

import io.tabhash.LongCursor;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/** A walk, as a set's cursor. */
@Master(Axis.KEY)
final class LongSetCursor extends LongVoidWalk implements LongCursor {
  LongSetCursor(LongVoidTable<?, ?> table) {
    super(table);
  }
}
