package io.tabhash.offheap.view;

import io.tabhash.LongObjectCursor;
import io.tabhash.offheap.mapped.MappedRecords;
import io.tabhash.offheap.mapped.MappedTable;

/** The cursor of a mapped map of records. It yields the same array for each. */
public final class MappedRecordCursor extends MappedKeyCursor implements LongObjectCursor<byte[]> {
  public MappedRecordCursor(MappedTable table) {
    super(table);
  }

  @Override
  public byte[] value() {
    return current().record;
  }

  @Override
  public void setValue(byte[] record) {
    MappedRecords.put(table, key(), record);
  }
}
