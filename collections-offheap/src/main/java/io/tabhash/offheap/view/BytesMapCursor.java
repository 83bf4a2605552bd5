package io.tabhash.offheap.view;

import io.tabhash.BytesCursor;
import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.bytes.BytesWalk;
import io.tabhash.offheap.bytes.Cell;
import io.tabhash.offheap.bytes.Values;

/** The cursor of a map of byte strings. */
public final class BytesMapCursor extends CellEntry implements BytesCursor {
  private final BytesWalk walk;

  public BytesMapCursor(BytesTable table) {
    super(table);
    walk = new BytesWalk(table);
  }

  @Override
  long cell() {
    return walk.cell();
  }

  @Override
  public boolean moveNext() {
    return walk.moveNext();
  }

  @Override
  public void setValue(byte[] value) {
    Values.write(table, Cell.value(walk.reshape(value.length)), value);
  }

  @Override
  public void setLongValue(long value) {
    Values.putLong(table, Cell.counter(cell()), value);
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
