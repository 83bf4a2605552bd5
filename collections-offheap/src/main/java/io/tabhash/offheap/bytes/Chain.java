package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;

/**
 * The cells whose keys have one reduction. A slot of the index points at the first, and each links
 * to the next. Cells move, so an entry's lasting name is its slot and its depth in the chain.
 */
public final class Chain {

  private Chain() {}

  /** {@return the cell at a depth, or NONE just past the last one} */
  public static long cellAt(long slot, int depth) {
    long cell = LongLongLine.value(slot);
    for (int passed = 0; passed < depth; passed++) {
      cell = Cell.link(cell);
    }
    return cell;
  }

  /** {@return whether the chain has just one cell, whose removal takes the slot with it} */
  public static boolean isSingle(long slot) {
    return Cell.link(LongLongLine.value(slot)) == NONE;
  }

  /** {@return whether a cell's links lead to another} */
  static boolean leadsTo(long cell, long later) {
    while (cell != NONE && cell != later) {
      cell = Cell.link(cell);
    }
    return cell == later;
  }

  /** The cell must be in the chain. */
  static int depthOf(long slot, long wanted) {
    int depth = 0;
    for (long cell = LongLongLine.value(slot); cell != wanted; cell = Cell.link(cell)) {
      depth++;
    }
    return depth;
  }

  /** Points whatever leads to the entry at a depth at another cell, or at NONE. */
  static void repoint(long slot, int depth, long cell) {
    if (depth == 0) {
      LongLongLine.setValue(slot, cell);
    } else {
      Memory.putLong(Cell.linkAddress(cellAt(slot, depth - 1)), cell);
    }
  }
}
