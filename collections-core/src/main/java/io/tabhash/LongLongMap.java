package io.tabhash;

import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.internal.TemporaryFile;
import io.tabhash.internal.json.JsonMap;
import io.tabhash.internal.variant.IntegersOnly;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.KeyToValue;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/**
 * A map between primitives that keeps the contracts of {@link OffHeapTable}. Two maps of this
 * interface are equal when their entries are, and have the hash code of a {@code HashMap} of those
 * entries.
 *
 * <p>A {@code double} value is stored bit for bit, and compared as {@link Double#equals} does: NaN
 * equals NaN, and 0.0 differs from -0.0.
 *
 * <p>A batch gives the same result as one call per key, in order, but overlaps its cache misses. If
 * it throws part-way, the keys before the failing one have taken effect.
 */
@Master({Axis.KEY, Axis.VALUE})
public interface LongLongMap extends OffHeapTable {
  /** {@return what an absent key yields; it can still be stored} */
  @Value
  long missingValue();

  /**
   * Looks a key up.
   *
   * @param key the key
   * @return its value, or {@link #missingValue}
   */
  @Value
  long get(@Key long key);

  /**
   * Looks a key up.
   *
   * @param key the key
   * @param fallback what an absent key yields
   * @return its value, or the fallback
   */
  @Value
  long getOrDefault(@Key long key, @Value long fallback);

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  boolean containsKey(@Key long key);

  /**
   * Tests for a value, by reading every entry.
   *
   * @param value the value
   * @return whether some key has it
   */
  boolean containsValue(@Value long value);

  /**
   * Sets a key's value.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or {@link #missingValue} if the key was absent
   * @throws TableFullException if the key is new and the map holds its {@code maxSize}
   */
  @Value
  long put(@Key long key, @Value long value);

  /**
   * Adds an entry, unless the key is present.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or {@link #missingValue} if the key was absent
   */
  @Value
  long putIfAbsent(@Key long key, @Value long value);

  /**
   * Sets a key's value, if the key is present.
   *
   * @param key the key
   * @param value the value
   * @return the previous value, or {@link #missingValue} if the key was absent
   */
  @Value
  long replace(@Key long key, @Value long value);

  /**
   * Removes a key.
   *
   * @param key the key
   * @return the previous value, or {@link #missingValue} if the key was absent
   */
  @Value
  long remove(@Key long key);

  /**
   * Adds to a key's value. An absent key counts as 0. A sum of integers that overflows wraps round.
   *
   * @param key the key
   * @param delta what to add
   * @return the new value
   */
  @Value
  long addAndGet(@Key long key, @Value long delta);

  /**
   * Adds to a key's value. An absent key counts as 0. A sum of integers that overflows wraps round.
   *
   * @param key the key
   * @param delta what to add
   * @return the previous value, or 0 if the key was absent
   */
  @Value
  long getAndAdd(@Key long key, @Value long delta);

  /**
   * Adds to a key's value as {@link #addAndGet} does, and removes the entry if the sum is 0.
   *
   * @param key the key
   * @param delta what to add
   * @return the sum
   * @throws TableFullException if the key is new, the delta is not 0, and the map is full
   */
  @IntegersOnly
  default @Value long addOrRemove(@Key long key, @Value long delta) {
    @Value long sum = getOrDefault(key, 0) + delta;
    if (sum == 0) {
      remove(key);
    } else {
      put(key, sum);
    }
    return sum;
  }

  /**
   * Looks a key up and, if it is absent, stores the function's result, even if that is the missing
   * value.
   *
   * @param key the key
   * @param function makes a value from the key; it must not add or remove keys
   * @return the key's value
   */
  @Value
  long computeIfAbsent(@Key long key, @KeyToValue LongUnaryOperator function);

  /**
   * Stores the value for an absent key, or combines it with a present key's. It never removes.
   *
   * @param key the key
   * @param value the value
   * @param function takes the old value and the given one; it must not add or remove keys
   * @return the new value
   */
  @Value
  long merge(@Key long key, @Value long value, @Value LongBinaryOperator function);

  /**
   * Looks up every key. One array may serve as both arguments.
   *
   * @param keys the keys
   * @param values receives each value, or {@link #missingValue}; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  int getAll(@Key long[] keys, @Value long[] values);

  /**
   * Runs {@code getAll} for a range of keys.
   *
   * @param keys the keys
   * @param values receives each value, or {@link #missingValue}
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  int getAll(@Key long[] keys, @Value long[] values, int from, int to);

  /**
   * Tests for every key.
   *
   * @param keys the keys
   * @param found receives whether each key is present; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  int containsEach(@Key long[] keys, boolean[] found);

  /**
   * Runs {@code containsEach} for a range of keys.
   *
   * @param keys the keys
   * @param found receives whether each key is present
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  int containsEach(@Key long[] keys, boolean[] found, int from, int to);

  /**
   * Puts every entry. If a key is repeated, its last value wins.
   *
   * @param keys the keys
   * @param values the values, one for each key
   * @throws IllegalArgumentException if the lengths do not match
   */
  void putAll(@Key long[] keys, @Value long[] values);

  /**
   * Runs {@code putAll} for a range of keys.
   *
   * @param keys the keys
   * @param values the values, one for each key
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  void putAll(@Key long[] keys, @Value long[] values, int from, int to);

  /**
   * Puts every entry of another map.
   *
   * @param other the map to copy from
   */
  void putAll(LongLongMap other);

  /**
   * Adds to every key's value, as {@link #addAndGet} does.
   *
   * @param keys the keys
   * @param deltas what to add, one for each key
   * @throws IllegalArgumentException if the lengths do not match
   */
  void addAll(@Key long[] keys, @Value long[] deltas);

  /**
   * Runs {@code addAll} for a range of keys.
   *
   * @param keys the keys
   * @param deltas what to add, one for each key
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  void addAll(@Key long[] keys, @Value long[] deltas, int from, int to);

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the map fits the cache. Pass the next few hundred keys,
   * and at most a few thousand, or the first ones are evicted before you use them.
   *
   * @param keys the keys, present or not
   */
  default void prefetch(@Key long[] keys) {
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
  default void prefetch(@Key long[] keys, int from, int to) {
    Objects.checkFromToIndex(from, to, keys.length);
  }

  /**
   * Removes every key.
   *
   * @param keys the keys
   * @return how many entries were removed
   */
  int removeAll(@Key long[] keys);

  /**
   * Runs {@code removeAll} for a range of keys.
   *
   * @param keys the keys
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @return how many entries were removed
   * @throws IndexOutOfBoundsException if the range does not lie within the array
   */
  int removeAll(@Key long[] keys, int from, int to);

  /**
   * Acts on every entry.
   *
   * @param action the action, which must not add or remove keys
   */
  void forEach(LongLongConsumer action);

  /**
   * Removes the entries that match.
   *
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  int removeIf(LongLongPredicate filter);

  /**
   * Runs {@code removeIf} on the next slice of the table, for expiry within a latency budget. A
   * call covers the entries that belong to about {@code maxSlots} slots, and stops at the end of a
   * lap.
   *
   * <p>A lap visits every entry that is present throughout, some perhaps twice, whatever is written
   * between the calls. Its order is not the iteration order. A reseed restarts the lap, and a
   * resize may. In a cuckoo table, an entry that an insertion displaces may have to wait for a
   * later lap.
   *
   * <p>To keep up with arrivals, sweep at least four slots for each key that is added. Expired
   * entries then take about a sixth of the capacity.
   *
   * @param maxSlots the slice's size, at least 1
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  int sweep(int maxSlots, LongLongPredicate filter);

  /** {@return a new cursor, before the first entry} */
  LongLongCursor cursor();

  /** {@return the keys, in iteration order} */
  @Key
  LongStream keys();

  /** {@return the values, in iteration order} */
  @Value
  LongStream values();

  /**
   * A live view that keeps the whole {@link Map} contract, at the price of boxing. It refuses null
   * keys and values, and answers a query with null or another type as for an absent key. An entry
   * is a copy whose {@code setValue} writes through. The view is serializable if the map is.
   *
   * @return the view, which keeps this map's memory alive
   */
  Map<@Key Long, @Value Long> asMap();

  /**
   * What Jackson writes. Other callers have no use for it.
   *
   * @return the entries
   * @hidden
   */
  @JsonValue
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  default JsonMap<@Key Long, @Value Long> asJacksonValue() {
    return new JsonMap<>(asMap());
  }

  /**
   * Writes a snapshot of the entries and the missing value, which {@code readFrom} of any class
   * that implements this interface reads back. It replaces a previous file atomically, so a killed
   * writer or a full disk leaves the old file intact. This counts as a read of the table.
   *
   * @param file where to write
   * @throws IOException if writing fails
   */
  void writeTo(Path file) throws IOException;

  /**
   * Writes the same snapshot to a stream, in constant heap. It flushes the stream, and leaves it
   * open. The library's classes write to it directly; this default goes through a temporary file.
   *
   * @param out where to write; it must not add or remove keys
   * @throws IOException if writing fails
   */
  default void writeTo(OutputStream out) throws IOException {
    TemporaryFile.relay(this::writeTo, out);
  }

  @Override
  default LongLongMap copy() {
    return (LongLongMap) OffHeapTable.super.copy();
  }
}
