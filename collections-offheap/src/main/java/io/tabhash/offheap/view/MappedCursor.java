package io.tabhash.offheap.view;

import io.tabhash.LongLongCursor;
import io.tabhash.offheap.mapped.MappedTable;
import io.tabhash.offheap.mapped.MappedWrites;

/** The cursor of a mapped map of longs. */
public final class MappedCursor extends MappedKeyCursor implements LongLongCursor {
  public MappedCursor(MappedTable table) {
    super(table);
  }

  @Override
  public long value() {
    return current().value();
  }

  @Override
  public void setValue(long value) {
    MappedWrites.replace(table, key(), value);
  }
}
