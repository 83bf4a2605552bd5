package io.tabhash.offheap.bytes;

import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Changes the index of a map whose cap leaves no room to do so in steps.
 *
 * <p>A move holds two regions. But every cell has its key, so the index can be emptied, given any
 * size or hash in the memory that it has, and filled again from the cells. That pauses for a time
 * in proportion to the entries, so it is the last resort before a write is refused.
 */
final class Reindexing {
  /** An index that shrinks keeps room for this share more entries, or it could soon grow again. */
  private static final int MARGIN_SHARE = 7;

  /** A write of this share of the index's size pays for a pause itself, and needs no margin. */
  private static final int LARGE_WRITE_SHARE = 16;

  private Reindexing() {}

  /** {@return whether {@link #makeRoom} would succeed} */
  static boolean canMakeRoom(BytesTable table, int keys, long bytes) {
    long growth =
        table.index.plan().footprintFor(sizeFor(table, keys, bytes)) - table.cap.indexBytes();
    return growth != 0 && fits(table, bytes + growth);
  }

  private static boolean fits(BytesTable table, long bytes) {
    return table.cap.roomFor(bytes) >= bytes || (bytes > 0 && table.cells.canMakeRoom(bytes));
  }

  /** Makes room for so many keys in the index, and for so many more bytes of cells. */
  static void makeRoom(BytesTable table, int keys, long bytes) {
    LongLongLinearTable index = table.index;
    index.ensureCapacity(0);
    if (keys > index.capacity() || !fits(table, bytes)) {
      int entries = sizeFor(table, keys, bytes);
      BytesWrites.makeRoom(
          table, bytes + index.plan().footprintFor(entries) - table.cap.indexBytes());
      rebuild(table, entries, /* reseed= */ false);
    }
  }

  /** {@return how many entries the index should be sized for} */
  private static int sizeFor(BytesTable table, int keys, long bytes) {
    LongLongLinearTable index = table.index;
    long margin = bytes >= table.cap.indexBytes() / LARGE_WRITE_SHARE ? 0 : keys / MARGIN_SHARE;
    long wanted = Math.min(Math.max(keys + margin, table.leastEntries), index.capacity());
    return (int) Math.max(keys, wanted);
  }

  /** Moves to a new hash, if the index has found no room for that. */
  static void reseedIfWaiting(BytesTable table) {
    if (table.index.reseedWaits()) {
      rebuild(table, table.index.capacity(), /* reseed= */ true);
    }
  }

  static void rebuild(BytesTable table, int entries, boolean reseed) {
    table
        .index
        .policy()
        .rebuild(entries, reseed, () -> table.cells.forEach(cell -> enter(table, cell)));
    table.keepAlive();
  }

  /** Of the cells of one chain, the slot keeps the one that leads to all the others. */
  private static void enter(BytesTable table, long cell) {
    long slot = table.index.claim(table.reductionOf(cell), cell);
    if (Chain.leadsTo(cell, LongLongLine.value(slot))) {
      LongLongLine.setValue(slot, cell);
    }
  }
}
