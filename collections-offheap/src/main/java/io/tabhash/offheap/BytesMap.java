package io.tabhash.offheap;

import static io.tabhash.offheap.raw.ByteRuns.ARRAY_START;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.BytesCursor;
import io.tabhash.BytesEntry;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.internal.json.JsonBytes;
import io.tabhash.internal.json.JsonInput;
import io.tabhash.internal.json.JsonMap;
import io.tabhash.offheap.bytes.BufferKeys;
import io.tabhash.offheap.bytes.BytesCopy;
import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.bytes.Prefetch;
import io.tabhash.offheap.bytes.Replacement;
import io.tabhash.offheap.bytes.TextKeys;
import io.tabhash.offheap.bytes.Values;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.file.BytesSnapshot;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.serial.SerialForm;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.BytesMapCursor;
import io.tabhash.offheap.view.BytesSummaries;
import io.tabhash.offheap.view.LongLongSummaries;
import io.tabhash.offheap.view.Metrics;
import io.tabhash.offheap.view.ScannedEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.OutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A map from byte strings to byte strings, all in native memory: for symbols, UUIDs, trace ids and
 * serialized values. It keeps the contracts of {@link OffHeapTable}, and grows without a pause,
 * unless a cap leaves no room for that.
 *
 * <pre>{@code
 * volumes.addAndGet("AAPL", 100);
 * volumes.getLong(packet, symbolOffset, symbolLength, 0);
 * }</pre>
 *
 * <p>A key is an array, a {@code CharSequence} as its UTF-8 bytes, or a range of a buffer. Equal
 * bytes are the same key in any form. Keys and values are copied, and may be empty. Each call
 * refuses these before anything changes:
 *
 * <ul>
 *   <li>a key of more than 1 MiB, a value of more than 64 MiB, or text with an unpaired surrogate,
 *       with {@link IllegalArgumentException};
 *   <li>a range that does not lie within its buffer, with {@link IndexOutOfBoundsException};
 *   <li>a write that would pass {@code maxSize} or {@code maxBytes}, with {@link
 *       io.tabhash.TableFullException}. A value that keeps its length or shrinks is never refused.
 * </ul>
 *
 * <p>Beyond growth of the index, only calls that return a copy allocate on the heap. Text other
 * than an ASCII {@code String} is encoded in a buffer that its thread keeps, and that grows to the
 * longest such key. Memory that removals and overwrites free is reused or given back as they go.
 *
 * <p>It is serialized as its settings and its snapshot, and Jackson writes its {@linkplain
 * #getEntries entries} in Base64.
 */
public final class BytesMap implements OffHeapTable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private final BytesTable table;

  /** Creates a small map that grows as needed. */
  public BytesMap() {
    this(TableConfig.defaults());
  }

  /**
   * Creates a map with no cap on its memory.
   *
   * @param config its settings. The missing value is ignored, and the expected size sizes only the
   *     index
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public BytesMap(TableConfig config) {
    this(config, Long.MAX_VALUE);
  }

  /**
   * Creates a map with a cap on its memory. Near the cap, a write may pause to rebuild the index.
   * That happens if an old and a new index do not fit together, or if the index must shrink to make
   * room for entries. Set an expected size to avoid the first case.
   *
   * @param config its settings. The missing value is ignored, and the expected size sizes only the
   *     index
   * @param maxBytes what {@link #offHeapBytes} never exceeds
   * @throws IllegalArgumentException if the index for the expected size alone would exceed that
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public BytesMap(TableConfig config, long maxBytes) {
    this(BytesTable.create(config, maxBytes));
  }

  private BytesMap(BytesTable table) {
    this.table = Scope.enter(table);
  }

  /**
   * Copies entries from the heap, with the default settings.
   *
   * @param entries the keys and values; of keys with equal bytes, the last one's value wins
   * @return a new map
   * @throws NullPointerException if one is null
   */
  public static BytesMap copyOf(Map<byte[], byte[]> entries) {
    var copy = new BytesMap(TableConfig.defaults().expectedSize(entries.size()));
    copy.table.closeIfFails(() -> entries.forEach(copy::put));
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
  public static BytesMap fromJacksonValue(JsonInput<JsonMap<byte[], byte[]>> json) {
    return copyOf(json.object());
  }

  /**
   * Reads a snapshot, with the default settings.
   *
   * @param file a file that {@link #writeTo(Path)} wrote
   * @return a new map
   * @throws IOException if it cannot be read, is damaged, or holds something else; the message says
   *     which
   */
  public static BytesMap readFrom(Path file) throws IOException {
    return readFrom(file, TableConfig.defaults());
  }

  /**
   * Reads a snapshot.
   *
   * @param file a file that {@link #writeTo(Path)} wrote
   * @param config the settings
   * @return a new map
   * @throws IOException if it cannot be read, is damaged, or holds something else; the message says
   *     which
   * @throws io.tabhash.TableFullException if the entries pass {@code maxSize}
   */
  public static BytesMap readFrom(Path file, TableConfig config) throws IOException {
    return readFrom(file, config, Long.MAX_VALUE);
  }

  /**
   * Reads a snapshot, into a map with a cap on its memory.
   *
   * @param file a file that {@link #writeTo(Path)} wrote
   * @param config the settings
   * @param maxBytes the cap on {@link #offHeapBytes}
   * @return a new map
   * @throws IOException if it cannot be read, is damaged, or holds something else; the message says
   *     which
   * @throws io.tabhash.TableFullException if the entries pass {@code maxSize} or the cap
   */
  public static BytesMap readFrom(Path file, TableConfig config, long maxBytes) throws IOException {
    return new BytesMap(BytesSnapshot.read(file, config, maxBytes));
  }

  /**
   * Reads a snapshot from a stream, with the default settings.
   *
   * @param in a stream, of which it takes just the snapshot, and which it leaves open
   * @return a new map
   * @throws IOException if it cannot be read, is damaged, or holds something else; the message says
   *     which
   */
  public static BytesMap readFrom(InputStream in) throws IOException {
    return readFrom(in, TableConfig.defaults());
  }

  /**
   * Reads a snapshot from a stream.
   *
   * @param in a stream, of which it takes just the snapshot, and which it leaves open
   * @param config the settings
   * @return a new map
   * @throws IOException if it cannot be read, is damaged, or holds something else; the message says
   *     which
   * @throws io.tabhash.TableFullException if the entries pass {@code maxSize}
   */
  public static BytesMap readFrom(InputStream in, TableConfig config) throws IOException {
    return readFrom(in, config, Long.MAX_VALUE);
  }

  /**
   * Reads a snapshot from a stream, into a map with a cap on its memory.
   *
   * @param in a stream, of which it takes just the snapshot, and which it leaves open
   * @param config the settings
   * @param maxBytes the cap on {@link #offHeapBytes}
   * @return a new map
   * @throws IOException if it cannot be read, is damaged, or holds something else; the message says
   *     which
   * @throws io.tabhash.TableFullException if the entries pass {@code maxSize} or the cap
   */
  public static BytesMap readFrom(InputStream in, TableConfig config, long maxBytes)
      throws IOException {
    return new BytesMap(BytesSnapshot.read(in, config, maxBytes));
  }

  /**
   * Saves the entries, and replaces the file in one step.
   *
   * @param file where to write
   * @throws IOException if that fails; a previous file is then unchanged
   */
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, BytesSnapshot.of(table));
  }

  /**
   * Writes the bytes of a snapshot file to a stream, and flushes it.
   *
   * @param out the stream, which stays open
   * @throws IOException if writing fails
   */
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, BytesSnapshot.of(table));
  }

  /**
   * Sets a key's value.
   *
   * @param key the key
   * @param value the value
   * @return whether the key is new
   */
  public boolean put(byte[] key, byte[] value) {
    table.index.checkOpen();
    return table.put(key, ARRAY_START, key.length, value, ARRAY_START, value.length);
  }

  /**
   * Sets a key's value.
   *
   * @param key the key, as its UTF-8 bytes
   * @param value the value
   * @return whether the key is new
   */
  public boolean put(CharSequence key, byte[] value) {
    table.index.checkOpen();
    return TextKeys.put(table, key, value, ARRAY_START, value.length);
  }

  /**
   * Sets a key's value.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @param value the value
   * @return whether the key is new
   */
  public boolean put(DirectBuffer key, int offset, int length, byte[] value) {
    table.index.checkOpen();
    return BufferKeys.put(table, key, offset, length, value, ARRAY_START, value.length);
  }

  /**
   * Sets a key's value from a buffer.
   *
   * @param key the key
   * @param value holds the value
   * @param valueOffset its first index
   * @param valueLength how many bytes it has
   * @return whether the key is new
   */
  public boolean put(byte[] key, DirectBuffer value, int valueOffset, int valueLength) {
    long at = startOfValue(value, valueOffset, valueLength);
    return BufferKeys.after(
        value, table.put(key, ARRAY_START, key.length, value.byteArray(), at, valueLength));
  }

  /**
   * Sets a key's value from a buffer.
   *
   * @param key the key, as its UTF-8 bytes
   * @param value holds the value
   * @param valueOffset its first index
   * @param valueLength how many bytes it has
   * @return whether the key is new
   */
  public boolean put(CharSequence key, DirectBuffer value, int valueOffset, int valueLength) {
    long at = startOfValue(value, valueOffset, valueLength);
    return BufferKeys.after(value, TextKeys.put(table, key, value.byteArray(), at, valueLength));
  }

  /**
   * Sets a key's value from a buffer.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @param value holds the value
   * @param valueOffset its first index
   * @param valueLength how many bytes it has
   * @return whether the key is new
   */
  public boolean put(
      DirectBuffer key,
      int offset,
      int length,
      DirectBuffer value,
      int valueOffset,
      int valueLength) {
    long at = startOfValue(value, valueOffset, valueLength);
    return BufferKeys.after(
        value, BufferKeys.put(table, key, offset, length, value.byteArray(), at, valueLength));
  }

  private long startOfValue(DirectBuffer value, int offset, int length) {
    table.index.checkOpen();
    return BufferKeys.startOf(value, offset, length);
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @return a copy of its value, or null
   */
  public byte @Nullable [] get(byte[] key) {
    return Values.copy(table, table.find(key, ARRAY_START, key.length));
  }

  /**
   * Looks a key up.
   *
   * @param key the key, as its UTF-8 bytes
   * @return a copy of its value, or null
   */
  public byte @Nullable [] get(CharSequence key) {
    return Values.copy(table, TextKeys.find(table, key));
  }

  /**
   * Looks a key up.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @return a copy of its value, or null
   */
  public byte @Nullable [] get(DirectBuffer key, int offset, int length) {
    return Values.copy(table, BufferKeys.find(table, key, offset, length));
  }

  /**
   * Copies a key's value into a buffer.
   *
   * @param key the key
   * @param target receives the value; an expandable buffer grows to hold it
   * @param targetOffset the first index to write
   * @return the value's length, or -1 if the key is absent
   * @throws IndexOutOfBoundsException if the value does not fit; nothing is written
   */
  public int get(byte[] key, MutableDirectBuffer target, int targetOffset) {
    return Values.copy(table, table.find(key, ARRAY_START, key.length), target, targetOffset);
  }

  /**
   * Copies a key's value into a buffer.
   *
   * @param key the key, as its UTF-8 bytes
   * @param target receives the value; an expandable buffer grows to hold it
   * @param targetOffset the first index to write
   * @return the value's length, or -1 if the key is absent
   * @throws IndexOutOfBoundsException if the value does not fit; nothing is written
   */
  public int get(CharSequence key, MutableDirectBuffer target, int targetOffset) {
    return Values.copy(table, TextKeys.find(table, key), target, targetOffset);
  }

  /**
   * Copies a key's value into a buffer.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @param target receives the value; an expandable buffer grows to hold it
   * @param targetOffset the first index to write
   * @return the value's length, or -1 if the key is absent
   * @throws IndexOutOfBoundsException if the value does not fit; nothing is written
   */
  public int get(
      DirectBuffer key, int offset, int length, MutableDirectBuffer target, int targetOffset) {
    return Values.copy(table, BufferKeys.find(table, key, offset, length), target, targetOffset);
  }

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the map fits the cache. Pass the next few hundred keys,
   * and at most a few thousand, or the first ones are evicted before you use them. It loads the
   * start of each present entry too, and skips a key that is null or that no map could hold.
   *
   * @param keys the keys, present or not
   */
  public void prefetch(byte[][] keys) {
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
  public void prefetch(byte[][] keys, int from, int to) {
    Prefetch.run(table, keys, from, to);
  }

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the map fits the cache. Pass the next few hundred keys,
   * and at most a few thousand, or the first ones are evicted before you use them. It loads the
   * start of each present entry too, and skips a key that is null or that no map could hold.
   *
   * @param keys the keys, as their UTF-8 bytes
   */
  public void prefetch(CharSequence[] keys) {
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
  public void prefetch(CharSequence[] keys, int from, int to) {
    Prefetch.run(table, keys, from, to);
  }

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  public boolean containsKey(byte[] key) {
    return Values.isPresent(table, table.find(key, ARRAY_START, key.length));
  }

  /**
   * Tests for a key.
   *
   * @param key the key, as its UTF-8 bytes
   * @return whether it is present
   */
  public boolean containsKey(CharSequence key) {
    return Values.isPresent(table, TextKeys.find(table, key));
  }

  /**
   * Tests for a key.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @return whether it is present
   */
  public boolean containsKey(DirectBuffer key, int offset, int length) {
    return Values.isPresent(table, BufferKeys.find(table, key, offset, length));
  }

  /**
   * Removes a key.
   *
   * @param key the key
   * @return whether it was present
   */
  public boolean remove(byte[] key) {
    return table.remove(key, ARRAY_START, key.length);
  }

  /**
   * Removes a key.
   *
   * @param key the key, as its UTF-8 bytes
   * @return whether it was present
   */
  public boolean remove(CharSequence key) {
    return TextKeys.remove(table, key);
  }

  /**
   * Removes a key.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @return whether it was present
   */
  public boolean remove(DirectBuffer key, int offset, int length) {
    return BufferKeys.remove(table, key, offset, length);
  }

  /**
   * Reads a value of 8 little-endian bytes.
   *
   * @param key the key
   * @param fallback what an absent key yields
   * @return the value, or the fallback
   * @throws IllegalStateException if the key has a value of another length
   */
  public long getLong(byte[] key, long fallback) {
    return Values.getLong(table, table.findCounter(key, ARRAY_START, key.length), fallback);
  }

  /**
   * Reads a value of 8 little-endian bytes.
   *
   * @param key the key, as its UTF-8 bytes
   * @param fallback what an absent key yields
   * @return the value, or the fallback
   * @throws IllegalStateException if the key has a value of another length
   */
  public long getLong(CharSequence key, long fallback) {
    return Values.getLong(table, TextKeys.findCounter(table, key), fallback);
  }

  /**
   * Reads a value of 8 little-endian bytes.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @param fallback what an absent key yields
   * @return the value, or the fallback
   * @throws IllegalStateException if the key has a value of another length
   */
  public long getLong(DirectBuffer key, int offset, int length, long fallback) {
    return Values.getLong(table, BufferKeys.findCounter(table, key, offset, length), fallback);
  }

  /**
   * Sets a key's value to 8 little-endian bytes.
   *
   * @param key the key
   * @param value the value
   * @throws IllegalStateException if the key has a value of another length
   */
  public void putLong(byte[] key, long value) {
    table.count(key, ARRAY_START, key.length, value, 0);
  }

  /**
   * Sets a key's value to 8 little-endian bytes.
   *
   * @param key the key, as its UTF-8 bytes
   * @param value the value
   * @throws IllegalStateException if the key has a value of another length
   */
  public void putLong(CharSequence key, long value) {
    TextKeys.count(table, key, value, 0);
  }

  /**
   * Sets a key's value to 8 little-endian bytes.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @param value the value
   * @throws IllegalStateException if the key has a value of another length
   */
  public void putLong(DirectBuffer key, int offset, int length, long value) {
    BufferKeys.count(table, key, offset, length, value, 0);
  }

  /**
   * Adds to a value of 8 little-endian bytes. An absent key starts at 0.
   *
   * @param key the key
   * @param delta what to add
   * @return the new value, which wraps on overflow
   * @throws IllegalStateException if the key has a value of another length
   */
  public long addAndGet(byte[] key, long delta) {
    return table.count(key, ARRAY_START, key.length, delta, -1);
  }

  /**
   * Adds to a value of 8 little-endian bytes. An absent key starts at 0.
   *
   * @param key the key, as its UTF-8 bytes
   * @param delta what to add
   * @return the new value, which wraps on overflow
   * @throws IllegalStateException if the key has a value of another length
   */
  public long addAndGet(CharSequence key, long delta) {
    return TextKeys.count(table, key, delta, -1);
  }

  /**
   * Adds to a value of 8 little-endian bytes. An absent key starts at 0.
   *
   * @param key holds the key
   * @param offset its first index
   * @param length how many bytes it has
   * @param delta what to add
   * @return the new value, which wraps on overflow
   * @throws IllegalStateException if the key has a value of another length
   */
  public long addAndGet(DirectBuffer key, int offset, int length, long delta) {
    return BufferKeys.count(table, key, offset, length, delta, -1);
  }

  /**
   * Acts on every entry.
   *
   * @param action the action, which must not add or remove keys
   */
  public void forEach(Consumer<? super BytesEntry> action) {
    ScannedEntry.forEach(table, action);
  }

  /**
   * Removes the entries that match.
   *
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  public int removeIf(Predicate<? super BytesEntry> filter) {
    return ScannedEntry.removeIf(table, filter);
  }

  /**
   * Runs {@code removeIf} on the next slice of the map, as {@link io.tabhash.LongLongMap#sweep}
   * does.
   *
   * @param maxSlots the slice's size, at least 1
   * @param filter matches the entries to remove; it must not add or remove keys itself
   * @return how many were removed
   */
  public int sweep(int maxSlots, Predicate<? super BytesEntry> filter) {
    return ScannedEntry.sweep(table, maxSlots, filter);
  }

  /** {@return a new cursor, before the first entry} */
  public BytesCursor cursor() {
    return new BytesMapCursor(table);
  }

  /** {@return a copy of every entry on the heap, in unsigned byte order, as a bean property} */
  @Override
  public SortedMap<byte[], byte[]> getEntries() {
    SortedMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
    forEach(entry -> entries.put(entry.key(), entry.value()));
    return entries;
  }

  /**
   * What Jackson writes. Other callers have no use for it.
   *
   * @return the entries
   * @hidden
   */
  @JsonValue
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public JsonBytes asJacksonValue() {
    return new JsonBytes(getEntries());
  }

  /**
   * Replaces all entries, for tools that read a bean.
   *
   * @param entries the new keys and values
   * @throws NullPointerException if one is null; the map is then unchanged
   * @throws IllegalArgumentException if one is too long; likewise
   * @throws io.tabhash.TableFullException if they pass {@code maxSize} or {@code maxBytes};
   *     likewise
   */
  public void setEntries(Map<byte[], byte[]> entries) {
    Replacement.run(table, entries);
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  /** Removes all entries, and frees their memory. The index keeps its size. */
  @Override
  public void clear() {
    table.clear();
  }

  /** {@return how many entries fit before the index grows, at most its {@code maxSize}} */
  @Override
  public int capacity() {
    return table.index.capacity();
  }

  /**
   * Makes room in the index in one step, which may take long, and finishes any growth in progress.
   *
   * @param entries how many entries should fit in all; more than {@code maxSize} counts as that
   * @throws IllegalArgumentException if negative
   * @throws io.tabhash.TableFullException if the old and the new index would pass {@code maxBytes}
   */
  @Override
  public void ensureCapacity(int entries) {
    table.ensureCapacity(entries);
  }

  /**
   * Frees all memory that holds no entry, in one step. It shrinks the index too, unless {@code
   * maxBytes} leaves no room for the smaller one, or {@code expectedSize} reaches {@code maxSize}.
   */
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

  /** {@return the cap on {@link #offHeapBytes}, or {@link Long#MAX_VALUE}} */
  public long maxBytes() {
    return table.maxBytes();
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
   * <p>The copy may pass {@code maxBytes} while it is made. If this map is full, and its entries
   * need more memory in the copy, the copy's {@code maxBytes} is raised to what they need.
   */
  @Override
  public BytesMap copy() {
    return new BytesMap(BytesCopy.of(table));
  }

  @Override
  public void close() {
    table.close();
  }

  /** {@return whether the other is a {@code BytesMap} with equal entries} */
  @Override
  public boolean equals(@Nullable Object other) {
    table.index.checkOpen();
    return other instanceof BytesMap that && BytesSummaries.areEqual(table, that.table);
  }

  /** {@return a hash of the keys' and values' bytes} */
  @Override
  public int hashCode() {
    return BytesSummaries.hash(table);
  }

  /**
   * {@return the first hundred entries, up to 32 bytes each: plain text in quotes, else in
   * hexadecimal}
   */
  @Override
  public String toString() {
    return BytesSummaries.text(table);
  }

  /**
   * Writes the serialized form.
   *
   * @serialData the settings, a snapshot, and {@code maxBytes} with a checksum
   * @param out the stream
   * @throws IOException if writing fails
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeBytes(out, table);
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
    SerialForm.read(in, this, config -> SerialForm.loadBytes(in, config));
  }
}
