package io.tabhash.offheap;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.LongLongPredicate;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.internal.json.JsonInput;
import io.tabhash.internal.json.JsonMap;
import io.tabhash.internal.variant.IntegersOnly;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.KeyToValue;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.file.LongLongSnapshot;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.linear.LongLongLinearTable;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.serial.SerialForm;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongBatches;
import io.tabhash.offheap.table.LongLongMapCallbacks;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.table.SlotOwner;
import io.tabhash.offheap.view.Contents;
import io.tabhash.offheap.view.LongLongMapCursor;
import io.tabhash.offheap.view.LongLongMapView;
import io.tabhash.offheap.view.LongLongStreams;
import io.tabhash.offheap.view.LongLongSummaries;
import io.tabhash.offheap.view.Metrics;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.OutputStream;
import java.io.Serial;
import java.io.Serializable;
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
 *
 * <p>It is serialized as its settings and its snapshot, and Jackson writes its entries.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.KIND})
public final class LongLongLinearMap implements LongLongMap, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final String NAME = "LongLongLinearMap";

  private final LongLongLinearTable table;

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
  @JsonIgnore // or Jackson would read a number as an empty table
  public LongLongLinearMap(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a map.
   *
   * @param config its settings
   * @throws IllegalArgumentException if the missing value does not fit the value type
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public LongLongLinearMap(TableConfig config) {
    this(newTable(config));
  }

  private LongLongLinearMap(LongLongLinearTable table) {
    this.table = Scope.enter(table);
  }

  private static LongLongLinearTable newTable(TableConfig config) {
    return new LongLongLinearTable(NAME, config);
  }

  /**
   * Copies a {@code java.util} collection, with the default settings.
   *
   * @param entries the keys and values
   * @return a new map
   * @throws NullPointerException if one is null
   */
  public static LongLongLinearMap copyOf(Map<@Key Long, @Value Long> entries) {
    var copy = new LongLongLinearMap(entries.size());
    copy.table.closeIfFails(() -> copy.asMap().putAll(entries));
    return copy;
  }

  /**
   * How Jackson reads one. Other callers have {@code copyOf}.
   *
   * @param json what it has read
   * @return a new table
   * @hidden
   */
  @JsonCreator
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public static LongLongLinearMap fromJacksonValue(JsonInput<JsonMap<String, @Value Long>> json) {
    return copyOf(json.object().withKeys(@Key Long::valueOf));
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
    return new LongLongLinearMap(LongLongSnapshot.read(file, config, LongLongLinearMap::newTable));
  }

  /**
   * Reads a snapshot from a stream, with the default settings.
   *
   * @param in a stream at the start of a snapshot; it is left open, just past the snapshot's end
   * @return a new map
   * @throws IOException if the stream fails, is damaged, or holds other types; the message says
   *     which, and it is an {@link java.io.EOFException} if the stream ends too soon
   */
  public static LongLongLinearMap readFrom(InputStream in) throws IOException {
    return readFrom(in, TableConfig.defaults());
  }

  /**
   * Reads a snapshot from a stream, as {@link #readFrom(Path, TableConfig)} does from a file. It
   * allocates in proportion to the bytes that have arrived, whatever the header claims.
   *
   * @param in a stream at the start of a snapshot; it is left open, just past the snapshot's end
   * @param config the settings
   * @return a new map
   * @throws IOException if the stream fails, is damaged, or holds other types; the message says
   *     which, and it is an {@link java.io.EOFException} if the stream ends too soon
   * @throws io.tabhash.TableFullException if the snapshot has more entries than {@code maxSize}
   */
  public static LongLongLinearMap readFrom(InputStream in, TableConfig config) throws IOException {
    return new LongLongLinearMap(LongLongSnapshot.read(in, config, LongLongLinearMap::newTable));
  }

  @Override
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, LongLongSnapshot.of(table));
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, LongLongSnapshot.of(table));
  }

  @Override
  public @Value long missingValue() {
    table.checkOpen();
    return LongValues.narrow(table.plan.missing);
  }

  @Override
  public @Value long get(@Key long key) {
    return LongValues.narrow(table.valueAt(table.find(key)));
  }

  @Override
  public @Value long getOrDefault(@Key long key, @Value long fallback) {
    long slot = table.find(key);
    @Value long value = LongValues.narrow(table.valueAt(slot));
    return slot == table.absent ? fallback : value;
  }

  @Override
  public boolean containsKey(@Key long key) {
    return table.contains(key);
  }

  @Override
  public boolean containsValue(@Value long value) {
    return LongLongScans.containsValue(table, LongValues.widen(value));
  }

  @Override
  public @Value long put(@Key long key, @Value long value) {
    LongLongLinearTable table = this.table;
    long previous = table.put(key, LongValues.widen(value));
    table.keepAlive();
    return LongValues.narrow(previous);
  }

  @Override
  public @Value long putIfAbsent(@Key long key, @Value long value) {
    long before = table.changes();
    long stored = table.valueAt(table.claim(key, LongValues.widen(value)));
    return LongValues.narrow(table.changes() == before ? stored : table.plan.missing);
  }

  @Override
  public @Value long replace(@Key long key, @Value long value) {
    long slot = table.find(key);
    return LongValues.narrow(
        slot == table.absent ? table.plan.missing : table.exchange(slot, LongValues.widen(value)));
  }

  @Override
  public @Value long remove(@Key long key) {
    LongLongLinearTable table = this.table;
    long previous = table.remove(key);
    table.keepAlive();
    return LongValues.narrow(previous);
  }

  @Override
  public @Value long addAndGet(@Key long key, @Value long delta) {
    LongLongLinearTable table = this.table; // not through getAndAdd, to save a level of inlining
    long previous = table.getAndAdd(key, LongValues.widen(delta));
    table.keepAlive();
    return LongValues.narrow(LongValues.add(previous, LongValues.widen(delta)));
  }

  @Override
  public @Value long getAndAdd(@Key long key, @Value long delta) {
    LongLongLinearTable table = this.table;
    long previous = table.getAndAdd(key, LongValues.widen(delta));
    table.keepAlive();
    return LongValues.narrow(previous);
  }

  @IntegersOnly
  @Override
  public @Value long addOrRemove(@Key long key, @Value long delta) {
    LongLongLinearTable table = this.table;
    long before = table.changes();
    long slot = delta == 0 ? table.find(key) : table.claim(key, LongValues.widen(delta));
    if (slot == table.absent || table.changes() != before) {
      table.keepAlive();
      return delta;
    }
    @Value long sum = LongValues.narrow(table.valueAt(slot)) + delta;
    if (sum == 0) {
      table.removeAt(slot, SlotOwner.NOBODY);
    } else {
      table.exchange(slot, LongValues.widen(sum));
    }
    table.keepAlive();
    return sum;
  }

  @Override
  public @Value long computeIfAbsent(@Key long key, @KeyToValue LongUnaryOperator function) {
    Objects.requireNonNull(function, "function");
    long slot = table.find(key);
    if (slot == table.absent) {
      table.checkBelowMaxSize();
      long expected = table.changes();
      @Value long value = function.applyAsLong(key);
      table.checkUnchanged(expected);
      slot = table.claim(key, LongValues.widen(value));
    }
    return LongValues.narrow(table.valueAt(slot));
  }

  @Override
  public @Value long merge(@Key long key, @Value long value, @Value LongBinaryOperator function) {
    Objects.requireNonNull(function, "function");
    long expected = table.changes();
    long slot = table.claim(key, LongValues.widen(value));
    @Value long stored = LongValues.narrow(table.valueAt(slot));
    if (table.changes() != expected) {
      return stored;
    }
    @Value long merged = function.applyAsLong(stored, value);
    table.checkUnchanged(expected);
    table.exchange(slot, LongValues.widen(merged));
    return merged;
  }

  @Override
  public int getAll(@Key long[] keys, @Value long[] values) {
    table.checkOpen();
    Batches.checkRoom(keys.length, values.length);
    return getAll(keys, values, 0, keys.length);
  }

  @Override
  public int getAll(@Key long[] keys, @Value long[] values, int from, int to) {
    return LongLongBatches.getAll(table, keys, values, from, to);
  }

  @Override
  public int containsEach(@Key long[] keys, boolean[] found) {
    table.checkOpen();
    Batches.checkRoom(keys.length, found.length);
    return containsEach(keys, found, 0, keys.length);
  }

  @Override
  public int containsEach(@Key long[] keys, boolean[] found, int from, int to) {
    return LongLongBatches.containsEach(table, keys, found, from, to);
  }

  @Override
  public void putAll(@Key long[] keys, @Value long[] values) {
    table.checkOpen();
    Batches.checkPaired(keys.length, values.length);
    putAll(keys, values, 0, keys.length);
  }

  @Override
  public void putAll(@Key long[] keys, @Value long[] values, int from, int to) {
    LongLongBatches.putAll(table, keys, values, from, to);
  }

  @Override
  public void putAll(LongLongMap other) {
    table.checkOpen();
    Refusals.whileCopying(
        () -> {
          if (other instanceof LongLongLinearMap that && table.tryPutAll(that.table)) {
            return;
          }
          for (LongLongCursor entry = other.cursor(); entry.moveNext(); ) {
            put(entry.key(), entry.value());
          }
        });
  }

  @Override
  public void addAll(@Key long[] keys, @Value long[] deltas) {
    table.checkOpen();
    Batches.checkPaired(keys.length, deltas.length);
    addAll(keys, deltas, 0, keys.length);
  }

  @Override
  public void addAll(@Key long[] keys, @Value long[] deltas, int from, int to) {
    LongLongBatches.addAll(table, keys, deltas, from, to);
  }

  @Override
  public void prefetch(@Key long[] keys, int from, int to) {
    LongLongBatches.prefetch(table, keys, from, to);
  }

  @Override
  public int removeAll(@Key long[] keys) {
    return removeAll(keys, 0, keys.length);
  }

  @Override
  public int removeAll(@Key long[] keys, int from, int to) {
    return LongLongBatches.removeAll(table, keys, from, to);
  }

  @Override
  public void forEach(LongLongConsumer action) {
    LongLongScans.forEach(table, LongLongMapCallbacks.ACTION, action);
  }

  @Override
  public int removeIf(LongLongPredicate filter) {
    return LongLongScans.removeIf(table, LongLongMapCallbacks.FILTER, filter);
  }

  @Override
  public int sweep(int maxSlots, LongLongPredicate filter) {
    return LongLongScans.sweep(table, maxSlots, LongLongMapCallbacks.FILTER, filter);
  }

  @Override
  public LongLongCursor cursor() {
    return new LongLongMapCursor(table);
  }

  @Override
  public @Key LongStream keys() {
    return LongKeys.stream(LongLongStreams.keys(table));
  }

  @Override
  public @Value LongStream values() {
    return LongValues.stream(LongLongStreams.values(table));
  }

  @Override
  public Map<@Key Long, @Value Long> asMap() {
    return new LongLongMapView(this, table);
  }

  /** {@return {@link #asMap}, as a bean property} */
  @Override
  public Map<@Key Long, @Value Long> getEntries() {
    return asMap();
  }

  /**
   * Replaces all entries, for tools that read a bean.
   *
   * @param entries the new keys and values
   * @throws NullPointerException if one is null; the map is then unchanged
   * @throws io.tabhash.TableFullException if they are more than {@code maxSize}, or than its scope
   *     has room for; likewise
   */
  public void setEntries(Map<@Key Long, @Value Long> entries) {
    Contents.replace(this, table.config(), asMap(), entries);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public boolean isEmpty() {
    return table.isEmpty();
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
    return table.sweepLaps();
  }

  @Override
  public long offHeapBytes() {
    return table.offHeapBytes();
  }

  @Override
  public TableStats stats() {
    return LongLongSummaries.stats(table);
  }

  @Override
  public TableMXBean metrics() {
    return Metrics.of(table);
  }

  @Override
  public LongLongLinearMap copy() {
    return new LongLongLinearMap(table.copy());
  }

  @Override
  public void close() {
    table.close();
  }

  /** {@return whether the other is a {@link LongLongMap} with the same entries} */
  @Override
  public boolean equals(@Nullable Object other) {
    table.checkOpen();
    if (!(other instanceof LongLongMap that) || that.size() != size()) {
      return false;
    }
    for (LongLongCursor entry = cursor(); entry.moveNext(); ) {
      long mine = LongValues.widen(entry.value());
      long theirs = LongValues.widen(that.getOrDefault(entry.key(), LongValues.narrow(~mine)));
      if (!LongValues.equal(mine, theirs)) {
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

  /** {@return the entries as {@code java.util} prints them, up to the first hundred} */
  @Override
  public String toString() {
    return LongLongSummaries.text(table, LongValues::text);
  }

  /**
   * Writes the serialized form.
   *
   * @serialData the settings, and then a snapshot
   * @param out the stream
   * @throws IOException if writing fails
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.write(out, table.config(), LongLongSnapshot.of(table));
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
    SerialForm.read(
        in, this, config -> LongLongSnapshot.read(in, config, LongLongLinearMap::newTable));
  }
}
