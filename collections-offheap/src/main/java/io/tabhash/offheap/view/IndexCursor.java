package io.tabhash.offheap.view;

import io.tabhash.LongCursor;
import io.tabhash.offheap.store.IndexedTable;
import io.tabhash.offheap.table.LongLongWalk;

/** A walk over the index of a map of objects or records, which releases what it removes. */
public abstract class IndexCursor implements LongCursor {
  final LongLongWalk walk;

  private final IndexedTable<?> table;

  IndexCursor(IndexedTable<?> table) {
    this.table = table;
    walk = new LongLongWalk(table.index);
  }

  @Override
  public final boolean moveNext() {
    return walk.moveNext();
  }

  @Override
  public final long key() {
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
