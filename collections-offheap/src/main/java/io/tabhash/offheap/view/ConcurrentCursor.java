package io.tabhash.offheap.view;

import io.tabhash.LongLongCursor;
import io.tabhash.offheap.concurrent.ConcurrentTable;
import io.tabhash.offheap.concurrent.Walk;
import io.tabhash.offheap.concurrent.Writes;

/**
 * A walk, as a concurrent map's cursor. Its owner may pause or write between steps, so each entry
 * is looked up again when the cursor reaches it.
 */
public final class ConcurrentCursor implements LongLongCursor {
  private final ConcurrentTable table;
  private final Walk walk = new Walk();
  private boolean started;
  private boolean onEntry;
  private long value;

  public ConcurrentCursor(ConcurrentTable table) {
    table.checkOpen();
    this.table = table;
  }

  @Override
  public boolean moveNext() {
    if (!started) {
      walk.start(table);
      started = true;
    }
    onEntry = false;
    while (!onEntry && walk.moveNext(table)) {
      onEntry = walk.refresh(table);
      value = walk.value();
    }
    return onEntry;
  }

  @Override
  public long key() {
    checkOnEntry();
    return walk.key();
  }

  @Override
  public long value() {
    checkOnEntry();
    return value;
  }

  @Override
  public void setValue(long value) {
    Writes.replace(table, key(), value);
    this.value = value;
  }

  @Override
  public void remove() {
    remove(key());
    onEntry = false;
  }

  /** Removes a key that it is at, or has just left. */
  void remove(long key) {
    Writes.remove(table, key);
    walk.evicted(table);
  }

  /** {@return whether the key that it is at still had that value, and so was removed} */
  boolean removeIfUnchanged() {
    boolean removed = Writes.remove(table, key(), value);
    walk.evicted(table);
    return removed;
  }

  @Override
  public void reset() {
    table.checkOpen();
    started = false;
    onEntry = false;
  }

  private void checkOnEntry() {
    table.checkOpen();
    if (!onEntry) {
      throw new IllegalStateException("the cursor is on no entry: call moveNext() first");
    }
  }
}
