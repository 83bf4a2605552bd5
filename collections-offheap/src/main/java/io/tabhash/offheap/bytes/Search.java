package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.table.LongLongLine;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's cell. A key of up to 32 bytes is read once, as one, two or four words that stay in
 * registers for the comparison. Loops over so few bytes would cost as much as all the rest.
 */
final class Search {
  private Search() {}

  /** {@return the key's cell, or NONE} */
  static long find(BytesTable table, byte @Nullable [] array, long at, int length) {
    if (ByteRuns.isShort(length)) {
      return findShort(
          table, ByteRuns.getLong(array, at), ByteRuns.getLong(array, at + length - 8), length);
    }
    if (length < Long.BYTES) {
      return findTiny(table, ByteRuns.tiny(array, at, length), length);
    }
    return length <= ByteRuns.MAX_MEDIUM
        ? findMedium(table, array, at, length)
        : findFrom(LongLongLine.value(slotOf(table, array, at, length)), array, at, length);
  }

  /** {@return the slot of the key's chain, or the index's absent one, which holds NONE} */
  static long slotOf(BytesTable table, byte @Nullable [] array, long at, int length) {
    LongLongLinearTable index = table.index;
    index.checkOpen();
    Cell.checkKey(length);
    return index.find(table.reduction.of(array, at, length));
  }

  /** {@return the key's cell in the chain that starts with this one, or NONE} */
  static long findFrom(long first, byte @Nullable [] array, long at, int length) {
    long cell = first;
    while (cell != NONE && !Cell.hasKey(cell, array, at, length)) {
      cell = Cell.link(cell);
    }
    return cell;
  }

  private static long findTiny(BytesTable table, long word, int length) {
    long cell = firstOf(table, table.reduction.ofTiny(word, length));
    while (cell != NONE
        && !(Cell.keyLength(cell) == length
            && ByteRuns.tiny(null, Cell.key(cell), length) == word)) {
      cell = Cell.link(cell);
    }
    return cell;
  }

  private static long findShort(BytesTable table, long first, long last, int length) {
    long cell = firstOf(table, table.reduction.ofShort(first, last, length));
    while (cell != NONE && !hasEnds(cell, first, last, length)) {
      cell = Cell.link(cell);
    }
    return cell;
  }

  private static long findMedium(BytesTable table, byte @Nullable [] array, long at, int length) {
    long first = ByteRuns.getLong(array, at);
    long second = ByteRuns.getLong(array, at + 8);
    long third = ByteRuns.getLong(array, at + length - 16);
    long last = ByteRuns.getLong(array, at + length - 8);
    long cell = firstOf(table, table.reduction.ofMedium(first, second, third, last, length));
    while (cell != NONE
        && !(hasEnds(cell, first, last, length)
            && wordAt(cell, 8) == second
            && wordAt(cell, length - 16L) == third)) {
      cell = Cell.link(cell);
    }
    return cell;
  }

  private static long firstOf(BytesTable table, long reduced) {
    return LongLongLine.value(table.index.find(reduced));
  }

  private static boolean hasEnds(long cell, long first, long last, int length) {
    return Cell.keyLength(cell) == length
        && wordAt(cell, 0) == first
        && wordAt(cell, length - 8L) == last;
  }

  private static long wordAt(long cell, long offset) {
    return ByteRuns.getLong(Cell.key(cell) + offset);
  }
}
