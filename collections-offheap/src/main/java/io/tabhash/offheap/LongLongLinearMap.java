package io.tabhash.offheap;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.LongLongPredicate;
import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.KeyToValue;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.memory.LongKeys;
import io.tabhash.offheap.memory.LongValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LongLongMap} in native memory. The {@linkplain io.tabhash.offheap package} says how
 * linear and cuckoo maps differ, and {@link io.tabhash.OffHeapTable} gives the contracts.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.KIND})
public final class LongLongLinearMap
    extends LongLongLinearTable<LongLongConsumer, LongLongPredicate> implements LongLongMap {
  /** Creates a small map that grows as needed. */
  public LongLongLinearMap() {
    this(TableConfig.defaults());
  }

  /**
   * Creates a map that is sized in advance.
   *
   * @param expectedSize how many entries fit before it grows
   * @throws IllegalArgumentException if that is negative
   */
  public LongLongLinearMap(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a map.
   *
   * @param config its settings
   * @throws IllegalArgumentException if the missing value does not fit the value type
   * @throws IllegalStateException if the JVM lacks the flag for native memory; the message names it
   */
  public LongLongLinearMap(TableConfig config) {
    super(config);
  }

  /**
   * Reads a snapshot, with the default settings.
   *
   * @param file a file that a linear or cuckoo map of the same types wrote
   * @return a new map
   * @throws IOException if the file cannot be read, is damaged, or holds other types; the message
   *     says which
   */
  public static LongLongLinearMap readFrom(Path file) throws IOException {
    return readFrom(file, TableConfig.defaults());
  }

  /**
   * Reads a snapshot.
   *
   * @param file a file that a linear or cuckoo map of the same types wrote
   * @param config the settings; the file gives the missing value, unless they set one
   * @return a new map, sized for the file's entries or the expected size, whichever is more
   * @throws IOException if the file cannot be read, is damaged, or holds other types; the message
   *     says which
   * @throws io.tabhash.TableFullException if the file has more entries than {@code maxSize}
   */
  public static LongLongLinearMap readFrom(Path file, TableConfig config) throws IOException {
    return LongLongSnapshot.read(file, config, LongLongLinearMap::new);
  }

  @Override
  public void writeTo(Path file) throws IOException {
    LongLongSnapshot.write(this, file);
  }

  @Override
  public @Value long missingValue() {
    checkOpen();
    return (@Value long) missing;
  }

  @Override
  public @Value long get(@Key long key) {
    return valueAt(find(key));
  }

  @Override
  public @Value long getOrDefault(@Key long key, @Value long fallback) {
    long slot = find(key);
    @Value long value = valueAt(slot);
    return slot == absent ? fallback : value;
  }

  @Override
  public boolean containsKey(@Key long key) {
    return hasKey(key);
  }

  @Override
  public boolean containsValue(@Value long value) {
    return hasValue(value);
  }

  @Override
  public @Value long put(@Key long key, @Value long value) {
    return exchange(claim(key, missing), value);
  }

  @Override
  public @Value long putIfAbsent(@Key long key, @Value long value) {
    int before = size;
    @Value long stored = valueAt(claim(key, value));
    return size == before ? stored : (@Value long) missing;
  }

  @Override
  public @Value long replace(@Key long key, @Value long value) {
    long slot = find(key);
    return slot == absent ? valueAt(slot) : exchange(slot, value);
  }

  @Override
  public @Value long remove(@Key long key) {
    long slot = find(key);
    @Value long previous = valueAt(slot);
    if (slot != absent) {
      removeAt(slot);
    }
    keepAlive();
    return previous;
  }

  @Override
  public @Value long addAndGet(@Key long key, @Value long delta) {
    return getAndAdd(key, delta) + delta;
  }

  @Override
  public @Value long getAndAdd(@Key long key, @Value long delta) {
    long slot = claim(key, 0);
    return exchange(slot, valueAt(slot) + delta);
  }

  @Override
  public @Value long computeIfAbsent(@Key long key, @KeyToValue LongUnaryOperator function) {
    Objects.requireNonNull(function, "function");
    long slot = find(key);
    if (slot != absent) {
      return valueAt(slot);
    }
    checkBelowMaxSize();
    long expected = changes;
    @Value long value = function.applyAsLong(key);
    checkUnchanged(expected);
    return valueAt(claim(key, value));
  }

  @Override
  public @Value long merge(@Key long key, @Value long value, @Value LongBinaryOperator function) {
    Objects.requireNonNull(function, "function");
    long expected = changes;
    long slot = claim(key, value);
    if (changes != expected) {
      return valueAt(slot);
    }
    @Value long merged = function.applyAsLong(valueAt(slot), value);
    checkUnchanged(expected);
    exchange(slot, merged);
    return merged;
  }

  @Override
  public int getAll(@Key long[] keys, @Value long[] values) {
    checkOpen();
    Batches.checkRoom(keys.length, values.length);
    return getAll(keys, values, 0, keys.length);
  }

  @Override
  public int getAll(@Key long[] keys, @Value long[] values, int from, int to) {
    checkOpen();
    Batches.checkRange(from, to, keys.length, values.length);
    int found =
        Batches.isShort(from, to)
            ? getEach(keys, values, from, to)
            : getBlocks(keys, values, from, to);
    keepAlive();
    return found;
  }

  private int getEach(@Key long[] keys, @Value long[] values, int from, int to) {
    int found = to - from;
    for (int i = from; i < to; i++) {
      long slot = find(keys[i]);
      values[i] = (@Value long) LongLongLine.value(slot);
      if (slot == absent) {
        found--;
      }
    }
    return found;
  }

  private int getBlocks(@Key long[] keys, @Value long[] values, int from, int to) {
    int found = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      found += read(locate(keys, from, count), values, from, count);
    }
    return found;
  }

  private int read(long[] slots, @Value long[] values, int from, int count) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      values[from + i] = (@Value long) LongLongLine.value(slots[i]);
      found += presence(slots[i]);
    }
    return found;
  }

  @Override
  public int containsEach(@Key long[] keys, boolean[] found) {
    checkOpen();
    Batches.checkRoom(keys.length, found.length);
    return hasKeys(keys, found, 0, keys.length);
  }

  @Override
  public int containsEach(@Key long[] keys, boolean[] found, int from, int to) {
    return hasKeys(keys, found, from, to);
  }

  @Override
  public void putAll(@Key long[] keys, @Value long[] values) {
    checkOpen();
    Batches.checkPaired(keys.length, values.length);
    putAll(keys, values, 0, keys.length);
  }

  @Override
  public void putAll(@Key long[] keys, @Value long[] values, int from, int to) {
    writeAll(keys, values, from, to, 0);
  }

  @Override
  public void putAll(LongLongMap other) {
    checkOpen();
    for (LongLongCursor entry = other.cursor(); entry.moveNext(); ) {
      put(entry.key(), entry.value());
    }
  }

  @Override
  public void addAll(@Key long[] keys, @Value long[] deltas) {
    checkOpen();
    Batches.checkPaired(keys.length, deltas.length);
    addAll(keys, deltas, 0, keys.length);
  }

  @Override
  public void addAll(@Key long[] keys, @Value long[] deltas, int from, int to) {
    writeAll(keys, deltas, from, to, -1);
  }

  /** Sets each value to the given one plus the bits of the old one that the mask keeps. */
  private void writeAll(@Key long[] keys, @Value long[] values, int from, int to, long keptBits) {
    checkOpen();
    Batches.checkRange(from, to, keys.length, values.length);
    if (Batches.isShort(from, to)) {
      for (int i = from; i < to; i++) {
        write(claim(keys[i], 0), values[i], keptBits);
      }
    } else {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        writeBlock(keys, values, from, count, keptBits);
      }
    }
    keepAlive();
  }

  private void writeBlock(
      @Key long[] keys, @Value long[] values, int from, int count, long keptBits) {
    long[] slots = locate(keys, from, count);
    long relocationsThen = relocations;
    for (int i = 0; i < count; i++) {
      write(claimLocated(slots[i], relocationsThen, keys[from + i]), values[from + i], keptBits);
    }
  }

  private static void write(long slot, @Value long value, long keptBits) {
    LongLongLine.setValue(slot, (LongLongLine.value(slot) & keptBits) + value);
  }

  @Override
  public int removeAll(@Key long[] keys) {
    return removeKeys(keys, 0, keys.length);
  }

  @Override
  public int removeAll(@Key long[] keys, int from, int to) {
    return removeKeys(keys, from, to);
  }

  @Override
  public void forEach(LongLongConsumer action) {
    acceptEach(action);
  }

  @Override
  public int removeIf(LongLongPredicate filter) {
    return removeEach(filter);
  }

  @Override
  public int sweep(int maxSlots, LongLongPredicate filter) {
    return sweepSlice(maxSlots, filter);
  }

  @Override
  public LongLongCursor cursor() {
    return new LongLongMapCursor(this);
  }

  @Override
  public @Key LongStream keys() {
    return LongKeys.stream(LongLongStreams.keys(this));
  }

  @Override
  public @Value LongStream values() {
    return LongValues.stream(LongLongStreams.values(this));
  }

  @Override
  public Map<@Key Long, @Value Long> asMap() {
    return new LongLongMapView(this);
  }

  /** {@return whether the other is a {@link LongLongMap} with the same entries} */
  @Override
  public boolean equals(@Nullable Object other) {
    checkOpen();
    if (!(other instanceof LongLongMap that) || that.size() != size) {
      return false;
    }
    for (LongLongCursor entry = cursor(); entry.moveNext(); ) {
      if (that.getOrDefault(entry.key(), ~entry.value()) != entry.value()) {
        return false;
      }
    }
    return true;
  }

  /** {@return the hash code of a {@code HashMap} with the same entries} */
  @Override
  public int hashCode() {
    int sum = 0;
    for (LongLongCursor entry = cursor(); entry.moveNext(); ) {
      sum += LongKeys.boxedHash(entry.key()) ^ LongValues.boxedHash(entry.value());
    }
    return sum;
  }

  @Override
  void accept(LongLongConsumer action, long slot) {
    action.accept(LongLongLine.key(slot), valueAt(slot));
  }

  @Override
  boolean matches(LongLongPredicate filter, long slot) {
    return filter.test(LongLongLine.key(slot), valueAt(slot));
  }

  private @Value long valueAt(long slot) {
    @Value long value = (@Value long) LongLongLine.value(slot);
    keepAlive();
    return value;
  }

  private @Value long exchange(long slot, @Value long value) {
    @Value long previous = (@Value long) LongLongLine.value(slot);
    LongLongLine.setValue(slot, value);
    keepAlive();
    return previous;
  }
}
