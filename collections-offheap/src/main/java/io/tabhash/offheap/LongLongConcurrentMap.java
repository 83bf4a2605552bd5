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
import io.tabhash.offheap.concurrent.ConcurrentBatches;
import io.tabhash.offheap.concurrent.ConcurrentTable;
import io.tabhash.offheap.concurrent.Functions;
import io.tabhash.offheap.concurrent.Reads;
import io.tabhash.offheap.concurrent.Resizing;
import io.tabhash.offheap.concurrent.Scans;
import io.tabhash.offheap.concurrent.Spool;
import io.tabhash.offheap.concurrent.Writes;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.file.ConcurrentSnapshot;
import io.tabhash.offheap.file.LongLongSnapshot;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.serial.SerialForm;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.ConcurrentCursor;
import io.tabhash.offheap.view.ConcurrentStreams;
import io.tabhash.offheap.view.ConcurrentSummaries;
import io.tabhash.offheap.view.ConcurrentView;
import io.tabhash.offheap.view.Contents;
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
import java.util.concurrent.ConcurrentMap;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LongLongMap} in native memory that any number of threads may share. It keeps the
 * contracts of {@link io.tabhash.OffHeapTable}, with these in place of those on threads, iteration
 * and callbacks:
 *
 * <ul>
 *   <li>Each call on one key is linearizable, and what a thread did before a write happens before
 *       any call that sees that write. A batch is atomic key by key.
 *   <li>A read takes no lock. A write locks a <i>segment</i>, of at most a few thousand entries.
 *       The map grows one segment at a time.
 *   <li>A walk never throws {@link java.util.ConcurrentModificationException}. It sees each key
 *       that is present throughout exactly once, and any other at most once. {@link #size} is exact
 *       when nobody writes, and never above {@code maxSize}.
 *   <li>{@link #removeIf} and {@link #sweep} test and remove each entry in one atomic step, and
 *       call the filter once for it. So one thread can drain counters while others count.
 *   <li>A function, filter or action may read the map, but a write from it throws {@link
 *       IllegalStateException}. To write while walking, use a cursor, an iterator or a stream.
 *   <li>A function or filter runs under its segment's lock. Keep it short, and never let it wait
 *       for a thread that writes this map.
 *   <li>{@link #close} is safe at any time.
 * </ul>
 *
 * <p>It always hashes by tabulation, and takes a load factor above 0.85 as 0.85. It is serialized
 * as its settings and its snapshot, and Jackson writes its entries.
 */
public final class LongLongConcurrentMap implements LongLongMap, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private final ConcurrentTable table;

  /** Creates a small map that grows as needed. */
  public LongLongConcurrentMap() {
    this(TableConfig.defaults());
  }

  /**
   * Creates a map that is sized in advance.
   *
   * @param expectedSize how many entries fit before it grows
   * @throws IllegalArgumentException if that is negative
   */
  @JsonIgnore // or Jackson would read a number as an empty table
  public LongLongConcurrentMap(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a map.
   *
   * @param config its settings
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public LongLongConcurrentMap(TableConfig config) {
    this(new ConcurrentTable(config));
  }

  private LongLongConcurrentMap(ConcurrentTable table) {
    this.table = Scope.enter(table);
  }

  /**
   * Copies a {@code java.util} collection, with the default settings.
   *
   * @param entries the keys and values
   * @return a new map
   * @throws NullPointerException if one is null
   */
  public static LongLongConcurrentMap copyOf(Map<Long, Long> entries) {
    var copy = new LongLongConcurrentMap(entries.size());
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
  public static LongLongConcurrentMap fromJacksonValue(JsonInput<JsonMap<String, Long>> json) {
    return copyOf(json.object().withKeys(Long::valueOf));
  }

  /**
   * Reads a snapshot, with the default settings.
   *
   * @param file a file that any map from long to long wrote
   * @return a new map
   * @throws IOException if the file cannot be read, is damaged, or holds other types; the message
   *     says which
   */
  public static LongLongConcurrentMap readFrom(Path file) throws IOException {
    return readFrom(file, TableConfig.defaults());
  }

  /**
   * Reads a snapshot.
   *
   * @param file a file that any map from long to long wrote
   * @param config the settings; the file gives the missing value, unless they set one
   * @return a new map, sized for the file's entries or the expected size, whichever is more
   * @throws IOException if the file cannot be read, is damaged, or holds other types; the message
   *     says which
   * @throws io.tabhash.TableFullException if the file has more entries than {@code maxSize}
   */
  public static LongLongConcurrentMap readFrom(Path file, TableConfig config) throws IOException {
    return new LongLongConcurrentMap(LongLongSnapshot.read(file, config, ConcurrentTable::new));
  }

  /**
   * Reads a snapshot from a stream, with the default settings.
   *
   * @param in a stream at the start of a snapshot; it is left open, just past the snapshot's end
   * @return a new map
   * @throws IOException if the stream fails, is damaged, or holds other types; the message says
   *     which, and it is an {@link java.io.EOFException} if the stream ends too soon
   */
  public static LongLongConcurrentMap readFrom(InputStream in) throws IOException {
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
  public static LongLongConcurrentMap readFrom(InputStream in, TableConfig config)
      throws IOException {
    return new LongLongConcurrentMap(LongLongSnapshot.read(in, config, ConcurrentTable::new));
  }

  /**
   * {@inheritDoc}
   *
   * <p>Other threads may write meanwhile. The snapshot holds what one walk saw, and a copy of that
   * takes 16 bytes of native memory per entry until the call ends.
   */
  @Override
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, ConcurrentSnapshot.of(table));
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, ConcurrentSnapshot.of(table));
  }

  @Override
  public long missingValue() {
    table.checkOpen();
    return table.missing;
  }

  @Override
  public long get(long key) {
    return Reads.get(table, key, table.missing);
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    return Reads.get(table, key, fallback);
  }

  @Override
  public boolean containsKey(long key) {
    return Reads.contains(table, key);
  }

  @Override
  public boolean containsValue(long value) {
    return Scans.containsValue(table, value);
  }

  @Override
  public long put(long key, long value) {
    return Writes.put(table, key, value);
  }

  @Override
  public long putIfAbsent(long key, long value) {
    return Writes.putIfAbsent(table, key, value);
  }

  @Override
  public long replace(long key, long value) {
    return Writes.replace(table, key, value);
  }

  /**
   * Sets a key's value, if the key is present with the expected one.
   *
   * @param key the key
   * @param expected the value that it must have; an absent key has none, not even the missing value
   * @param update the new value
   * @return whether it was set
   */
  public boolean replace(long key, long expected, long update) {
    return Writes.replace(table, key, expected, update);
  }

  @Override
  public long remove(long key) {
    return Writes.remove(table, key);
  }

  /**
   * Removes a key, if it has the expected value.
   *
   * @param key the key
   * @param expected the value that it must have
   * @return whether it was removed
   */
  public boolean remove(long key, long expected) {
    return Writes.remove(table, key, expected);
  }

  @Override
  public long addAndGet(long key, long delta) {
    return getAndAdd(key, delta) + delta;
  }

  @Override
  public long addOrRemove(long key, long delta) {
    return Writes.addOrRemove(table, key, delta);
  }

  @Override
  public long getAndAdd(long key, long delta) {
    return Writes.getAndAdd(table, key, delta);
  }

  @Override
  public long computeIfAbsent(long key, LongUnaryOperator function) {
    return Functions.computeIfAbsent(table, key, Objects.requireNonNull(function, "function"));
  }

  @Override
  public long merge(long key, long value, LongBinaryOperator function) {
    return Functions.merge(table, key, value, Objects.requireNonNull(function, "function"));
  }

  @Override
  public int getAll(long[] keys, long[] values) {
    table.checkOpen();
    Batches.checkRoom(keys.length, values.length);
    return getAll(keys, values, 0, keys.length);
  }

  @Override
  public int getAll(long[] keys, long[] values, int from, int to) {
    return ConcurrentBatches.getAll(table, keys, values, from, to);
  }

  @Override
  public int containsEach(long[] keys, boolean[] found) {
    table.checkOpen();
    Batches.checkRoom(keys.length, found.length);
    return containsEach(keys, found, 0, keys.length);
  }

  @Override
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    return ConcurrentBatches.containsEach(table, keys, found, from, to);
  }

  @Override
  public void putAll(long[] keys, long[] values) {
    table.checkOpen();
    Batches.checkPaired(keys.length, values.length);
    putAll(keys, values, 0, keys.length);
  }

  @Override
  public void putAll(long[] keys, long[] values, int from, int to) {
    ConcurrentBatches.putAll(table, keys, values, from, to);
  }

  @Override
  public void putAll(LongLongMap other) {
    table.checkWritable();
    Refusals.whileCopying(
        () -> {
          for (LongLongCursor entry = other.cursor(); entry.moveNext(); ) {
            put(entry.key(), entry.value());
          }
        });
  }

  @Override
  public void addAll(long[] keys, long[] deltas) {
    table.checkOpen();
    Batches.checkPaired(keys.length, deltas.length);
    addAll(keys, deltas, 0, keys.length);
  }

  @Override
  public void addAll(long[] keys, long[] deltas, int from, int to) {
    ConcurrentBatches.addAll(table, keys, deltas, from, to);
  }

  @Override
  public void prefetch(long[] keys, int from, int to) {
    ConcurrentBatches.prefetch(table, keys, from, to);
  }

  @Override
  public int removeAll(long[] keys) {
    return removeAll(keys, 0, keys.length);
  }

  @Override
  public int removeAll(long[] keys, int from, int to) {
    return ConcurrentBatches.removeAll(table, keys, from, to);
  }

  @Override
  public void forEach(LongLongConsumer action) {
    Scans.forEach(table, action);
  }

  @Override
  public int removeIf(LongLongPredicate filter) {
    return Scans.removeIf(table, filter);
  }

  @Override
  public int sweep(int maxSlots, LongLongPredicate filter) {
    return Scans.sweep(table, maxSlots, filter);
  }

  /**
   * {@return a new cursor, for one thread} Its value is the one that the key had when the cursor
   * moved there. Its {@code setValue} acts as {@link #replace(long, long)}, and its {@code remove}
   * as {@link #remove(long)}.
   */
  @Override
  public LongLongCursor cursor() {
    return new ConcurrentCursor(table);
  }

  @Override
  public LongStream keys() {
    return ConcurrentStreams.keys(cursor());
  }

  @Override
  public LongStream values() {
    return ConcurrentStreams.values(cursor());
  }

  /**
   * {@inheritDoc}
   *
   * <p>Each of its calls on one key is atomic, and runs a function at most once. {@code removeIf}
   * of its entries or values is atomic for each entry. Their {@code removeAll}, {@code retainAll}
   * and {@code remove} leave an entry whose value has changed since it matched. An iterator's
   * {@code remove} goes by the key alone, as in {@code ConcurrentHashMap}.
   */
  @Override
  public ConcurrentMap<Long, Long> asMap() {
    return new ConcurrentView(this, table);
  }

  /** {@return {@link #asMap}, as a bean property} */
  @Override
  public Map<Long, Long> getEntries() {
    return asMap();
  }

  /**
   * Replaces all entries, for tools that read a bean. That is not one atomic step. If other threads
   * fill the map meanwhile, the call is refused part-way, and the old entries are gone.
   *
   * @param entries the new keys and values
   * @throws NullPointerException if one is null; the map is then unchanged
   * @throws io.tabhash.TableFullException if they are more than {@code maxSize}, or than its scope
   *     has room for; likewise
   */
  public void setEntries(Map<Long, Long> entries) {
    Contents.replace(this, table.config(), asMap(), entries);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  /**
   * Removes every entry, a segment at a time, and keeps the memory. Entries that other threads add
   * meanwhile may stay.
   */
  @Override
  public void clear() {
    Resizing.clear(table);
  }

  @Override
  public int capacity() {
    return table.capacity();
  }

  /**
   * {@inheritDoc}
   *
   * <p>Other threads go on meanwhile, as during any growth.
   */
  @Override
  public void ensureCapacity(int entries) {
    Resizing.ensureCapacity(table, entries);
  }

  /**
   * Copies the entries into less memory, if that saves a quarter. Writers wait for it, and readers
   * do not. The old memory is released as after {@link #close}, so this call may force a collection
   * as a constructor may. A map whose {@code expectedSize} reaches its {@code maxSize} keeps its
   * memory.
   */
  @Override
  public void trim() {
    Resizing.trim(table);
  }

  @Override
  public long sweepLaps() {
    return Scans.sweepLaps(table);
  }

  @Override
  public long offHeapBytes() {
    return table.offHeapBytes();
  }

  @Override
  public TableStats stats() {
    return ConcurrentSummaries.stats(table);
  }

  @Override
  public TableMXBean metrics() {
    return Metrics.of(table);
  }

  /**
   * {@inheritDoc}
   *
   * <p>Other threads may write meanwhile. The copy has what a walk sees, and takes 16 more bytes
   * for each entry while it is made.
   */
  @Override
  public LongLongConcurrentMap copy() {
    return new LongLongConcurrentMap(Spool.copyOf(table));
  }

  /**
   * Makes every later call but {@code close}, {@code closeNow}, {@code metrics} and {@code
   * toString} throw {@link IllegalStateException}. Calls under way in other threads finish, or
   * throw that too, so nothing is released here. The memory stays until {@link #closeNow}, or until
   * the garbage collector finds that the last of those calls has ended. Until then other concurrent
   * maps can reuse it.
   */
  @Override
  public void close() {
    table.close();
  }

  /**
   * Closes the map, and frees its memory at once. It may follow {@link #close}, and a second call
   * does nothing.
   *
   * <p>Make sure that no other thread is inside a call of this map. Such a call can <b>crash the
   * JVM</b>.
   */
  public void closeNow() {
    table.closeNow();
  }

  /** {@return whether the other is a {@link LongLongMap} with the same entries} */
  @Override
  public boolean equals(@Nullable Object other) {
    table.checkOpen();
    return ConcurrentSummaries.equal(this, other);
  }

  /** {@return the hash code of a {@code HashMap} with the same entries} */
  @Override
  public int hashCode() {
    return ConcurrentSummaries.hash(this);
  }

  /** {@return the entries as {@code java.util} prints them, up to the first hundred} */
  @Override
  public String toString() {
    return ConcurrentSummaries.text(table, this);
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
    SerialForm.write(out, table.config(), ConcurrentSnapshot.of(table));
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
    SerialForm.read(in, this, config -> LongLongSnapshot.read(in, config, ConcurrentTable::new));
  }
}
