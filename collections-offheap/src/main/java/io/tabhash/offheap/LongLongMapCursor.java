package io.tabhash.offheap;

import io.tabhash.LongLongCursor;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;

/** A walk, as a map's cursor. */
@Master({Axis.KEY, Axis.VALUE})
final class LongLongMapCursor extends LongLongWalk implements LongLongCursor {
  LongLongMapCursor(LongLongTable<?, ?> table) {
    super(table);
  }

  @Override
  public @Value long value() {
    return (@Value long) wideValue();
  }

  @Override
  public void setValue(@Value long value) {
    setWideValue(value);
  }
}
