package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.TableFullException;
import io.tabhash.offheap.table.LongLongLine;
import java.util.Arrays;

/**
 * The entries that the cap has left in a cell of a larger class than their own.
 *
 * <p>They would keep a full map full, however little it holds. No single one can move, since its
 * class needs a page before its old cell is free, and a page's overhead can pass what one saves. So
 * they are listed until they waste a few kilobytes, and then move together. Their new pages are
 * taken beyond the cap, and their old cells pay for that before the call goes on.
 */
final class Misfits {
  /** More than the overhead of one page in every class, so that a move is sure to pay. */
  private static final int MAX_WASTE = 4096;

  private static final int MAX_SHARE_OF_CAP = 256;

  /** What to do with a misfit, which may be to move it. */
  private interface Action {
    void accept(long slot, int depth, long cell);
  }

  private final BytesTable table;
  private final Cells cells;
  private final Action counter = this::count;
  private final Action mover = this::move;

  /** Their keys' reductions. Some may have been removed since, or stand twice. */
  private long[] reductions = new long[1];

  private int listed;

  /** What they have come to waste since the last look at them. */
  private long newWaste;

  // What a look finds: how many belong in each class, and the cells that they would free.
  private final int[] waiting = new int[Cells.LARGE];
  private long held;

  Misfits(BytesTable table, Cells cells) {
    this.table = table;
    this.cells = cells;
  }

  /** Allocates before a write, so that {@link #note} need not. */
  void makeRoomInList() {
    if (listed == reductions.length) {
      reductions = Arrays.copyOf(reductions, 2 * listed);
    }
  }

  /** Lists an entry that has just been written, if it is one. */
  void note(long cell) {
    int waste = wasteOf(cell);
    if (waste > 0) {
      reductions[listed++] = table.reductionOf(cell);
      newWaste += waste;
    }
  }

  private int wasteOf(long cell) {
    return cells.capacity(cell) - cells.rounded(bytesOf(cell));
  }

  private static int bytesOf(long cell) {
    return Cell.bytes(cell, Cell.valueLength(cell));
  }

  /** Moves them to their own classes, if they waste enough and that pays. Any cell may move. */
  void moveIfDue() {
    if (newWaste <= Math.min(MAX_WASTE, table.cap.maxBytes() / MAX_SHARE_OF_CAP)) {
      return;
    }
    Arrays.sort(reductions, 0, listed);
    Arrays.fill(waiting, 0);
    held = 0;
    listed = forEach(counter);
    long cost = costOfPages();
    if (held >= cost && table.cap.roomInScope() >= cost) {
      moveAll();
    }
    newWaste = 0;
  }

  private void moveAll() {
    try {
      forEach(mover);
      listed = 0;
    } catch (TableFullException full) {
      // Another table of the scope has just taken the room. Those that are left stay listed.
    }
    cells.free(-table.cap.roomFor(0));
  }

  /** {@return how many different reductions had a misfit} It moves those to the front. */
  private int forEach(Action action) {
    int kept = 0;
    for (int i = 0; i < listed; i++) {
      if ((kept == 0 || reductions[kept - 1] != reductions[i]) && visit(reductions[i], action)) {
        reductions[kept++] = reductions[i];
      }
    }
    return kept;
  }

  private boolean visit(long reduction, Action action) {
    long slot = table.index.find(reduction);
    boolean found = false;
    long cell = LongLongLine.value(slot);
    for (int depth = 0; cell != NONE; cell = Chain.cellAt(slot, ++depth)) {
      if (wasteOf(cell) > 0) {
        action.accept(slot, depth, cell);
        found = true;
      }
    }
    return found;
  }

  @SuppressWarnings("UnusedVariable") // it is an Action
  private void count(long slot, int depth, long cell) {
    waiting[Cells.classOf(bytesOf(cell))]++;
    held += cells.capacity(cell);
  }

  private long costOfPages() {
    long cost = 0;
    for (int number = 0; number < waiting.length; number++) {
      SizeClass sized = cells.classes[number];
      for (long left = waiting[number]; left > 0; left -= sized.mostCells()) {
        cost += sized.footprintFor(Math.min(left, sized.mostCells()));
      }
    }
    return cost;
  }

  private void move(long slot, int depth, long old) {
    int number = Cells.classOf(bytesOf(old));
    SizeClass sized = cells.classes[number];
    long cell = sized.take();
    if (cell == NONE) {
      sized.addPage(Math.min(waiting[number], sized.mostCells()));
      cell = sized.take();
    }
    waiting[number]--;
    int length = Cell.valueLength(old);
    Reshape.move(cells, slot, depth, Cells.framed(cell, number), length, length);
  }
}
