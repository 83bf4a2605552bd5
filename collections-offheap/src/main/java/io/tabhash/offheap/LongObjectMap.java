package io.tabhash.offheap;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.LongObjectConsumer;
import io.tabhash.LongObjectCursor;
import io.tabhash.LongObjectPredicate;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.internal.json.JsonInput;
import io.tabhash.internal.json.JsonMap;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.serial.LongObjectForm;
import io.tabhash.offheap.store.LongObjectTable;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongBatches;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.Contents;
import io.tabhash.offheap.view.LongLongStreams;
import io.tabhash.offheap.view.LongLongSummaries;
import io.tabhash.offheap.view.LongObjectMapCursor;
import io.tabhash.offheap.view.LongObjectMapView;
import io.tabhash.offheap.view.Metrics;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A map from primitive keys to objects. The keys lie in native memory and the values stay on the
 * heap, where an entry costs one reference. It keeps the contracts of {@link
 * io.tabhash.OffHeapTable}, grows without a pause, and drops its reference to a removed value at
 * once.
 *
 * <p>Null stands for an absent key, so a null value is refused with {@link NullPointerException}.
 * Batches behave as those of {@link io.tabhash.LongLongMap} do.
 *
 * <p>It can be serialized if its values can, and Jackson writes its entries.
 *
 * @param <V> the type of the values
 */
@Master(Axis.KEY_AND_VALUE)
public final class LongObjectMap<V> implements OffHeapTable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final String NAME = "LongObjectMap";

  private final LongObjectTable<V> table;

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
  @JsonIgnore // or Jackson would read a number as an empty table
  public LongObjectMap(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a map.
   *
   * @param config its settings, of which the missing value is ignored
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public LongObjectMap(TableConfig config) {
    this(new LongObjectTable<V>(NAME, config));
  }

  private LongObjectMap(LongObjectTable<V> table) {
    this.table = Scope.enter(table);
  }

  /**
   * Copies a {@code java.util} collection, with the default settings.
   *
   * @param <V> the type of the values
   * @param entries the keys and values
   * @return a new map
   * @throws NullPointerException if one is null
   */
  public static <V> LongObjectMap<V> copyOf(Map<@Key Long, ? extends V> entries) {
    var copy = new LongObjectMap<V>(entries.size());
    copy.table.closeIfFails(() -> copy.asMap().putAll(entries));
    return copy;
  }

  /**
   * How Jackson reads one. Other callers have {@code copyOf}.
   *
   * @param json what it has read
   * @param <V> the type of the values
   * @return a new table
   * @hidden
   */
  @JsonCreator
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public static <V> LongObjectMap<V> fromJacksonValue(JsonInput<JsonMap<String, V>> json) {
    return copyOf(json.object().withKeys(@Key Long::valueOf));
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @return its value, or null
   */
  public @Nullable V get(@Key long key) {
    return table.get(key);
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @param fallback what an absent key yields
   * @return its value, or the fallback
   */
  public V getOrDefault(@Key long key, V fallback) {
    V value = get(key);
    return value == null ? fallback : value;
  }

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  public boolean containsKey(@Key long key) {
    return table.index.contains(key);
  }

  /**
   * Tests for a value, by reading every entry.
   *
   * @param value the value
   * @return whether some key has an equal one
   */
  public boolean containsValue(@Nullable Object value) {
    return table.containsValue(value);
  }

  /**
   * Sets a key's value.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or null if the key was absent
   * @throws io.tabhash.TableFullException if the key is new and the map holds its {@code maxSize}
   */
  public @Nullable V put(@Key long key, V value) {
    return table.put(key, value);
  }

  /**
   * Adds an entry, unless the key is present.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or null if the key was absent
   */
  public @Nullable V putIfAbsent(@Key long key, V value) {
    return table.putIfAbsent(key, value);
  }

  /**
   * Sets a key's value, if the key is present.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or null if the key was absent
   */
  public @Nullable V replace(@Key long key, V value) {
    return table.exchange(table.referenceOf(key), value);
  }

  /**
   * Removes a key.
   *
   * @param key the key
   * @return the previous value, or null if the key was absent
   */
  public @Nullable V remove(@Key long key) {
    return table.remove(key);
  }

  /**
   * Looks a key up and, if it is absent, stores the function's result, unless that is null.
   *
   * @param key the key
   * @param function makes a value from the key; it must not add or remove keys
   * @return the key's value, or null if it stays absent
   */
  public @Nullable V computeIfAbsent(
      @Key long key, @Key LongFunction<? extends @Nullable V> function) {
    return table.computeIfAbsent(key, function);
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
      @Key long key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return table.merge(key, value, function);
  }

  /**
   * Looks up every key.
   *
   * @param keys the keys
   * @param results receives each value, or null; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  public int getAll(@Key long[] keys, @Nullable V[] results) {
    table.index.checkOpen();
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
  public int getAll(@Key long[] keys, @Nullable V[] results, int from, int to) {
    return table.getAll(keys, results, from, to);
  }

  /**
   * Tests for every key.
   *
   * @param keys the keys
   * @param found receives whether each key is present; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  public int containsEach(@Key long[] keys, boolean[] found) {
    table.index.checkOpen();
    Batches.checkRoom(keys.length, found.length);
    return containsEach(keys, found, 0, keys.length);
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
  public int containsEach(@Key long[] keys, boolean[] found, int from, int to) {
    return LongLongBatches.containsEach(table.index, keys, found, from, to);
  }

  /**
   * Puts every entry. If a key is repeated, its last value wins.
   *
   * @param keys the keys
   * @param newValues the values, one for each key
   * @throws IllegalArgumentException if the lengths do not match
   */
  public void putAll(@Key long[] keys, V[] newValues) {
    table.index.checkOpen();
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
  public void putAll(@Key long[] keys, V[] newValues, int from, int to) {
    table.putAll(keys, newValues, from, to);
  }

  /**
   * Puts every entry of another map.
   *
   * @param other the map to copy from
   */
  public void putAll(LongObjectMap<? extends V> other) {
    table.index.checkOpen();
    Refusals.whileCopying(() -> other.forEach(this::put));
  }

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the map fits the cache. Pass the next few hundred keys,
   * and at most a few thousand, or the first ones are evicted before you use them. It loads the
   * references to the values, but not the objects.
   *
   * @param keys the keys, present or not
   */
  public void prefetch(@Key long[] keys) {
    prefetch(keys, 0, keys.length);
  }

  /**
   * Runs {@code prefetch} for a range of keys.
   *
   * @param keys the keys
   * @param from the first index
   * @param to the index after the last
   * @throws IndexOutOfBoundsException if the range does not lie within the array
   */
  public void prefetch(@Key long[] keys, int from, int to) {
    table.prefetch(keys, from, to);
  }

  /**
   * Removes every key.
   *
   * @param keys the keys
   * @return how many entries were removed
   */
  public int removeAll(@Key long[] keys) {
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
  public int removeAll(@Key long[] keys, int from, int to) {
    return table.removeAll(keys, from, to);
  }

  /**
   * Acts on every entry.
   *
   * @param action the action, which must not add or remove keys
   */
  public void forEach(LongObjectConsumer<? super V> action) {
    table.forEach(action);
  }

  /**
   * Removes the entries that match.
   *
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  public int removeIf(LongObjectPredicate<? super V> filter) {
    return table.removeIf(filter);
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
    return table.sweep(maxSlots, filter);
  }

  /** {@return a new cursor, before the first entry} */
  public LongObjectCursor<V> cursor() {
    return new LongObjectMapCursor<>(table);
  }

  /** {@return the keys, in iteration order} */
  public @Key LongStream keys() {
    return LongKeys.stream(LongLongStreams.keys(table.index));
  }

  /** {@return the values, in iteration order} */
  public Stream<V> values() {
    return LongLongStreams.values(table.index).mapToObj(table::valueOf);
  }

  /** {@return a live view, by the rules of {@link io.tabhash.LongLongMap#asMap}} */
  public Map<@Key Long, V> asMap() {
    return new LongObjectMapView<>(this, table);
  }

  /** {@return {@link #asMap}, as a bean property} */
  @Override
  public Map<@Key Long, V> getEntries() {
    return asMap();
  }

  /**
   * What Jackson writes. Other callers have no use for it.
   *
   * @return the entries
   * @hidden
   */
  @JsonValue
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public JsonMap<@Key Long, V> asJacksonValue() {
    return new JsonMap<>(asMap());
  }

  /**
   * Replaces all entries, for tools that read a bean.
   *
   * @param entries the new keys and values
   * @throws NullPointerException if one is null; the map is then unchanged
   * @throws io.tabhash.TableFullException if they are more than {@code maxSize}, or than its scope
   *     has room for; likewise
   */
  public void setEntries(Map<@Key Long, V> entries) {
    Contents.replace(this, table.config(), asMap(), entries);
  }

  @Override
  public int size() {
    return table.index.size();
  }

  @Override
  public boolean isEmpty() {
    return table.index.isEmpty();
  }

  @Override
  public void clear() {
    table.clear();
  }

  @Override
  public int capacity() {
    return table.capacity();
  }

  @Override
  public void ensureCapacity(int entries) {
    table.ensureCapacity(entries);
  }

  @Override
  public void trim() {
    table.trim();
  }

  @Override
  public long sweepLaps() {
    return table.index.sweepLaps();
  }

  @Override
  public long offHeapBytes() {
    return table.offHeapBytes();
  }

  @Override
  public TableStats stats() {
    return LongLongSummaries.stats(table.index);
  }

  @Override
  public TableMXBean metrics() {
    return Metrics.of(table);
  }

  /**
   * {@inheritDoc}
   *
   * <p>The values are not copied: both maps refer to the same objects.
   */
  @Override
  public LongObjectMap<V> copy() {
    return new LongObjectMap<>(table.copy());
  }

  @Override
  public void close() {
    table.close();
  }

  /** {@return whether the other is a {@code LongObjectMap} with equal entries} */
  @Override
  public boolean equals(@Nullable Object other) {
    table.index.checkOpen();
    return other instanceof LongObjectMap<?> that
        && that.size() == size()
        && keys().allMatch(key -> Objects.equals(get(key), that.get(key)));
  }

  /** {@return the hash code of a {@code HashMap} with the same entries} */
  @Override
  public int hashCode() {
    return (int) keys().map(key -> LongKeys.boxedHash(key) ^ Objects.hashCode(get(key))).sum();
  }

  /** {@return the entries as {@code java.util} prints them, up to the first hundred} */
  @Override
  @SuppressWarnings("ReferenceEquality") // printing the map inside itself would never end
  public String toString() {
    return LongLongSummaries.text(
        table.index,
        reference -> {
          V value = table.valueOf(reference);
          return value == this ? "(this Map)" : String.valueOf(value);
        });
  }

  /**
   * Writes the serialized form.
   *
   * @serialData the settings, the size as an {@code int}, and each key as a {@code long} followed
   *     by its value
   * @param out the stream
   * @throws IOException if writing fails
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    LongObjectForm.write(out, table);
  }

  /**
   * Reads the serialized form.
   *
   * @param in the stream
   * @throws IOException if it fails, or is damaged
   * @throws ClassNotFoundException if it names a class that is missing
   */
  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    LongObjectForm.read(in, this, NAME);
  }
}
