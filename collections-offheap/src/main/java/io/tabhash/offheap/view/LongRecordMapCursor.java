package io.tabhash.offheap.view;

import io.tabhash.LongRecordCursor;
import io.tabhash.offheap.store.RecordTable;

/** The cursor of a map of records. */
public final class LongRecordMapCursor extends LongIndexCursor implements LongRecordCursor {
  public LongRecordMapCursor(RecordTable table) {
    super(table);
  }

  @Override
  public long handle() {
    return walk.wideValue();
  }
}
