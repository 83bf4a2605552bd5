package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.TableFullException;
import io.tabhash.internal.Handles;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The writes that take or give up a cell.
 *
 * <p>A new key takes its cell first, and its slot second, and gives the cell back if that fails.
 * Memory is taken between one change and the next, so a refusal of it leaves the map whole. Any
 * other error ends the map's use: see {@link io.tabhash.offheap.table.Table#failure}.
 */
@SuppressWarnings("ReferenceEquality") // of errors
final class BytesWrites {
  private static MethodHandle claimRest = Handles.of(MethodHandles.lookup(), "claimRest");

  private BytesWrites() {}

  /**
   * {@return the address of a key's value, which now has this length, for the caller to write} The
   * call is not inlined, for the reason that {@link io.tabhash.offheap.table.OutOfLine} gives.
   *
   * @param cell the key's cell, or NONE
   */
  static long claim(
      BytesTable table, long cell, byte @Nullable [] array, long at, int length, int valueLength) {
    try {
      return (long) claimRest.invokeExact(table, cell, array, at, length, valueLength);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static long claimRest(
      BytesTable table, long cell, byte @Nullable [] array, long at, int length, int valueLength) {
    Cell.checkValue(valueLength);
    if (cell == NONE) {
      table.prepare();
      Reindexing.reseedIfWaiting(table);
    }
    try {
      return change(table, cell, array, at, length, valueLength);
    } catch (TableFullException full) {
      reindexOrThrow(table, full, table.find(array, at, length), length, valueLength);
      return change(table, table.find(array, at, length), array, at, length, valueLength);
    }
  }

  /** A walk survives a change of a value, but not one of the index. */
  private static void reindexOrThrow(
      BytesTable table, TableFullException full, long cell, int length, int valueLength) {
    boolean isNew = cell == NONE;
    int keys = table.index.size() + (isNew ? 1 : 0);
    long bytes = table.cells.growthFor(cell, Cell.bytes(length, valueLength, /* linked= */ false));
    if (Account.isRefusal(full)
        || (isNew && table.size >= table.index.plan.maxSize)
        || !Reindexing.canMakeRoom(table, keys, bytes)) {
      throw full;
    }
    if (!isNew && table.isWalked()) {
      throw new TableFullException(
          "the index cannot make room for a longer value during a walk, so " + full.getMessage());
    }
    Reindexing.makeRoom(table, keys, bytes);
  }

  /** The same, with no help from the index. The key is read only if it has no cell. */
  static long change(
      BytesTable table, long cell, byte @Nullable [] array, long at, int length, int valueLength) {
    long slot = cell == NONE ? NONE : table.slotOf(cell);
    int depth = cell == NONE ? 0 : Chain.depthOf(slot, cell);
    Misfits misfits = table.misfits();
    Headroom.requireForTwo();
    try {
      table.reshapes++;
      if (misfits != null) {
        misfits.moveIfDue();
      }
      long changed =
          cell == NONE
              ? add(table, array, at, length, valueLength, /* linked= */ false)
              : reshape(table, slot, depth, valueLength);
      if (misfits != null) {
        misfits.note(changed);
      }
      return Cell.value(changed, length);
    } catch (Error e) {
      if (e != table.arena.harmless) {
        table.index.gate = 0;
        table.index.failure = e;
      }
      throw e;
    }
  }

  /**
   * The slot is that of the key's copy. Another process may overwrite the original meanwhile, as in
   * a broadcast buffer, and a cell must be able to find its slot when it moves.
   */
  private static long add(
      BytesTable table,
      byte @Nullable [] array,
      long at,
      int length,
      int valueLength,
      boolean linked) {
    if (table.size >= table.index.plan.maxSize) {
      throw new TableFullException(table.index.plan.maxSize);
    }
    table.cap.checkRoomToGrow();
    long cell = table.cells.take(Cell.bytes(length, valueLength, linked));
    ByteRuns.write(Cell.key(cell), array, at, length);
    long slot = claimSlot(table, cell, length);
    long first = LongLongLine.value(slot);
    if (first != NONE && !linked) {
      giveBack(table, cell);
      return add(table, array, at, length, valueLength, /* linked= */ true);
    }
    if (Search.findFrom(first, null, Cell.key(cell), length) != NONE) {
      giveBack(table, cell);
      throw new ConcurrentModificationException("the key's bytes changed while it was being added");
    }
    Cell.frame(cell, Cell.sizeClass(cell), length, valueLength, first);
    LongLongLine.setValue(slot, cell);
    table.size++;
    table.payload += (long) length + valueLength;
    table.keyChanges++;
    return cell;
  }

  /** The index answers for its own failures. */
  private static long claimSlot(BytesTable table, long cell, int keyLength) {
    try {
      return table.index.claim(table.reduction.of(null, Cell.key(cell), keyLength), NONE);
    } catch (Throwable failure) {
      giveBack(table, cell);
      table.arena.harmless = failure instanceof Error ? failure : null;
      throw failure;
    }
  }

  private static void giveBack(BytesTable table, long cell) {
    table.cells.giveBack(cell);
    table.keepAlive();
  }

  private static long reshape(BytesTable table, long slot, int depth, int valueLength) {
    int before = Cell.valueLength(Chain.cellAt(slot, depth));
    long cell = Reshape.run(table.cells, slot, depth, valueLength);
    table.payload += valueLength - before;
    return cell;
  }

  /** Takes an entry out of its chain, within a change. That may leave the slot with none. */
  static void unlink(BytesTable table, long slot, int depth) {
    long cell = Chain.cellAt(slot, depth);
    Chain.repoint(slot, depth, Cell.link(cell));
    table.size--;
    table.payload -= (long) Cell.keyLength(cell) + Cell.valueLength(cell);
    table.keyChanges++;
    table.cells.release(cell);
  }

  /** Has the cells make room for so many bytes. */
  static void makeRoom(BytesTable table, long bytes) {
    moveCells(table, () -> table.cells.makeRoom(bytes));
  }

  /** Gives up every hole, and the spare cells of top pages. */
  static void trim(BytesTable table) {
    moveCells(table, () -> table.cells.free(Long.MAX_VALUE));
  }

  private static void moveCells(BytesTable table, Runnable change) {
    Headroom.require();
    try {
      table.reshapes++;
      change.run();
      table.keepAlive();
    } catch (Error e) {
      if (e != table.arena.harmless) {
        table.index.gate = 0;
        table.index.failure = e;
      }
      throw e;
    }
  }
}
