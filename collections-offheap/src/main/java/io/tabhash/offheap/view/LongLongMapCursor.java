package io.tabhash.offheap.view;

import io.tabhash.LongLongCursor;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.LongLongWalk;

/** A walk, as a map's cursor. */
@Master({Axis.KEY, Axis.VALUE})
public final class LongLongMapCursor implements LongLongCursor {
  private final LongLongWalk walk;

  public LongLongMapCursor(LongLongTable table) {
    walk = new LongLongWalk(table);
  }

  @Override
  public boolean moveNext() {
    return walk.moveNext();
  }

  @Override
  public @Key long key() {
    return walk.key();
  }

  @Override
  public @Value long value() {
    return LongValues.narrow(walk.wideValue());
  }

  @Override
  public void setValue(@Value long value) {
    walk.setWideValue(LongValues.widen(value));
  }

  @Override
  public void remove() {
    walk.remove();
  }

  @Override
  public void reset() {
    walk.reset();
  }
}
