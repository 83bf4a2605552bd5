package io.tabhash.offheap.view;

import io.tabhash.LongCursor;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.LongVoidTable;
import io.tabhash.offheap.table.LongVoidWalk;

/** A walk, as a set's cursor. */
@Master(Axis.KEY)
public final class LongSetCursor implements LongCursor {
  private final LongVoidWalk walk;

  public LongSetCursor(LongVoidTable table) {
    walk = new LongVoidWalk(table);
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
  public void remove() {
    walk.remove();
  }

  @Override
  public void reset() {
    walk.reset();
  }
}
