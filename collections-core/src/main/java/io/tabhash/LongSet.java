package io.tabhash;

import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.internal.TemporaryFile;
import io.tabhash.internal.json.JsonArray;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;

/**
 * A set of primitives that keeps the contracts of {@link OffHeapTable}. Two sets of this interface
 * are equal when their keys are, and have the hash code of a {@code HashSet} of those keys.
 *
 * <p>A batch gives the same result as one call per key, in order, but overlaps its cache misses. If
 * it throws part-way, the keys before the failing one have taken effect.
 */
@Master(Axis.KEY)
public interface LongSet extends OffHeapTable {
  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  boolean contains(@Key long key);

  /**
   * Adds a key.
   *
   * @param key the key
   * @return whether it was new
   * @throws TableFullException if the key is new and the set holds its {@code maxSize}
   */
  boolean add(@Key long key);

  /**
   * Removes a key.
   *
   * @param key the key
   * @return whether it was present
   */
  boolean remove(@Key long key);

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
   * Adds every key.
   *
   * @param keys the keys
   * @return how many were new
   */
  int addAll(@Key long[] keys);

  /**
   * Runs {@code addAll} for a range of keys.
   *
   * @param keys the keys
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @return how many were new
   * @throws IndexOutOfBoundsException if the range does not lie within the array
   */
  int addAll(@Key long[] keys, int from, int to);

  /**
   * Adds every key of another set.
   *
   * @param other the set to copy from
   * @return how many were new
   */
  int addAll(LongSet other);

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the set fits the cache. Pass the next few hundred keys,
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
   * @return how many were removed
   */
  int removeAll(@Key long[] keys);

  /**
   * Runs {@code removeAll} for a range of keys.
   *
   * @param keys the keys
   * @param from the first index, in all arrays alike
   * @param to the index after the last
   * @return how many were removed
   * @throws IndexOutOfBoundsException if the range does not lie within the array
   */
  int removeAll(@Key long[] keys, int from, int to);

  /**
   * Removes the keys that another set has.
   *
   * @param other the keys to remove
   * @return how many were removed
   */
  int removeAll(LongSet other);

  /**
   * Removes the keys that another set lacks.
   *
   * @param other the keys to keep
   * @return how many were removed
   */
  int retainAll(LongSet other);

  /**
   * Acts on every key.
   *
   * @param action the action, which must not add or remove keys
   */
  void forEach(@Key LongConsumer action);

  /**
   * Removes the keys that match.
   *
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  int removeIf(@Key LongPredicate filter);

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
  int sweep(int maxSlots, @Key LongPredicate filter);

  /** {@return a new cursor, before the first key} */
  LongCursor cursor();

  /** {@return the keys, in iteration order} */
  @Key
  LongStream stream();

  /**
   * A live view that keeps the whole {@link Set} contract, at the price of boxing. It refuses null,
   * and answers a query with null or another type as for an absent key. The view is serializable if
   * the set is.
   *
   * @return the view, which keeps this set's memory alive
   */
  Set<@Key Long> asSet();

  /**
   * What Jackson writes. Other callers have no use for it.
   *
   * @return the entries
   * @hidden
   */
  @JsonValue
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  default JsonArray<@Key Long> asJacksonValue() {
    return new JsonArray<>(asSet());
  }

  /**
   * Writes a snapshot of the keys, which {@code readFrom} of any class that implements this
   * interface reads back. It replaces a previous file atomically, so a killed writer or a full disk
   * leaves the old file intact. This counts as a read of the table.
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
  default LongSet copy() {
    return (LongSet) OffHeapTable.super.copy();
  }
}
