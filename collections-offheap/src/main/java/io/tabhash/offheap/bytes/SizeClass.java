package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.memory.Arena;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.Memory;
import io.tabhash.offheap.memory.Spans;

/**
 * The cells of one size: a stack of pages, all full but the top one, and a list of the holes that
 * removals have left.
 *
 * <pre>
 *       0            8
 * page  | page below | padding | cell | cell | ... |
 * hole  | next hole  | previous hole |
 * </pre>
 */
final class SizeClass {
  /** Holes may take this share of the cells, and so may a new page. */
  private static final int SLACK_SHARE = 16;

  /**
   * So many bytes of holes are always allowed, or a small map would free a page at each removal.
   */
  private static final int FREE_SLACK_BYTES = 256;

  private static final int MIN_PAGE_BYTES = 512;

  /** Below malloc's threshold for a mapping of its own. */
  static final int MAX_PAGE_BYTES = 64 << 10;

  /** Hears of each cell that changes its place, while the old one can still be read. */
  interface Mover {
    void moved(long from, long to);
  }

  final int cellBytes;

  private final Arena arena;
  private final Mover mover;

  /** A cell whose size divides a line's never straddles two. */
  private final int alignment;

  private long page = NONE;
  private long top;
  private long end;
  private long firstHole = NONE;

  /** The bytes of all cells below the top, holes included. */
  private long bytes;

  private long holeBytes;

  SizeClass(int cellBytes, Arena arena, Mover mover) {
    this.cellBytes = cellBytes;
    this.arena = arena;
    this.mover = mover;
    alignment = Block.LINE % cellBytes == 0 ? cellBytes : Long.BYTES;
  }

  /** {@return a hole or the next cell of the top page, or NONE if it takes a new page} */
  long take() {
    long cell = firstHole;
    if (cell != NONE) {
      unlink(cell);
    } else if (top != end) {
      cell = top;
      top += cellBytes;
      bytes += cellBytes;
    }
    return cell;
  }

  /** {@return what the next page should take of the system's memory} */
  long wantedFootprint() {
    long wanted = Math.max(MIN_PAGE_BYTES, Math.min(MAX_PAGE_BYTES, bytes / SLACK_SHARE));
    return footprintFor(Math.max(1, wanted / cellBytes));
  }

  long footprintFor(long cells) {
    return Arena.OVERHEAD + alignment + cells * cellBytes;
  }

  /** Adds the largest page within a footprint, which must allow for one cell. */
  void addPage(long footprint) {
    long added = allocatePage((footprint - footprintFor(0)) / cellBytes, page);
    enter(added);
    top = firstCell(added);
  }

  private long allocatePage(long cells, long below) {
    long added = arena.allocate(alignment + cells * cellBytes);
    Memory.putLong(added, below);
    return added;
  }

  /** Makes a full page the top one. */
  private void enter(long fullPage) {
    page = fullPage;
    end = page == NONE ? NONE : firstCell(page) + cellBytesOf(page);
    top = end;
  }

  private long firstCell(long page) {
    return (page + alignment) & -alignment;
  }

  private long cellBytesOf(long page) {
    return Arena.bytesOf(page) - alignment;
  }

  /** Makes a cell a hole. That moves at most two others. */
  void release(long cell) {
    addHole(cell);
    while (holeBytes > FREE_SLACK_BYTES + bytes / SLACK_SHARE) {
      closeHole();
    }
  }

  /** Undoes the last {@link #take}, and the page that came with it. */
  void giveBack(long cell) {
    if (cell == top - cellBytes) {
      dropLast();
    } else {
      addHole(cell);
    }
  }

  private void addHole(long cell) {
    Memory.putLong(cell, firstHole);
    Memory.putLong(cell + Long.BYTES, NONE);
    if (firstHole != NONE) {
      Memory.putLong(firstHole + Long.BYTES, cell);
    }
    firstHole = cell;
    holeBytes += cellBytes;
  }

  private void unlink(long hole) {
    long next = Memory.getLong(hole);
    long previous = Memory.getLong(hole + Long.BYTES);
    if (next != NONE) {
      Memory.putLong(next + Long.BYTES, previous);
    }
    if (previous != NONE) {
      Memory.putLong(previous, next);
    } else {
      firstHole = next;
    }
    holeBytes -= cellBytes;
  }

  /** Shortens the stack by one cell, which moves into a hole unless it is one. */
  private void closeHole() {
    long last = top - cellBytes;
    if (Cell.isHole(last)) {
      unlink(last);
    } else {
      move(last, take());
    }
    dropLast();
  }

  private void move(long from, long to) {
    Spans.move(from, to, cellBytes);
    mover.moved(from, to);
  }

  private void dropLast() {
    top -= cellBytes;
    bytes -= cellBytes;
    if (top == firstCell(page)) {
      replaceTopPage(Memory.getLong(page));
    }
  }

  private void replaceTopPage(long fullPage) {
    arena.free(page);
    enter(fullPage);
  }

  /** {@return the footprint of the pages that closing holes would free} It stops at enough. */
  long freeable(long enough) {
    long freed = 0;
    long holesLeft = holeBytes;
    for (long next = page; next != NONE && freed < enough; next = Memory.getLong(next)) {
      holesLeft -= next == page ? top - firstCell(page) : cellBytesOf(next);
      if (holesLeft < 0) {
        break;
      }
      freed += Arena.OVERHEAD + Arena.bytesOf(next);
    }
    return freed;
  }

  /** Frees pages of so large a footprint, if it can, and returns how much it did free. */
  long free(long wanted) {
    long before = arena.footprint();
    for (long freeable = freeable(wanted); before - arena.footprint() < freeable; ) {
      closeHole();
    }
    return before - arena.footprint();
  }

  void closeHoles() {
    while (firstHole != NONE) {
      closeHole();
    }
  }

  /**
   * Trades the top page for one with no cell to spare, if there is room for both. No hole is left.
   */
  void fitTopPage(long room) {
    if (top == end) {
      return;
    }
    long first = firstCell(page);
    long cells = (top - first) / cellBytes;
    if (footprintFor(cells) <= room) {
      long fitted = allocatePage(cells, Memory.getLong(page));
      for (long cell = first; cell < top; cell += cellBytes) {
        move(cell, firstCell(fitted) + cell - first);
      }
      replaceTopPage(fitted);
    }
  }

  /** Forgets its pages, which the caller frees. */
  void clear() {
    enter(NONE);
    firstHole = NONE;
    bytes = 0;
    holeBytes = 0;
  }
}
