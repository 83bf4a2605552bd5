package io.tabhash.offheap.view;

import io.tabhash.LongCursor;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.store.LongIndexedTable;
import io.tabhash.offheap.table.LongLongWalk;

/** A walk over the index of a map of objects or records, which releases what it removes. */
@Master(Axis.KEY_AND_VALUE)
public abstract class LongIndexCursor implements LongCursor {
  final LongLongWalk walk;

  private final LongIndexedTable<?> table;

  LongIndexCursor(LongIndexedTable<?> table) {
    this.table = table;
    walk = new LongLongWalk(table.index);
  }

  @Override
  public final boolean moveNext() {
    return walk.moveNext();
  }

  @Override
  public final @Key long key() {
    return walk.key();
  }

  @Override
  public final void remove() {
    table.removeWalked(walk);
  }

  @Override
  public final void reset() {
    walk.reset();
  }
}
