package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import java.lang.ref.Reference;
import java.util.Objects;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/** Reads and writes a value, at a cell or an address that the table has just yielded. */
@SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
public final class Values {
  private Values() {}

  public static byte @Nullable [] copy(BytesTable table, long cell) {
    if (!isPresent(table, cell)) {
      return null;
    }
    byte[] value = new byte[Cell.valueLength(cell)];
    ByteRuns.read(Cell.value(cell), value, ByteRuns.ARRAY_START, value.length);
    table.keepAlive();
    return value;
  }

  /** {@return the value's length, or -1} The buffer's methods are callbacks like any other. */
  public static int copy(BytesTable table, long cell, MutableDirectBuffer target, int offset) {
    Objects.requireNonNull(target, "target");
    if (!isPresent(table, cell)) {
      return -1;
    }
    int length = Cell.valueLength(cell);
    long expected = table.cellStamp();
    if (offset > target.capacity() - length) {
      expand(target, offset + length);
    }
    byte[] array = target.byteArray();
    long at = BufferKeys.startOf(target, offset, length);
    table.checkCells(expected);
    ByteRuns.read(Cell.value(cell), array, at, length);
    table.keepAlive();
    Reference.reachabilityFence(target);
    return length;
  }

  private static void expand(MutableDirectBuffer target, int limit) {
    if (target.isExpandable() && limit > target.capacity()) {
      target.putByte(limit - 1, (byte) 0);
    }
  }

  public static boolean isPresent(BytesTable table, long cell) {
    table.keepAlive();
    return cell != NONE;
  }

  public static long getLong(BytesTable table, long address, long fallback) {
    long value = address == NONE ? fallback : ByteRuns.getLong(address);
    table.keepAlive();
    return value;
  }

  public static void putLong(BytesTable table, long address, long value) {
    Memory.putLong(address, ByteRuns.littleEndian(value));
    table.keepAlive();
  }
}
