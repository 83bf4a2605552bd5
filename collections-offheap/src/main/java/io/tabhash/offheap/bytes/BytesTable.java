package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.bytes.Cell.NONE;

import io.tabhash.BytesEntry;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LinearPlan;
import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.memory.Arena;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.table.Engine;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Plan;
import io.tabhash.offheap.table.Reading;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.table.SlotOwner;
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
 * <p>A key here is a run of {@link ByteRuns}, which the caller has checked. A cell's address holds
 * until the next write or callback, and the call that uses it ends in {@link #keepAlive}.
 */
public final class BytesTable implements Engine, SlotOwner {
  private static final long NO_WALK = -1;

  /** Anyone may read it. Adding and removing keys is left to this package. */
  public final LongLongLinearTable index;

  /** What a walk hands to its callback, kept for the next one. */
  public final transient AtomicReference<@Nullable BytesEntry> spareEntry = new AtomicReference<>();

  final Reduction reduction;
  final transient Arena arena;
  final transient Cap cap;
  final transient Cells cells;

  /** The index keeps room for so many entries, even at the cap: the user's expected size. */
  final int leastEntries;

  /** It passes the index's where keys share a slot. */
  int size;

  /** The sum of the keys' and values' lengths. */
  long payload;

  /** Counts the keys added and removed, of which the index misses those in chains. */
  long keyChanges;

  /** Counts the other changes that may move a cell. */
  long reshapes;

  private transient @Nullable Misfits misfits;

  // A walk that can go on, and the key stamp for which it can. Readers may race for them.
  private transient @Nullable Object walk;
  private long walkStamp = NO_WALK;

  BytesTable(LinearPlan plan, int leastEntries, long maxBytes) {
    this.leastEntries = Math.min(leastEntries, plan.maxSize);
    reduction = new Reduction(plan.config);
    index = new LongLongLinearTable(plan);
    try {
      arena = new Arena(plan.context.account);
    } catch (OutOfMemoryError | TableFullException e) {
      index.close();
      throw e;
    }
    cap = new Cap(index, arena);
    cap.set(maxBytes);
    cells = new Cells(arena, cap, this::moved);
    if (Plan.isSizedInAdvance(plan.config)) {
      prepare();
    }
  }

  /** Makes the objects that an empty map does without, and that a write needs. */
  void prepare() {
    reduction.prepare();
    cells.prepare();
  }

  public static BytesTable create(TableConfig config, long maxBytes) {
    checkCap(maxBytes);
    if (emptyFootprint(config) > maxBytes) {
      throw new IllegalArgumentException(
          "maxBytes is "
              + maxBytes
              + ", too little for the index of an empty map with an expectedSize of "
              + config.expectedSize());
    }
    return new BytesTable(planFor(config), config.expectedSize(), maxBytes);
  }

  /** {@return whether a table with this config can {@linkplain #forLoading start to load}} */
  public static boolean canLoad(TableConfig sized, long maxBytes) {
    return emptyFootprint(sized) - Cells.MAX_SPARE_BYTES <= maxBytes;
  }

  /** Makes a table that {@linkplain #beginLoading is loading}, and is sized for its entries. */
  public static BytesTable forLoading(TableConfig sized, int expectedSize, long maxBytes) {
    var table = new BytesTable(planFor(sized), expectedSize, maxBytes);
    table.beginLoading();
    return table;
  }

  private static LinearPlan planFor(TableConfig config) {
    return LongLongLinearTable.planFor("BytesMap", config.missingValue(NONE));
  }

  private static long emptyFootprint(TableConfig config) {
    return planFor(config).footprintFor(Plan.firstEntries(config)) + Arena.EMPTY_FOOTPRINT;
  }

  @Override
  public TableConfig config() {
    return index.config();
  }

  public static long checkCap(long maxBytes) {
    if (maxBytes < 1) {
      throw new IllegalArgumentException("maxBytes must be positive, but is " + maxBytes);
    }
    return maxBytes;
  }

  /**
   * Lets it pass its cap until {@link #endLoading}. Entries that filled a map to its cap come in
   * another order, so that one class's spare cells could take another's room.
   */
  void beginLoading() {
    cap.leeway = Cells.MAX_SPARE_BYTES;
  }

  /** Gives up spare memory if it is past its cap, and throws if that is not enough. */
  public void endLoading() {
    cap.leeway = 0;
    trimTo(cap.maxBytes());
    cap.require(0, cap.indexBytes());
  }

  /** Caps a table that has been loaded without a cap, but never below what it needs. */
  public void capAtLeast(long maxBytes) {
    trimTo(maxBytes);
    cap.set(Math.max(maxBytes, index.policy().reservedBytes() + arena.footprint()));
  }

  private void trimTo(long maxBytes) {
    if (offHeapBytes() > maxBytes) {
      BytesWrites.trim(this);
    }
    int entries = Math.max(index.size(), leastEntries);
    if (offHeapBytes() > maxBytes && index.plan().footprintFor(entries) < index.offHeapBytes()) {
      Reindexing.rebuild(this, entries, /* reseed= */ false);
    }
  }

  /** {@return the misfits, with room for one more, or null if the table has no cap} */
  @Nullable Misfits misfits() {
    if (!cap.isCapped()) {
      return null;
    }
    if (misfits == null) {
      misfits = new Misfits(this, cells);
    }
    misfits.makeRoomInList();
    return misfits;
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

  /**
   * Sets a value that must be a {@code long} to a number plus the bits of the old one that the mask
   * keeps, and returns it. An absent key gets the number.
   */
  public long count(byte @Nullable [] array, long at, int length, long number, long keptBits) {
    long cell = Search.find(this, array, at, length);
    if (cell == NONE) {
      return addCounter(array, at, length, number);
    }
    long address = Cell.counter(cell, length);
    long sum = (ByteRuns.getLong(address) & keptBits) + number;
    Values.putLong(this, address, sum);
    return sum;
  }

  private long addCounter(byte @Nullable [] array, long at, int length, long number) {
    long address = BytesWrites.claim(this, NONE, array, at, length, Long.BYTES);
    try {
      Values.putLong(this, address, number);
      return number;
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
  }

  /** {@return whether the key is new} The value is a run too. */
  public boolean put(
      byte @Nullable [] array,
      long at,
      int length,
      byte @Nullable [] value,
      long valueAt,
      int valueLength) {
    long cell = Search.find(this, array, at, length);
    Headroom.require();
    long address = claim(cell, array, at, length, valueLength);
    try {
      ByteRuns.write(address, value, valueAt, valueLength);
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
    keepAlive();
    return cell == NONE;
  }

  /** {@return the address of the key's value, which now has this length, for a loader to write} */
  public long claim(byte @Nullable [] array, long at, int length, int valueLength) {
    return claim(find(array, at, length), array, at, length, valueLength);
  }

  private long claim(long cell, byte @Nullable [] array, long at, int length, int valueLength) {
    return cell != NONE && Cell.valueLength(cell) == valueLength
        ? Cell.value(cell, length)
        : BytesWrites.claim(this, cell, array, at, length, valueLength);
  }

  /** Sets the value of the entry that a walk is at. */
  void setValue(long slot, int depth, byte[] value) {
    Cell.checkValue(value.length);
    long cell = Chain.cellAt(slot, depth);
    Headroom.require();
    long address =
        Cell.valueLength(cell) == value.length
            ? Cell.value(cell)
            : BytesWrites.change(this, cell, null, 0, Cell.keyLength(cell), value.length);
    try {
      ByteRuns.write(address, value, ByteRuns.ARRAY_START, value.length);
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
    keepAlive();
  }

  public boolean remove(byte @Nullable [] array, long at, int length) {
    long slot = Search.slotOf(this, array, at, length);
    long cell = Search.findFrom(LongLongLine.value(slot), array, at, length);
    if (cell != NONE && Chain.isSingle(slot)) {
      index.removeAt(slot, this);
    } else if (cell != NONE) {
      removeFromChain(slot, Chain.depthOf(slot, cell));
    }
    keepAlive();
    return cell != NONE;
  }

  /** Removes the only entry of a slot that the index is removing. */
  @Override
  public void release(long slot) {
    BytesWrites.unlink(this, slot, 0);
  }

  /** Removes an entry from a chain that has others. */
  public void removeFromChain(long slot, int depth) {
    Headroom.require();
    try {
      BytesWrites.unlink(this, slot, depth);
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
  }

  private void moved(long from, long to) {
    long slot = slotOf(to);
    Chain.repoint(slot, Chain.depthOf(slot, from), to);
  }

  long slotOf(long cell) {
    return index.find(reductionOf(cell));
  }

  long reductionOf(long cell) {
    return reduction.of(null, Cell.key(cell), Cell.keyLength(cell));
  }

  /** {@return whether this table has the key of another's cell, with an equal value} */
  public boolean holds(long foreign) {
    long cell = find(null, Cell.key(foreign), Cell.keyLength(foreign));
    int length = Cell.valueLength(foreign);
    boolean holds =
        cell != NONE
            && Cell.valueLength(cell) == length
            && ByteRuns.equal(null, Cell.value(foreign), Cell.value(cell), length);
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

  /** Notes that a user's walk can go on, which it could not if the index changed. */
  public void walking(Object walk) {
    if (cap.isCapped() && !isWalked()) {
      this.walk = walk;
      walkStamp = keyStamp();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  public void walked(Object walk) {
    if (this.walk == walk) {
      this.walk = null;
      walkStamp = NO_WALK;
    }
  }

  boolean isWalked() {
    return walkStamp == keyStamp();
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
    return cap.maxBytes();
  }

  public long offHeapBytes() {
    return index.offHeapBytes() + arena.footprint();
  }

  @Override
  public Reading reading() {
    Reading keys = index.reading();
    long bytes = keys.offHeapBytes() + arena.footprint();
    var all = new Reading(size, keys.capacity(), bytes, keys.resizes(), keys.reseeds());
    return index.awaitsClose() ? all : all.closed();
  }

  public void clear() {
    if (size() > 0) {
      Headroom.requireForTwo();
      try {
        index.clear();
        cells.clear();
      } catch (Throwable e) {
        index.gate = 0;
        index.failure = e;
        throw e;
      }
      size = 0;
      payload = 0;
      keepAlive();
    }
  }

  /** The cells go first, since the smaller index needs room beside the larger. */
  public void trim() {
    index.checkOpen();
    BytesWrites.trim(this);
    index.trim();
    Reindexing.reseedIfWaiting(this);
  }

  public void ensureCapacity(int entries) {
    index.ensureCapacity(entries);
    Reindexing.reseedIfWaiting(this);
  }

  @Override
  public synchronized void close() {
    if (index.awaitsClose()) {
      index.close();
      arena.close();
      Scope.leave(this);
    }
  }

  /** Keeps the cells' memory as well as the index's. */
  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  public void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
