package io.tabhash.offheap.view;

import io.tabhash.LongCursor;
import io.tabhash.offheap.mapped.MappedTable;
import io.tabhash.offheap.mapped.MappedWalk;

/**
 * A walk, as a mapped map's cursor. The writer's fails once a key is added or removed, and always
 * has the present value. A reader's never fails, and has the value that it found when it moved.
 */
public abstract class MappedKeyCursor implements LongCursor {
  final MappedTable table;
  final MappedWalk walk;

  private long expectedChanges;
  private boolean started;
  private boolean onEntry;

  MappedKeyCursor(MappedTable table) {
    table.checkOpen();
    this.table = table;
    walk = new MappedWalk(table);
    expectedChanges = table.changes();
  }

  @Override
  public final boolean moveNext() {
    table.checkUnchanged(expectedChanges);
    if (!started) {
      walk.start(table);
      started = true;
    }
    onEntry = false; // in case it throws
    onEntry = walk.next(table);
    return onEntry;
  }

  @Override
  public final long key() {
    checkOnEntry();
    return walk.key();
  }

  @Override
  public final void remove() {
    checkOnEntry();
    walk.evict(table);
    expectedChanges = table.changes();
    onEntry = false;
  }

  @Override
  public final void reset() {
    table.checkOpen();
    expectedChanges = table.changes();
    started = false;
    onEntry = false;
  }

  /** {@return the walk, with the value that the cursor is to yield} */
  final MappedWalk current() {
    checkOnEntry();
    if (!table.isShared()) {
      walk.refresh(table);
    }
    return walk;
  }

  private void checkOnEntry() {
    table.checkUnchanged(expectedChanges);
    if (!onEntry) {
      throw new IllegalStateException("the cursor is on no entry: call moveNext() first");
    }
  }
}
