package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.raw.ByteRuns;

/** Gives an entry a cell for a value of another length, or throws with the entry as it was. */
final class Reshape {
  private Reshape() {}

  /** {@return the entry's cell} The caller writes the value's bytes. */
  static long run(Cells cells, long slot, int depth, int valueLength) {
    long old = Chain.cellAt(slot, depth);
    int bytes = Cell.bytes(old, valueLength);
    if (cells.suits(old, bytes)) {
      return reframe(old, old, valueLength);
    }
    return Cells.resizesInPlace(old, bytes)
        ? resizeLarge(cells, slot, depth, bytes, valueLength)
        : relocate(cells, slot, depth, bytes, valueLength);
  }

  /** The old and the new size never count against the cap together. */
  private static long resizeLarge(Cells cells, long slot, int depth, int bytes, int valueLength) {
    long old = Chain.cellAt(slot, depth);
    cells.makeRoomToResize(old, bytes);
    int keyLength = Cell.keyLength(old);
    long link = Cell.link(old);
    long cell = cells.resizeLarge(old, bytes);
    Cell.frame(cell, Cells.LARGE, keyLength, valueLength, link);
    Chain.repoint(slot, depth, cell);
    return cell;
  }

  /** A value that shrinks stays where it is if the cap leaves no room for a smaller cell. */
  private static long relocate(Cells cells, long slot, int depth, int bytes, int valueLength) {
    boolean fits = bytes <= cells.capacity(Chain.cellAt(slot, depth));
    long cell = fits ? cells.tryTake(bytes) : cells.take(bytes);
    long old = Chain.cellAt(slot, depth);
    return cell == NONE
        ? reframe(old, old, valueLength)
        : move(cells, slot, depth, cell, valueLength, 0);
  }

  /** Moves an entry to a new cell of another class, with so many bytes of its value. */
  static long move(Cells cells, long slot, int depth, long cell, int valueLength, int keptBytes) {
    long old = Chain.cellAt(slot, depth);
    ByteRuns.move(Cell.key(old), Cell.key(cell), Cell.keyLength(old) + keptBytes);
    Chain.repoint(slot, depth, reframe(old, cell, valueLength));
    cells.release(old); // which moves only cells of its own class, and so not the new one
    return cell;
  }

  private static long reframe(long old, long cell, int valueLength) {
    Cell.frame(cell, Cell.sizeClass(cell), Cell.keyLength(old), valueLength, Cell.link(old));
    return cell;
  }
}
