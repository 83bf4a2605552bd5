package io.tabhash.offheap;

import io.tabhash.LongLongPredicate;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A map whose values do not fit in a slot. A linear map is its index, from each key to a reference
 * into a {@link Store}. The store makes room before the index takes a key, so a failure in either
 * leaves both whole. The index also detects changes during walks and callbacks, for both.
 *
 * @param <F> the type of the filter of {@code removeIf} and {@code sweep}
 */
abstract class IndexedTable<F> implements OffHeapTable {
  /** What the index yields for an absent key. No reference is negative. */
  static final long ABSENT = -1;

  final LongLongLinearMap index;

  private final Remover remover = new Remover();

  IndexedTable(TableConfig config) {
    index = new LongLongLinearMap(config.missingValue(ABSENT));
  }

  abstract Store store();

  /** Runs the rest of a constructor, and frees the index if that fails. */
  final <S extends Store> S create(Supplier<S> store) {
    try {
      return store.get();
    } catch (OutOfMemoryError e) {
      index.close();
      throw e;
    }
  }

  /**
   * {@return the key's slot in the index} If the key is new, the slot holds {@link #ABSENT}, and
   * the caller must fill it with a reference, for which the store has room.
   */
  final long claim(long key, int storeCapacity) {
    checkOpen();
    return index.size < storeCapacity ? index.claim(key, ABSENT) : claimWhenFull(key);
  }

  private long claimWhenFull(long key) {
    long slot = index.find(key);
    if (slot != index.absent) {
      return slot;
    }
    index.checkBelowMaxSize();
    store().reserve(index.size + 1);
    return index.claim(key, ABSENT);
  }

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  public boolean containsKey(long key) {
    checkOpen();
    return index.containsKey(key);
  }

  /** {@return the keys, in iteration order} */
  public LongStream keys() {
    checkOpen();
    return index.keys();
  }

  /** Runs a filter of the user's on an entry. */
  abstract boolean matches(F filter, long key, long reference);

  final int removeEach(F filter) {
    F outer = remover.swap(filter);
    try {
      return index.removeIf(remover);
    } finally {
      remover.filter = outer;
    }
  }

  final int sweepSlice(int maxSlots, F filter) {
    F outer = remover.swap(filter);
    try {
      return index.sweep(maxSlots, remover);
    } finally {
      remover.filter = outer;
    }
  }

  @Override
  public int size() {
    checkOpen();
    return index.size;
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public void clear() {
    if (!isEmpty()) {
      index.clear();
      store().clear();
    }
  }

  @Override
  public int capacity() {
    checkOpen();
    return Math.min(index.capacity(), store().capacity());
  }

  @Override
  public void ensureCapacity(int entries) {
    checkOpen();
    index.ensureCapacity(entries);
    store().reserve(Math.min(entries, index.maxSize));
  }

  @Override
  public long sweepLaps() {
    checkOpen();
    return index.sweepLaps();
  }

  @Override
  public long offHeapBytes() {
    checkOpen();
    return index.offHeapBytes() + store().offHeapBytes();
  }

  @Override
  public TableStats stats() {
    checkOpen();
    return index.stats();
  }

  @Override
  public void close() {
    index.close();
    store().close();
  }

  final void checkOpen() {
    if (index.isClosed()) {
      throw new IllegalStateException("this " + getClass().getSimpleName() + " is closed");
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  final void keepAlive() {
    Reference.reachabilityFence(this);
  }

  /** {@return the entries as {@code java.util} prints them, up to the first hundred} */
  final String describe(LongFunction<String> value) {
    if (index.isClosed()) {
      return getClass().getSimpleName() + "[closed]";
    }
    var text = new StringJoiner(", ", "{", "}");
    var walk = new LongLongWalk(index);
    for (int shown = 0; shown < 100 && walk.moveNext(); shown++) {
      text.add(walk.key() + "=" + value.apply(walk.wideValue()));
    }
    return (walk.remaining() > 0 ? text.add("... " + walk.remaining() + " more") : text).toString();
  }

  /** The index's filter, which releases what it matches. Reused, so a sweep allocates nothing. */
  private final class Remover implements LongLongPredicate {
    @Nullable F filter;

    @Nullable F swap(F next) {
      checkOpen();
      F previous = filter;
      filter = Objects.requireNonNull(next, "filter");
      return previous;
    }

    @Override
    public boolean test(long key, long reference) {
      long expected = index.changes;
      boolean matches = matches(Objects.requireNonNull(filter), key, reference);
      index.checkUnchanged(expected);
      if (matches) {
        store().release(reference);
      }
      return matches;
    }
  }

  /** A walk over the index that releases what it removes, and keeps the store alive. */
  class Walk {
    private final LongLongWalk walk;

    Walk() {
      checkOpen();
      walk = new LongLongWalk(index);
    }

    public final boolean moveNext() {
      checkOpen();
      return walk.moveNext();
    }

    public final long key() {
      checkOpen();
      return walk.key();
    }

    public final void remove() {
      store().release(reference());
      walk.remove();
      keepAlive();
    }

    public final void reset() {
      checkOpen();
      walk.reset();
    }

    final long reference() {
      checkOpen();
      return walk.wideValue();
    }
  }
}
