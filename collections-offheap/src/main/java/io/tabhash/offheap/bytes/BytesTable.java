package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.BytesEntry;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.Handles;
import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.memory.Arena;
import io.tabhash.offheap.memory.Memory;
import io.tabhash.offheap.memory.Route;
import io.tabhash.offheap.memory.Spans;
import io.tabhash.offheap.table.Budget;
import io.tabhash.offheap.table.Engine;
import io.tabhash.offheap.table.LongLongLine;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.ref.Reference;
import java.util.ConcurrentModificationException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a map of byte strings. A linear table is its index, from each key's {@link
 * Reduction} to the address of the {@link Cell} that holds the key and its value. So a hit reads
 * one line and one cell, and the index grows, reseeds and is swept without reading a key. Keys with
 * equal reductions form a {@link Chain}.
 *
 * <p>Short entries could lie in the slots themselves, and a hit out of cache would take little more
 * than half as long. But every slot would double, whatever the entries, and so would the memory
 * that growth needs at once under a cap.
 *
 * <p>A key here is a run of {@link Spans}, which the caller has checked. A cell's address holds
 * until the next write or callback, and the call that uses it ends in {@link #keepAlive}.
 *
 * <p>A write takes its cell first, and its slot second, and gives the cell back if that fails.
 */
public final class BytesTable implements Engine {
  private static MethodHandle claimRest = Handles.of(MethodHandles.lookup(), "claimRest");

  /** Anyone may read it. Adding and removing keys is left to this class. */
  public final LongLongLinearTable index;

  /** What a walk hands to its callback, kept for the next one. */
  public final transient AtomicReference<@Nullable BytesEntry> spareEntry = new AtomicReference<>();

  final Reduction reduction;

  private final transient Arena arena;
  private final transient Budget budget;
  private final transient Cells cells;

  /** It passes the index's where keys share a slot. */
  private int size;

  /** The sum of the keys' and values' lengths. */
  private long payload;

  /** Counts the keys added and removed, of which the index misses those in chains. */
  private long keyChanges;

  /** Counts the other changes that may move a cell. */
  private long reshapes;

  private BytesTable(TableConfig config, long maxBytes, long leeway) {
    Route.require();
    reduction = new Reduction(config);
    TableConfig forIndex = config.missingValue(NONE);
    arena = new Arena();
    budget = new Budget(maxBytes, arena::footprint);
    budget.leeway = leeway;
    try {
      index = new LongLongLinearTable("BytesMap", forIndex, budget);
    } catch (OutOfMemoryError | TableFullException e) {
      arena.close();
      throw e;
    }
    cells = new Cells(arena, index, budget, this::moved);
  }

  public static BytesTable create(TableConfig config, long maxBytes) {
    try {
      return new BytesTable(config, checkCap(maxBytes), 0);
    } catch (TableFullException e) {
      throw new IllegalArgumentException(
          "maxBytes is "
              + maxBytes
              + ", too little for the index of an empty map with an expectedSize of "
              + config.expectedSize(),
          e);
    }
  }

  /**
   * Makes a table that may pass its cap until {@link #endLoading}. Entries that filled a map to its
   * cap come in another order, so that one class's spare cells could take another's room.
   */
  public static BytesTable forLoading(TableConfig config, long maxBytes) {
    return new BytesTable(config, maxBytes, Cells.MAX_SPARE_BYTES);
  }

  public static long checkCap(long maxBytes) {
    if (maxBytes < 1) {
      throw new IllegalArgumentException("maxBytes must be positive, but is " + maxBytes);
    }
    return maxBytes;
  }

  /** Gives up spare cells if it is past its cap, and throws if that is not enough. */
  public void endLoading() {
    if (offHeapBytes() > budget.maxBytes) {
      trimCells();
    }
    budget.leeway = 0;
    budget.require(0, index.offHeapBytes());
  }

  /** Caps a table that has been loaded without a cap, but never below what it needs. */
  public void capAtLeast(long maxBytes) {
    if (offHeapBytes() > maxBytes) {
      trimCells();
    }
    budget.maxBytes = Math.max(maxBytes, offHeapBytes());
  }

  /** {@return the key's cell, or NONE} */
  public long find(byte @Nullable [] array, long at, int length) {
    return Search.find(this, array, at, length);
  }

  /** {@return the address of the key's value, which must be a {@code long}, or NONE} */
  public long findCounter(byte @Nullable [] array, long at, int length) {
    long cell = Search.find(this, array, at, length);
    return cell == NONE ? NONE : Cell.counter(cell, length);
  }

  /** {@return the same address, after adding an absent key with the value 0} */
  public long claimCounter(byte @Nullable [] array, long at, int length) {
    long cell = Search.find(this, array, at, length);
    if (cell != NONE) {
      return Cell.counter(cell, length);
    }
    long address = claimOutOfLine(NONE, array, at, length, Long.BYTES);
    Memory.putLong(address, 0);
    return address;
  }

  /**
   * {@return the address of the key's value, which now has this length, for the caller to write}
   */
  public long claim(byte @Nullable [] array, long at, int length, int valueLength) {
    long cell = Search.find(this, array, at, length);
    return cell != NONE && Cell.valueLength(cell) == valueLength
        ? Cell.value(cell, length)
        : claimOutOfLine(cell, array, at, length, valueLength);
  }

  /** For the reason that {@link io.tabhash.offheap.table.OutOfLine} gives. */
  private long claimOutOfLine(
      long cell, byte @Nullable [] array, long at, int length, int valueLength) {
    try {
      return (long) claimRest.invokeExact(this, cell, array, at, length, valueLength);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  long claimRest(long cell, byte @Nullable [] array, long at, int length, int valueLength) {
    if (cell == NONE) {
      return Cell.value(add(array, at, length, valueLength, false), length);
    }
    long slot = slotOf(cell);
    return Cell.value(reshape(slot, Chain.depthOf(slot, cell), valueLength), length);
  }

  /**
   * The slot is that of the key's copy. Another process may overwrite the original meanwhile, as in
   * a broadcast buffer, and a cell must be able to find its slot when it moves.
   */
  private long add(byte @Nullable [] array, long at, int length, int valueLength, boolean linked) {
    Cell.checkValue(valueLength);
    if (size >= index.maxSize) {
      throw new TableFullException(index.maxSize);
    }
    reshapes++;
    long cell = cells.take(Cell.bytes(length, valueLength, linked));
    Spans.write(Cell.key(cell), array, at, length);
    long slot = claimSlot(cell, length);
    long first = LongLongLine.value(slot);
    if (first != NONE && !linked) {
      giveBack(cell);
      return add(array, at, length, valueLength, true);
    }
    if (Search.findFrom(first, null, Cell.key(cell), length) != NONE) {
      giveBack(cell);
      throw new ConcurrentModificationException("the key's bytes changed while it was being added");
    }
    Cell.frame(cell, Cell.sizeClass(cell), length, valueLength, first);
    LongLongLine.setValue(slot, cell);
    size++;
    payload += (long) length + valueLength;
    keyChanges++;
    return cell;
  }

  private long claimSlot(long cell, int keyLength) {
    try {
      return index.claim(reduction.of(null, Cell.key(cell), keyLength), NONE);
    } catch (Throwable failure) {
      giveBack(cell);
      throw failure;
    }
  }

  private void giveBack(long cell) {
    cells.giveBack(cell);
    keepAlive();
  }

  /** {@return an entry's cell, with a value of this length whose bytes the caller then writes} */
  long reshape(long slot, int depth, int valueLength) {
    Cell.checkValue(valueLength);
    long cell = Chain.cellAt(slot, depth);
    int change = valueLength - Cell.valueLength(cell);
    if (change != 0) {
      reshapes++;
      cell = Reshape.run(cells, slot, depth, valueLength);
      payload += change;
    }
    return cell;
  }

  public boolean remove(byte @Nullable [] array, long at, int length) {
    long slot = Search.slotOf(this, array, at, length);
    int depth = Chain.depthOf(slot, array, at, length);
    if (depth != Chain.NOT_FOUND && removeFromChain(slot, depth)) {
      index.removeAt(slot);
    }
    keepAlive();
    return depth != Chain.NOT_FOUND;
  }

  /** {@return whether that was the chain's only entry, so that the caller must remove the slot} */
  public boolean removeFromChain(long slot, int depth) {
    long cell = Chain.cellAt(slot, depth);
    Chain.repoint(slot, depth, Cell.link(cell));
    size--;
    payload -= (long) Cell.keyLength(cell) + Cell.valueLength(cell);
    keyChanges++;
    cells.release(cell);
    return LongLongLine.value(slot) == NONE;
  }

  private void moved(long from, long to) {
    long slot = slotOf(to);
    Chain.repoint(slot, Chain.depthOf(slot, from), to);
  }

  private long slotOf(long cell) {
    return Search.slotOf(this, null, Cell.key(cell), Cell.keyLength(cell));
  }

  /** {@return whether this table has the key of another's cell, with an equal value} */
  public boolean holds(long foreign) {
    long cell = find(null, Cell.key(foreign), Cell.keyLength(foreign));
    int length = Cell.valueLength(foreign);
    boolean holds =
        cell != NONE
            && Cell.valueLength(cell) == length
            && Spans.equal(null, Cell.value(foreign), Cell.value(cell), length);
    keepAlive();
    return holds;
  }

  /** {@return a number that stays the same for as long as every slot and depth holds} */
  public long keyStamp() {
    return index.changes() + keyChanges;
  }

  /** {@return a number that stays the same for as long as every cell holds, and its lengths} */
  public long cellStamp() {
    return keyStamp() + reshapes;
  }

  public void checkKeys(long expectedStamp) {
    index.checkUnchanged(expectedStamp - keyChanges);
  }

  public void checkCells(long expectedStamp) {
    if (cellStamp() != expectedStamp) {
      index.checkOpen();
      throw new ConcurrentModificationException(
          "a key was added or removed, or a value changed its length, while the map was being copied from");
    }
  }

  public int size() {
    index.checkOpen();
    return size;
  }

  public long payload() {
    return payload;
  }

  public long maxBytes() {
    index.checkOpen();
    return budget.maxBytes;
  }

  public long offHeapBytes() {
    return index.offHeapBytes() + arena.footprint();
  }

  public void clear() {
    if (size() > 0) {
      index.clear();
      cells.clear();
      size = 0;
      payload = 0;
      keepAlive();
    }
  }

  /** The cells go first, since the smaller index needs room beside the larger. */
  public void trim() {
    index.checkOpen();
    trimCells();
    index.trim();
  }

  private void trimCells() {
    reshapes++;
    cells.trim();
    keepAlive();
  }

  @Override
  public void close() {
    if (!index.isClosed()) {
      index.close();
      arena.close();
    }
  }

  /** Keeps the cells' memory as well as the index's. */
  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  public void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
