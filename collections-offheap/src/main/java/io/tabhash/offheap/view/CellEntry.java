package io.tabhash.offheap.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tabhash.BytesEntry;
import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.bytes.Cell;
import io.tabhash.offheap.bytes.Values;
import io.tabhash.offheap.raw.ByteRuns;

/** Reads an entry of a map of byte strings. It finds the cell anew for each call, as cells move. */
public abstract class CellEntry implements BytesEntry {
  final BytesTable table;

  CellEntry(BytesTable table) {
    this.table = table;
  }

  /** {@return the entry's cell, after checking that there is one} */
  abstract long cell();

  @Override
  public final int keyLength() {
    int length = Cell.keyLength(cell());
    table.keepAlive();
    return length;
  }

  @Override
  public final byte[] key() {
    byte[] key = new byte[keyLength()];
    key(key, 0);
    return key;
  }

  @Override
  public final int key(byte[] target, int offset) {
    long cell = cell();
    return copy(Cell.key(cell), Cell.keyLength(cell), target, offset);
  }

  @Override
  public final String keyAsString() {
    return new String(key(), UTF_8);
  }

  @Override
  public final int valueLength() {
    int length = Cell.valueLength(cell());
    table.keepAlive();
    return length;
  }

  @Override
  public final byte[] value() {
    byte[] value = new byte[valueLength()];
    value(value, 0);
    return value;
  }

  @Override
  public final int value(byte[] target, int offset) {
    long cell = cell();
    return copy(Cell.value(cell), Cell.valueLength(cell), target, offset);
  }

  @Override
  public final long longValue() {
    return Values.getLong(table, Cell.counter(cell()), 0);
  }

  private int copy(long address, int length, byte[] target, int offset) {
    ByteRuns.readChecked(address, target, offset, length);
    table.keepAlive();
    return length;
  }
}
