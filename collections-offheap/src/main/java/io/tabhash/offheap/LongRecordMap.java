package io.tabhash.offheap;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongPredicate;
import io.tabhash.LongRecordCursor;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.internal.json.JsonInput;
import io.tabhash.internal.json.JsonRecords;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.file.RecordSnapshot;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.serial.SerialForm;
import io.tabhash.offheap.store.LongIndexedTable;
import io.tabhash.offheap.store.RecordTable;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongBatches;
import io.tabhash.offheap.table.LongLongMapCallbacks;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.LongLongStreams;
import io.tabhash.offheap.view.LongLongSummaries;
import io.tabhash.offheap.view.LongRecordMapCursor;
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
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A map from {@code long} keys to records of one fixed size, all in native memory. It keeps the
 * contracts of {@link io.tabhash.OffHeapTable}, and grows without a pause.
 *
 * <pre>{@code
 * long order = orders.insert(orderId);
 * orders.putLong(order, VOLUME, 500);
 * }</pre>
 *
 * <p>A record never moves. It is named by a <i>handle</i>, which is never negative and is valid
 * until its key is removed. Every method that takes a handle throws {@link
 * IllegalArgumentException} for one that is stale or not this map's, and {@link
 * IndexOutOfBoundsException} for bytes outside the record. A handle carries a 32-bit generation, so
 * a wrong one passes once in four billion times, and then names another record of this map. Handles
 * differ from run to run, even with a seed.
 *
 * <p>Fields are in native byte order, at any offset. Records are aligned like the elements of an
 * array: to 8 bytes if their size is a multiple of 8.
 *
 * <p>It is serialized as its settings and its snapshot, and Jackson writes its {@linkplain
 * #getEntries entries}. Neither keeps the handles.
 */
public final class LongRecordMap implements OffHeapTable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final String NAME = "LongRecordMap";

  private final RecordTable table;

  /**
   * Creates a small map that grows as needed.
   *
   * @param recordBytes the size of a record, from 1 byte to 1 MiB
   * @throws IllegalArgumentException if that is out of range
   */
  @JsonIgnore // or Jackson would read a number as an empty table
  public LongRecordMap(int recordBytes) {
    this(recordBytes, TableConfig.defaults());
  }

  /**
   * Creates a map.
   *
   * @param recordBytes the size of a record, from 1 byte to 1 MiB
   * @param config its settings, of which the missing value is ignored
   * @throws IllegalArgumentException if the size is out of range
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public LongRecordMap(int recordBytes, TableConfig config) {
    this(new RecordTable(NAME, recordBytes, config));
  }

  private LongRecordMap(RecordTable table) {
    this.table = Scope.enter(table);
  }

  /**
   * Copies records from the heap, with the default settings.
   *
   * @param contents the keys and their records
   * @return a new map
   * @throws IllegalArgumentException if the size of a record is out of range
   */
  public static LongRecordMap copyOf(RecordContents contents) {
    int bytes = contents.recordBytes();
    var copy =
        new LongRecordMap(bytes, TableConfig.defaults().expectedSize(contents.entries().size()));
    BiConsumer<Long, byte[]> put =
        (key, record) -> copy.putBytes(copy.insert(key), 0, record, 0, bytes);
    copy.table.closeIfFails(() -> contents.entries().forEach(put));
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
  public static LongRecordMap fromJacksonValue(JsonInput<JsonRecords> json) {
    JsonRecords records = json.object();
    return copyOf(new RecordContents(records.recordBytes(), records.entries()));
  }

  /**
   * Reads a snapshot, with the default settings.
   *
   * @param file a file that {@link #writeTo(Path)} wrote
   * @return a new map, with the file's record size and with new handles
   * @throws IOException if the file cannot be read, is damaged, or holds something else; the
   *     message says which
   */
  public static LongRecordMap readFrom(Path file) throws IOException {
    return readFrom(file, TableConfig.defaults());
  }

  /**
   * Reads a snapshot.
   *
   * @param file a file that {@link #writeTo(Path)} wrote
   * @param config the settings
   * @return a new map, with the file's record size and with new handles
   * @throws IOException if the file cannot be read, is damaged, or holds something else; the
   *     message says which
   * @throws io.tabhash.TableFullException if the file has more entries than {@code maxSize}
   */
  public static LongRecordMap readFrom(Path file, TableConfig config) throws IOException {
    return new LongRecordMap(RecordSnapshot.read(NAME, file, config));
  }

  /**
   * Reads a snapshot from a stream, with the default settings.
   *
   * @param in a stream at the start of a snapshot; it is left open, just past the snapshot's end
   * @return a new map
   * @throws IOException if the stream fails, is damaged, or holds other types; the message says
   *     which, and it is an {@link java.io.EOFException} if the stream ends too soon
   */
  public static LongRecordMap readFrom(InputStream in) throws IOException {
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
  public static LongRecordMap readFrom(InputStream in, TableConfig config) throws IOException {
    return new LongRecordMap(RecordSnapshot.read(NAME, in, config));
  }

  /**
   * Writes a snapshot, as {@link io.tabhash.LongLongMap#writeTo(Path)} does. It holds the keys and
   * the records' bytes as they are, but no handles: a record that refers to another should hold its
   * key.
   *
   * @param file where to write
   * @throws IOException if writing fails
   */
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, RecordSnapshot.of(table));
  }

  /**
   * Writes the same snapshot to a stream, which it flushes and leaves open.
   *
   * @param out where to write
   * @throws IOException if writing fails
   */
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, RecordSnapshot.of(table));
  }

  /** {@return the size of a record} */
  public int recordBytes() {
    table.index.checkOpen();
    return table.recordBytes();
  }

  /**
   * Finds a key's record, or creates one that is all zeros.
   *
   * @param key the key
   * @return the record's handle
   * @throws io.tabhash.TableFullException if the key is new and the map holds its {@code maxSize}
   */
  public long insert(long key) {
    return table.insert(key);
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @return its record's handle, or -1
   */
  public long find(long key) {
    return table.referenceOf(key);
  }

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  public boolean containsKey(long key) {
    return table.index.contains(key);
  }

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the map fits the cache. Pass the next few hundred keys,
   * and at most a few thousand, or the first ones are evicted before you use them. It loads the
   * start of each present key's record too.
   *
   * @param keys the keys, present or not
   */
  public void prefetch(long[] keys) {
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
  public void prefetch(long[] keys, int from, int to) {
    table.prefetch(keys, from, to);
  }

  /**
   * Looks up every key, and overlaps the cache misses. One array may serve as both arguments.
   *
   * @param keys the keys
   * @param handles receives each handle, or -1; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if the lengths do not match
   */
  public int findAll(long[] keys, long[] handles) {
    table.index.checkOpen();
    Batches.checkRoom(keys.length, handles.length);
    return findAll(keys, handles, 0, keys.length);
  }

  /**
   * Runs {@code findAll} for a range of keys.
   *
   * @param keys the keys
   * @param handles receives each handle, or -1
   * @param from the first index, in both arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  public int findAll(long[] keys, long[] handles, int from, int to) {
    return LongLongBatches.getAll(table.index, keys, handles, from, to);
  }

  /**
   * Removes a key. Its handle becomes stale, and its record's memory goes to a later key.
   *
   * @param key the key, not its handle
   * @return whether it was present
   */
  public boolean removeKey(long key) {
    return table.removeKey(key);
  }

  /**
   * Reads a {@code long}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @return the field's value
   */
  public long getLong(long handle, int offset) {
    long value = Memory.getLong(table.address(handle, offset, Long.BYTES));
    table.keepAlive();
    return value;
  }

  /**
   * Writes a {@code long}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param value the field's new value
   */
  public void putLong(long handle, int offset, long value) {
    Memory.putLong(table.address(handle, offset, Long.BYTES), value);
    table.keepAlive();
  }

  /**
   * Adds to a {@code long}. A sum that overflows wraps round.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param delta what to add
   * @return the field's new value
   */
  public long addLong(long handle, int offset, long delta) {
    long address = table.address(handle, offset, Long.BYTES);
    long sum = Memory.getLong(address) + delta;
    Memory.putLong(address, sum);
    table.keepAlive();
    return sum;
  }

  /**
   * Reads an {@code int}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @return the field's value
   */
  public int getInt(long handle, int offset) {
    int value = Memory.getInt(table.address(handle, offset, Integer.BYTES));
    table.keepAlive();
    return value;
  }

  /**
   * Writes an {@code int}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param value the field's new value
   */
  public void putInt(long handle, int offset, int value) {
    Memory.putInt(table.address(handle, offset, Integer.BYTES), value);
    table.keepAlive();
  }

  /**
   * Reads a {@code short}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @return the field's value
   */
  public short getShort(long handle, int offset) {
    short value = Memory.getShort(table.address(handle, offset, Short.BYTES));
    table.keepAlive();
    return value;
  }

  /**
   * Writes a {@code short}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param value the field's new value
   */
  public void putShort(long handle, int offset, short value) {
    Memory.putShort(table.address(handle, offset, Short.BYTES), value);
    table.keepAlive();
  }

  /**
   * Reads a {@code byte}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @return the field's value
   */
  public byte getByte(long handle, int offset) {
    byte value = Memory.getByte(table.address(handle, offset, Byte.BYTES));
    table.keepAlive();
    return value;
  }

  /**
   * Writes a {@code byte}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param value the field's new value
   */
  public void putByte(long handle, int offset, byte value) {
    Memory.putByte(table.address(handle, offset, Byte.BYTES), value);
    table.keepAlive();
  }

  /**
   * Reads a {@code double}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @return the field's value
   */
  public double getDouble(long handle, int offset) {
    return Double.longBitsToDouble(getLong(handle, offset));
  }

  /**
   * Writes a {@code double}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param value the field's new value
   */
  public void putDouble(long handle, int offset, double value) {
    putLong(handle, offset, Double.doubleToRawLongBits(value));
  }

  /**
   * Adds to a {@code double}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param delta what to add
   * @return the field's new value
   */
  public double addDouble(long handle, int offset, double delta) {
    long address = table.address(handle, offset, Double.BYTES);
    double sum = Double.longBitsToDouble(Memory.getLong(address)) + delta;
    Memory.putLong(address, Double.doubleToRawLongBits(sum));
    table.keepAlive();
    return sum;
  }

  /**
   * Reads a {@code float}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @return the field's value
   */
  public float getFloat(long handle, int offset) {
    return Float.intBitsToFloat(getInt(handle, offset));
  }

  /**
   * Writes a {@code float}.
   *
   * @param handle the record's handle
   * @param offset the field's first byte in the record
   * @param value the field's new value
   */
  public void putFloat(long handle, int offset, float value) {
    putInt(handle, offset, Float.floatToRawIntBits(value));
  }

  /**
   * Copies bytes out of a record.
   *
   * @param handle the record's handle
   * @param offset the first byte in the record
   * @param target receives the bytes
   * @param from the first index in the array
   * @param length how many bytes to copy
   */
  public void getBytes(long handle, int offset, byte[] target, int from, int length) {
    table.getBytes(handle, offset, target, from, length);
  }

  /**
   * Copies bytes into a record.
   *
   * @param handle the record's handle
   * @param offset the first byte in the record
   * @param source holds the bytes
   * @param from the first index in the array
   * @param length how many bytes to copy
   */
  public void putBytes(long handle, int offset, byte[] source, int from, int length) {
    table.putBytes(handle, offset, source, from, length);
  }

  /**
   * Points an Agrona buffer, and so any SBE flyweight on it, at exactly one record.
   *
   * <p>The buffer is not checked against the handle again. If you keep it after the key's removal,
   * it reads and writes whichever record is stored there next. It keeps that memory alive, as does
   * any buffer that wraps it in turn, so it cannot crash the JVM even after {@link #close}.
   *
   * @param handle the record's handle
   * @param flyweight a buffer that can wrap a {@code ByteBuffer}, such as an {@code UnsafeBuffer}
   */
  public void wrap(long handle, DirectBuffer flyweight) {
    table.wrap(handle, flyweight);
  }

  /**
   * Acts on every entry.
   *
   * @param action takes a key and its handle; it must not add or remove keys
   */
  public void forEach(LongLongConsumer action) {
    LongLongScans.forEach(table.index, LongLongMapCallbacks.ACTION, action);
  }

  /**
   * Removes the entries that match.
   *
   * @param filter takes a key and its handle; it must not add or remove keys itself
   * @return how many were removed
   */
  public int removeIf(LongLongPredicate filter) {
    return table.removeIf(filter);
  }

  /**
   * Runs {@code removeIf} on the next slice of the map, as {@link io.tabhash.LongLongMap#sweep}
   * does.
   *
   * @param maxSlots the slice's size, at least 1
   * @param filter takes a key and its handle; it must not add or remove keys itself
   * @return how many were removed
   */
  public int sweep(int maxSlots, LongLongPredicate filter) {
    return table.sweep(maxSlots, filter);
  }

  /** {@return a new cursor, before the first entry} */
  public LongRecordCursor cursor() {
    return new LongRecordMapCursor(table);
  }

  /** {@return the keys, in iteration order} */
  public LongStream keys() {
    return LongLongStreams.keys(table.index);
  }

  /** {@return a copy of every record on the heap, as a bean property} */
  @Override
  public RecordContents getEntries() {
    Map<Long, byte[]> entries = new LinkedHashMap<>();
    forEach((key, handle) -> entries.put(key, bytesOf(handle)));
    return new RecordContents(recordBytes(), entries);
  }

  /**
   * What Jackson writes. Other callers have no use for it.
   *
   * @return the entries
   * @hidden
   */
  @JsonValue
  @SuppressWarnings({"exports", "InvalidBlockTag"})
  public JsonRecords asJacksonValue() {
    RecordContents contents = getEntries();
    return new JsonRecords(contents.recordBytes(), contents.entries());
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
   * <p>Every handle that is valid now also works in the copy.
   */
  @Override
  public LongRecordMap copy() {
    return new LongRecordMap(table.copy());
  }

  /**
   * Shrinks the index to fit. Records never move, so it frees their memory only beyond the last
   * record in use, and only if growth added that memory.
   */
  @Override
  public void trim() {
    table.trim();
  }

  /**
   * Frees the memory at once. Memory that {@link #wrap} has exposed is freed later, when no buffer
   * can reach it. A second call does nothing.
   */
  @Override
  public void close() {
    table.close();
  }

  /** {@return whether the other is a record map of this record size, with equal keys and bytes} */
  @Override
  public boolean equals(@Nullable Object other) {
    table.index.checkOpen();
    return other instanceof LongRecordMap that
        && that.size() == size()
        && that.recordBytes() == recordBytes()
        && keys().allMatch(key -> that.holds(key, bytesOf(find(key))));
  }

  private boolean holds(long key, byte[] record) {
    long handle = find(key);
    return handle != LongIndexedTable.ABSENT && Arrays.equals(bytesOf(handle), record);
  }

  /** {@return a hash of the keys and their records' bytes} */
  @Override
  public int hashCode() {
    return keys().mapToInt(key -> Long.hashCode(key) ^ Arrays.hashCode(bytesOf(find(key)))).sum();
  }

  /** {@return the first hundred keys, each with up to 32 bytes of its record in hexadecimal} */
  @Override
  public String toString() {
    int shown = Math.min(32, table.recordBytes());
    String more = shown < table.recordBytes() ? "..." : "";
    return LongLongSummaries.text(
        table.index, handle -> HexFormat.of().formatHex(bytesOf(handle), 0, shown) + more);
  }

  private byte[] bytesOf(long handle) {
    byte[] record = new byte[table.recordBytes()];
    getBytes(handle, 0, record, 0, record.length);
    return record;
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
    SerialForm.write(out, table.config(), RecordSnapshot.of(table));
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
    SerialForm.read(in, this, config -> RecordSnapshot.read(NAME, in, config));
  }
}
