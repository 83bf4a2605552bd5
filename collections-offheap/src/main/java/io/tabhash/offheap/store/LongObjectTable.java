package io.tabhash.offheap.store;

import io.tabhash.LongObjectConsumer;
import io.tabhash.LongObjectPredicate;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.LongLongWalk;
import io.tabhash.offheap.table.Plan;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.SlotAction;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a map of objects. Null stands for an absent key.
 *
 * @param <V> the type of the values
 */
@Master(Axis.KEY_AND_VALUE)
public final class LongObjectTable<V> extends LongIndexedTable<LongObjectPredicate<? super V>>
    implements SlotAction<LongObjectConsumer<? super V>> {
  private ReferenceStore<V> values;

  public LongObjectTable(String owner, TableConfig config) {
    super(owner, config);
    values =
        create(
            () -> new ReferenceStore<>(Plan.firstEntries(config), Plan.isSizedInAdvance(config)));
  }

  private LongObjectTable(LongObjectTable<V> source) {
    super(source);
    values = create(() -> new ReferenceStore<>(source.values));
  }

  public LongObjectTable<V> copy() {
    return new LongObjectTable<>(this);
  }

  public @Nullable V get(@Key long key) {
    return values.getOrNull(referenceOf(key));
  }

  /** The reference must be one that the index holds. */
  public V valueOf(long reference) {
    return values.get(reference);
  }

  /** {@return the value that the reference had, or null if it is ABSENT} */
  public @Nullable V exchange(long reference, V value) {
    Objects.requireNonNull(value, "value");
    if (reference == ABSENT) {
      return null;
    }
    V previous = values.get(reference);
    values.set(reference, value);
    return previous;
  }

  public boolean containsValue(@Nullable Object value) {
    index.checkOpen();
    return value != null && values.contains(value);
  }

  public @Nullable V put(@Key long key, V value) {
    return exchange(addIfAbsent(key, value), value);
  }

  public @Nullable V putIfAbsent(@Key long key, V value) {
    long reference = addIfAbsent(key, value);
    return values.getOrNull(reference);
  }

  /** {@return the reference that the key had, or ABSENT once it is added with this value} */
  private long addIfAbsent(@Key long key, V value) {
    Objects.requireNonNull(value, "value");
    if (index.size() >= values.room()) {
      reserveFor(key);
    }
    Headroom.require();
    long slot = index.claim(key, ABSENT);
    try {
      long reference = LongLongLine.value(slot);
      if (reference == ABSENT) {
        LongLongLine.setValue(slot, values.add(value));
      }
      keepAlive();
      return reference;
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
  }

  public @Nullable V remove(@Key long key) {
    Headroom.require();
    long reference = index.remove(key);
    try {
      V previous = values.getOrNull(reference);
      if (reference != ABSENT) {
        values.release(reference);
      }
      keepAlive();
      return previous;
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
  }

  public @Nullable V computeIfAbsent(
      @Key long key, @Key LongFunction<? extends @Nullable V> function) {
    Objects.requireNonNull(function, "function");
    V value = get(key);
    return value != null ? value : compute(key, function);
  }

  private @Nullable V compute(@Key long key, @Key LongFunction<? extends @Nullable V> function) {
    long expected = index.changes();
    V value = function.apply(key);
    index.checkUnchanged(expected);
    if (value != null) {
      addIfAbsent(key, value);
    }
    return value;
  }

  public @Nullable V merge(
      @Key long key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function, "function");
    long reference = addIfAbsent(key, value);
    if (reference == ABSENT) {
      return value;
    }
    long expected = index.changes();
    V merged = function.apply(values.get(reference), value);
    index.checkUnchanged(expected);
    if (merged == null) {
      remove(key);
    } else {
      values.set(reference, merged);
    }
    return merged;
  }

  public int getAll(@Key long[] keys, @Nullable V[] results, int from, int to) {
    index.checkOpen();
    Batches.checkRange(from, to, keys.length, results.length);
    return index.prefersPasses(to - from)
        ? getBlocks(keys, results, from, to)
        : getEach(keys, results, from, to);
  }

  private int getEach(@Key long[] keys, @Nullable V[] results, int from, int to) {
    int found = 0;
    for (int i = from; i < to; i++) {
      V value = get(keys[i]);
      results[i] = value;
      found += value == null ? 0 : 1;
    }
    return found;
  }

  private int getBlocks(@Key long[] keys, @Nullable V[] results, int from, int to) {
    int found = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      long[] slots = index.locate(keys, from, count);
      for (int i = 0; i < count; i++) {
        results[from + i] = values.getOrNull(LongLongLine.value(slots[i]));
        found += index.presence(slots[i]);
      }
    }
    keepAlive();
    return found;
  }

  public void putAll(@Key long[] keys, V[] newValues, int from, int to) {
    index.checkOpen();
    Batches.checkRange(from, to, keys.length, newValues.length);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      index.fetchIfItPays(keys, from, count);
      for (int i = from; i < from + count; i++) {
        try {
          put(keys[i], newValues[i]);
        } catch (TableFullException full) {
          throw Refusals.ofBatch(full, i);
        }
      }
    }
  }

  public int removeAll(@Key long[] keys, int from, int to) {
    int before = index.size();
    Objects.checkFromToIndex(from, to, keys.length);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      index.fetchIfItPays(keys, from, count);
      for (int i = from; i < from + count; i++) {
        remove(keys[i]);
      }
    }
    return before - index.size();
  }

  public void forEach(LongObjectConsumer<? super V> action) {
    LongLongScans.forEach(index, this, action);
  }

  @Override
  public void accept(LongObjectConsumer<? super V> action, long slot) {
    action.accept(LongLongLine.key(slot), values.get(LongLongLine.value(slot)));
  }

  @Override
  boolean test(LongObjectPredicate<? super V> filter, @Key long key, long reference) {
    return filter.test(key, values.get(reference));
  }

  @Override
  public void ensureCapacity(int entries) {
    index.ensureCapacity(entries);
    values.reserve(Math.min(entries, index.plan.maxSize));
  }

  public void trim() {
    index.trim();
    if (!index.plan.fixed && values.capacity() > index.size()) {
      compact();
    }
  }

  private void compact() {
    ReferenceStore<V> old = values;
    var fitted = new ReferenceStore<V>(index.size(), /* inAdvance= */ true);
    index.relocated(); // a merge in progress holds a reference
    var walk = new LongLongWalk(index);
    Headroom.require();
    try {
      values = fitted;
      while (walk.moveNext()) {
        walk.setWideValue(values.add(old.get(walk.wideValue())));
      }
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
    old.close();
  }

  @Override
  ValueStore store() {
    return values;
  }
}
