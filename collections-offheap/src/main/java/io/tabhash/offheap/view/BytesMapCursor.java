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
    table.walking(walk);
  }

  @Override
  long cell() {
    return walk.cell();
  }

  @Override
  public boolean moveNext() {
    boolean moved = walk.moveNext();
    if (moved) {
      table.walking(walk);
    } else {
      table.walked(walk);
    }
    return moved;
  }

  @Override
  public void setValue(byte[] value) {
    walk.setValue(value);
  }

  @Override
  public void setLongValue(long value) {
    Values.putLong(table, Cell.counter(cell()), value);
  }

  @Override
  public void remove() {
    walk.remove();
    table.walking(walk);
  }

  @Override
  public void reset() {
    walk.reset();
    table.walking(walk);
  }
}
