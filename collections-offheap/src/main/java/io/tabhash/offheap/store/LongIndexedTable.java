package io.tabhash.offheap.store;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Engine;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongPasses;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.LongLongWalk;
import io.tabhash.offheap.table.Reading;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.table.SlotFilter;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The engine of a map whose values do not fit in a slot. A linear table is its index, from each key
 * to a reference into a {@link ValueStore}. The store makes room before the index takes a key, so a
 * failure in either leaves both whole. The index also detects changes during walks and callbacks,
 * and knows whether the map is closed, for both.
 *
 * <p>An object's reference fits an {@code int}, so with {@code int} keys a line holds eight slots.
 *
 * @param <F> the type of the filter of {@code removeIf} and {@code sweep}
 */
@Master(Axis.KEY_AND_VALUE)
public abstract class LongIndexedTable<F> implements Engine, SlotFilter<F> {
  /** What the index yields for an absent key. No reference is negative. */
  public static final long ABSENT = -1;

  /** Anyone may read it. Adding and removing keys is left to this class, which tends the store. */
  public final LongLongLinearTable index;

  LongIndexedTable(String owner, TableConfig config) {
    index = new LongLongLinearTable(owner, config.missingValue(ABSENT));
  }

  LongIndexedTable(LongIndexedTable<F> source) {
    index = source.index.copy();
  }

  abstract ValueStore store();

  /** Runs a filter of the user's on an entry. */
  abstract boolean test(F filter, @Key long key, long reference);

  /** Runs the rest of a constructor, and frees the index if that fails. */
  final <S extends ValueStore> S create(Supplier<S> store) {
    try {
      return store.get();
    } catch (OutOfMemoryError | TableFullException e) {
      index.close();
      throw e;
    }
  }

  /** {@return the key's reference, or {@link #ABSENT}} */
  public final long referenceOf(@Key long key) {
    return index.valueAt(index.find(key));
  }

  /** Loads the keys' lines, and then the places of those that are present. */
  public final void prefetch(@Key long[] keys, int from, int to) {
    boolean cached = Region.isCached(offHeapBytes());
    Objects.checkFromToIndex(from, to, keys.length);
    for (int count; !cached && (count = Batches.nextBlock(from, to)) > 0; from += count) {
      touchPlaces(index.locate(keys, from, count), count);
    }
    keepAlive();
  }

  private void touchPlaces(long[] slots, int count) {
    int present = LongLongPasses.keepValues(index, slots, count);
    ValueStore store = store();
    long sum = 0;
    for (int i = 0; i < present; i++) {
      sum += store.touch(slots[i]);
    }
    Scratch.keep(Scratch.get(), sum);
  }

  /** Grows a full store, unless the key is present. */
  final void reserveFor(@Key long key) {
    if (!index.contains(key)) {
      index.checkBelowMaxSize();
      store().reserve(index.size() + 1);
    }
  }

  /** Removes the entry that a walk over the index is at. */
  public final void removeWalked(LongLongWalk walk) {
    walk.remove(this);
    keepAlive();
  }

  public final int removeIf(F filter) {
    return LongLongScans.removeIf(index, this, filter);
  }

  public final int sweep(int maxSlots, F filter) {
    return LongLongScans.sweep(index, maxSlots, this, filter);
  }

  @Override
  public final boolean matches(F filter, long slot) {
    return test(filter, LongLongLine.key(slot), LongLongLine.value(slot));
  }

  @Override
  public final void release(long slot) {
    store().release(LongLongLine.value(slot));
    keepAlive();
  }

  public final void clear() {
    if (!index.isEmpty()) {
      Headroom.requireForTwo();
      try {
        index.clear();
        store().clear();
      } catch (Throwable e) {
        index.gate = 0;
        index.failure = e;
        throw e;
      }
    }
  }

  public final int capacity() {
    return Math.min(index.capacity(), store().capacity());
  }

  public abstract void ensureCapacity(int entries);

  @Override
  public final TableConfig config() {
    return index.config();
  }

  public final long offHeapBytes() {
    return index.offHeapBytes() + store().offHeapBytes();
  }

  @Override
  public final Reading reading() {
    Reading keys = index.reading();
    ValueStore store = store();
    var both =
        new Reading(
            keys.size(),
            Math.min(keys.capacity(), store.capacity()),
            keys.offHeapBytes() + store.offHeapBytes(),
            keys.resizes(),
            keys.reseeds());
    return index.awaitsClose() ? both : both.closed();
  }

  @Override
  public final synchronized void close() {
    if (index.awaitsClose()) {
      index.close();
      store().close();
      Scope.leave(this);
    }
  }

  /** Keeps the store's memory as well as the index's. */
  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  public final void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
