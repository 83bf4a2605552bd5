package io.tabhash.offheap;

import io.tabhash.LongObjectConsumer;
import io.tabhash.LongObjectCursor;
import io.tabhash.LongObjectPredicate;
import io.tabhash.TableConfig;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A map from {@code long} keys to objects. The keys lie in native memory and the values stay on the
 * heap, where an entry costs one reference. It keeps the contracts of {@link
 * io.tabhash.OffHeapTable}, grows without a pause on either side, and lets go of a removed value at
 * once.
 *
 * <p>Null stands for an absent key, so a null value is refused with {@link NullPointerException}.
 * Batches behave as those of {@link io.tabhash.LongLongMap} do.
 *
 * @param <V> the type of the values
 */
public final class LongObjectMap<V> extends IndexedTable<LongObjectPredicate<? super V>> {
  private References<V> values;

  /** Creates a small map that grows as needed. */
  public LongObjectMap() {
    this(TableConfig.defaults());
  }

  /**
   * Creates a map that is sized in advance.
   *
   * @param expectedSize how many entries fit before it grows
   * @throws IllegalArgumentException if that is negative
   */
  public LongObjectMap(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a map.
   *
   * @param config its settings, of which the missing value is ignored
   * @throws IllegalStateException if the JVM lacks the flag for native memory; the message names it
   */
  public LongObjectMap(TableConfig config) {
    super(config);
    values = create(() -> new References<>(config.expectedSize(), config.maxSize()));
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @return its value, or null
   */
  public @Nullable V get(long key) {
    checkOpen();
    return values.getOrNull(index.get(key));
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @param fallback what an absent key yields
   * @return its value, or the fallback
   */
  public V getOrDefault(long key, V fallback) {
    V value = get(key);
    return value == null ? fallback : value;
  }

  /**
   * Tests for a value, by reading every entry.
   *
   * @param value the value
   * @return whether some key has an equal one
   */
  public boolean containsValue(@Nullable Object value) {
    checkOpen();
    return value != null && values.contains(value);
  }

  /**
   * Sets a key's value.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or null if the key was absent
   * @throws io.tabhash.TableFullException if the key is new and the map holds its {@code maxSize}
   */
  public @Nullable V put(long key, V value) {
    return exchange(addIfAbsent(key, value), value);
  }

  /**
   * Adds an entry, unless the key is present.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or null if the key was absent
   */
  public @Nullable V putIfAbsent(long key, V value) {
    return values.getOrNull(addIfAbsent(key, value));
  }

  /**
   * Sets a key's value, if the key is present.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or null if the key was absent
   */
  public @Nullable V replace(long key, V value) {
    checkOpen();
    return exchange(index.get(key), Objects.requireNonNull(value, "value"));
  }

  /**
   * Removes a key.
   *
   * @param key the key
   * @return the previous value, or null if the key was absent
   */
  public @Nullable V remove(long key) {
    checkOpen();
    long reference = index.remove(key);
    if (reference == ABSENT) {
      return null;
    }
    V previous = values.get(reference);
    values.release(reference);
    keepAlive();
    return previous;
  }

  /**
   * Looks a key up and, if it is absent, stores the function's result, unless that is null.
   *
   * @param key the key
   * @param function makes a value from the key; it must not add or remove keys
   * @return the key's value, or null if it stays absent
   */
  public @Nullable V computeIfAbsent(long key, LongFunction<? extends @Nullable V> function) {
    Objects.requireNonNull(function, "function");
    V value = get(key);
    return value != null ? value : compute(key, function);
  }

  private @Nullable V compute(long key, LongFunction<? extends @Nullable V> function) {
    index.checkBelowMaxSize();
    long expected = index.changes;
    V value = function.apply(key);
    index.checkUnchanged(expected);
    if (value != null) {
      addIfAbsent(key, value);
    }
    return value;
  }

  /**
   * Stores the value for an absent key, or combines it with a present key's.
   *
   * @param key the key
   * @param value the value
   * @param function takes the old value and the given one, and yields the new one, or null to
   *     remove the key; it must not add or remove keys itself
   * @return the new value, or null if the key was removed
   */
  public @Nullable V merge(
      long key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function, "function");
    long reference = addIfAbsent(key, value);
    if (reference == ABSENT) {
      return value;
    }
    long expected = index.changes;
    V merged = function.apply(values.get(reference), value);
    index.checkUnchanged(expected);
    if (merged == null) {
      remove(key);
    } else {
      values.set(reference, merged);
    }
    return merged;
  }

  /**
   * Looks up every key.
   *
   * @param keys the keys
   * @param results receives each value, or null; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  public int getAll(long[] keys, @Nullable V[] results) {
    checkOpen();
    Batches.checkRoom(keys.length, results.length);
    return getAll(keys, results, 0, keys.length);
  }

  /**
   * Runs {@code getAll} for a range of keys.
   *
   * @param keys the keys
   * @param results receives each value, or null
   * @param from the first index, in both arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  public int getAll(long[] keys, @Nullable V[] results, int from, int to) {
    checkOpen();
    Batches.checkRange(from, to, keys.length, results.length);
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

  /**
   * Tests for every key.
   *
   * @param keys the keys
   * @param found receives whether each key is present; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  public int containsEach(long[] keys, boolean[] found) {
    checkOpen();
    return index.containsEach(keys, found);
  }

  /**
   * Runs {@code containsEach} for a range of keys.
   *
   * @param keys the keys
   * @param found receives whether each key is present
   * @param from the first index, in both arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    checkOpen();
    return index.containsEach(keys, found, from, to);
  }

  /**
   * Puts every entry. Of a repeated key, the last value wins.
   *
   * @param keys the keys
   * @param newValues the values, one for each key
   * @throws IllegalArgumentException if the lengths do not match
   */
  public void putAll(long[] keys, V[] newValues) {
    checkOpen();
    Batches.checkPaired(keys.length, newValues.length);
    putAll(keys, newValues, 0, keys.length);
  }

  /**
   * Runs {@code putAll} for a range of keys.
   *
   * @param keys the keys
   * @param newValues the values, one for each key
   * @param from the first index, in both arrays alike
   * @param to the index after the last
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  public void putAll(long[] keys, V[] newValues, int from, int to) {
    checkOpen();
    Batches.checkRange(from, to, keys.length, newValues.length);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      index.fetch(keys, from, count, Scratch.get());
      for (int i = from; i < from + count; i++) {
        put(keys[i], newValues[i]);
      }
    }
  }

  /**
   * Puts every entry of another map.
   *
   * @param other the map to copy from
   */
  public void putAll(LongObjectMap<? extends V> other) {
    checkOpen();
    other.forEach(this::put);
  }

  /**
   * Removes every key.
   *
   * @param keys the keys
   * @return how many entries were removed
   */
  public int removeAll(long[] keys) {
    return removeAll(keys, 0, keys.length);
  }

  /**
   * Runs {@code removeAll} for a range of keys.
   *
   * @param keys the keys
   * @param from the first index
   * @param to the index after the last
   * @return how many entries were removed
   * @throws IndexOutOfBoundsException if the range does not lie within the array
   */
  public int removeAll(long[] keys, int from, int to) {
    int before = size();
    Objects.checkFromToIndex(from, to, keys.length);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      index.fetch(keys, from, count, Scratch.get());
      for (int i = from; i < from + count; i++) {
        remove(keys[i]);
      }
    }
    return before - size();
  }

  /**
   * Acts on every entry.
   *
   * @param action the action, which must not add or remove keys
   */
  public void forEach(LongObjectConsumer<? super V> action) {
    checkOpen();
    Objects.requireNonNull(action, "action");
    index.forEach((key, reference) -> action.accept(key, values.get(reference)));
  }

  /**
   * Removes the entries that match.
   *
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  public int removeIf(LongObjectPredicate<? super V> filter) {
    return removeEach(filter);
  }

  /**
   * Runs {@code removeIf} on the next slice of the map, as {@link io.tabhash.LongLongMap#sweep}
   * does.
   *
   * @param maxSlots the slice's size, at least 1
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  public int sweep(int maxSlots, LongObjectPredicate<? super V> filter) {
    return sweepSlice(maxSlots, filter);
  }

  /** {@return a new cursor, before the first entry} */
  public LongObjectCursor<V> cursor() {
    return new Cursor();
  }

  /** {@return the values, in iteration order} */
  public Stream<V> values() {
    checkOpen();
    return index.values().mapToObj(reference -> values.get(reference));
  }

  /** {@return a live view, by the rules of {@link io.tabhash.LongLongMap#asMap}} */
  public Map<Long, V> asMap() {
    return new LongObjectMapView<>(this);
  }

  @Override
  public void trim() {
    checkOpen();
    index.trim();
    if (!index.fixed && values.capacity() > index.size) {
      compact();
    }
  }

  private void compact() {
    References<V> old = values;
    values = new References<>(index.size, index.maxSize);
    index.relocated(); // a merge in progress holds a reference
    for (var walk = new LongLongWalk(index); walk.moveNext(); ) {
      walk.setWideValue(values.add(old.get(walk.wideValue())));
    }
    old.close();
  }

  /** {@return whether the other is a {@code LongObjectMap} with equal entries} */
  @Override
  public boolean equals(@Nullable Object other) {
    checkOpen();
    return other instanceof LongObjectMap<?> that
        && that.size() == size()
        && keys().allMatch(key -> Objects.equals(get(key), that.get(key)));
  }

  /** {@return the hash code of a {@code HashMap} with the same entries} */
  @Override
  public int hashCode() {
    return keys().mapToInt(key -> Long.hashCode(key) ^ Objects.hashCode(get(key))).sum();
  }

  /** {@return the entries as {@code java.util} prints them, up to the first hundred} */
  @Override
  @SuppressWarnings("ReferenceEquality") // printing the map inside itself would never end
  public String toString() {
    return describe(
        reference -> {
          V value = values.get(reference);
          return value == this ? "(this Map)" : String.valueOf(value);
        });
  }

  /** {@return the reference that the key had, or ABSENT once it is added with this value} */
  private long addIfAbsent(long key, V value) {
    Objects.requireNonNull(value, "value");
    long slot = claim(key, values.capacity());
    long reference = LongLongLine.value(slot);
    if (reference == ABSENT) {
      LongLongLine.setValue(slot, values.add(value));
    }
    keepAlive();
    return reference;
  }

  private @Nullable V exchange(long reference, V value) {
    if (reference == ABSENT) {
      return null;
    }
    V previous = values.get(reference);
    values.set(reference, value);
    return previous;
  }

  @Override
  Store store() {
    return values;
  }

  @Override
  boolean matches(LongObjectPredicate<? super V> filter, long key, long reference) {
    return filter.test(key, values.get(reference));
  }

  private final class Cursor extends Walk implements LongObjectCursor<V> {
    @Override
    public V value() {
      return values.get(reference());
    }

    @Override
    public void setValue(V value) {
      values.set(reference(), Objects.requireNonNull(value, "value"));
    }
  }
}
