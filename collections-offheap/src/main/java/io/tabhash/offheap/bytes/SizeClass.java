package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.offheap.memory.Arena;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import java.util.function.LongConsumer;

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

  /** A page of this size is worth its overhead, however large a page the class should have. */
  private static final int FAIR_PAGE_BYTES = 2048;

  /** A page is copied to free its spare cells only if it has at most so many others for each. */
  private static final int COPIES_PER_SPARE = 8;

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
    alignment = Memory.LINE % cellBytes == 0 ? cellBytes : Long.BYTES;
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

  /** {@return how many cells the page above so many bytes of them should have} */
  private long cellsOfPageAbove(long below) {
    long wanted = Math.max(MIN_PAGE_BYTES, Math.min(MAX_PAGE_BYTES, below / SLACK_SHARE));
    return Math.max(1, wanted / cellBytes);
  }

  /** {@return what the next page should take of the system's memory} */
  long wantedFootprint() {
    return footprintFor(cellsOfPageAbove(bytes));
  }

  long footprintFor(long cells) {
    return Arena.OVERHEAD + alignment + cells * cellBytes;
  }

  /** {@return the footprint of so many cells that were taken in a row} */
  long footprintOfStack(long cells, boolean trimmed) {
    long footprint = 0;
    for (long done = 0, count; done < cells; done += count) {
      count = Math.min(trimmed ? cells - done : Long.MAX_VALUE, cellsOfPageAbove(done * cellBytes));
      footprint += footprintFor(count);
    }
    return footprint;
  }

  /** {@return the most cells that one page takes} */
  long mostCells() {
    return MAX_PAGE_BYTES / cellBytes;
  }

  /**
   * Adds as many cells as fit the room, which must allow for a page of one. A top page that the cap
   * has kept tiny grows instead, or the overhead of such pages would pile up.
   */
  void extend(long room) {
    long wanted = cellsOfPageAbove(bytes);
    long had = page == NONE ? wanted : cellBytesOf(page) / cellBytes;
    if (2 * had < wanted && had * cellBytes < FAIR_PAGE_BYTES) {
      resizeTopPage(Math.min(wanted, had + room / cellBytes));
    } else {
      addPage(Math.min(wanted, (room - footprintFor(0)) / cellBytes));
    }
  }

  /** The top page must be full. */
  void addPage(long cells) {
    long added = arena.allocate(alignment + cells * cellBytes);
    Memory.putLong(added, page);
    enter(added);
    top = firstCell(added);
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
    ByteRuns.move(from, to, cellBytes);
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

  /**
   * {@return the footprint that closing holes would free} That is whole pages, and then the spare
   * cells of the next, if they are worth a copy of it. It stops at enough.
   */
  long freeable(long enough) {
    long freed = 0;
    long spare = holeBytes + end - top;
    for (long next = page; next != NONE && freed < enough; next = Memory.getLong(next)) {
      if (spare < cellBytesOf(next)) {
        return freed + (cellBytesOf(next) - spare <= COPIES_PER_SPARE * spare ? spare : 0);
      }
      spare -= cellBytesOf(next);
      freed += Arena.OVERHEAD + Arena.bytesOf(next);
    }
    return freed;
  }

  /** Frees so large a footprint, or else all its holes and spare cells, and returns how much. */
  long free(long wanted) {
    long before = arena.footprint();
    while (before - arena.footprint() < wanted && firstHole != NONE) {
      closeHole();
    }
    if (before - arena.footprint() < wanted && top != end) {
      resizeTopPage((top - firstCell(page)) / cellBytes);
    }
    return before - arena.footprint();
  }

  /**
   * Trades the top page for one of so many cells. The class must have no hole. Both pages exist for
   * a moment, whatever the cap.
   */
  private void resizeTopPage(long cells) {
    long first = firstCell(page);
    long used = top - first;
    long resized = arena.allocateInPlaceOf(page, alignment + cells * cellBytes);
    Memory.putLong(resized, Memory.getLong(page));
    for (long offset = 0; offset < used; offset += cellBytes) {
      move(first + offset, firstCell(resized) + offset);
    }
    replaceTopPage(resized);
    top = firstCell(resized) + used;
  }

  /** Acts on each cell in use. */
  void forEach(LongConsumer action) {
    for (long next = page; next != NONE; next = Memory.getLong(next)) {
      long last = next == page ? top : firstCell(next) + cellBytesOf(next);
      for (long cell = firstCell(next); cell < last; cell += cellBytes) {
        if (!Cell.isHole(cell)) {
          action.accept(cell);
        }
      }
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
