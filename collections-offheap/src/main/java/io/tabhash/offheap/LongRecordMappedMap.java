package io.tabhash.offheap;

import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.LongObjectConsumer;
import io.tabhash.LongObjectCursor;
import io.tabhash.LongObjectPredicate;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.internal.json.JsonRecords;
import io.tabhash.offheap.bytes.BufferKeys;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.mapped.MapFiles;
import io.tabhash.offheap.mapped.MappedRecords;
import io.tabhash.offheap.mapped.MappedScans;
import io.tabhash.offheap.mapped.MappedSnapshot;
import io.tabhash.offheap.mapped.MappedTable;
import io.tabhash.offheap.mapped.MappedWrites;
import io.tabhash.offheap.mapped.Salvage;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.store.RecordTable;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.ConcurrentStreams;
import io.tabhash.offheap.view.ConcurrentSummaries;
import io.tabhash.offheap.view.MappedRecordCursor;
import io.tabhash.offheap.view.Metrics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A map from {@code long} keys to records of one fixed size, which lives in a file. It keeps the
 * contracts of {@link LongLongMappedMap}: a reader, and the next writer after a kill, see a record
 * as it was before or after a whole write.
 *
 * <p>So records are copied in and out, and each write copies the whole record, even {@link
 * #addLong}. A walk passes the same array for every record, and changing that changes nothing in
 * the map. Fields are little-endian, at any offset.
 *
 * <p>Calls that take arrays need no JVM flag. Agrona 2's buffers need one of their own.
 */
public final class LongRecordMappedMap implements OffHeapTable {
  private static final int BYTES_SHOWN = 32;

  private final MappedTable table;

  private LongRecordMappedMap(MappedTable table) {
    this.table = Scope.enter(table);
  }

  /**
   * Opens a file as its writer, with the default settings if the map is new.
   *
   * @param file a map's file; if it is absent or empty, a new map is created there
   * @param recordBytes the size of a record, from 1 byte to 1 MiB
   * @return the writer
   * @throws IOException as {@link #open(Path, int, TableConfig)} does
   * @throws IllegalArgumentException if the size is out of range
   */
  public static LongRecordMappedMap open(Path file, int recordBytes) throws IOException {
    return open(file, recordBytes, TableConfig.defaults());
  }

  /**
   * Opens a file as its writer, as {@link LongLongMappedMap#open(Path, TableConfig)} does.
   *
   * @param file a map's file; if it is absent or empty, a new map is created there
   * @param recordBytes the size of a record, from 1 byte to 1 MiB
   * @param config the settings, of which the missing value is ignored
   * @return the writer
   * @throws IOException if the file's records have another size, or for any reason of that method's
   * @throws IllegalArgumentException if the size is out of range
   */
  public static LongRecordMappedMap open(Path file, int recordBytes, TableConfig config)
      throws IOException {
    RecordTable.checkRecordBytes(recordBytes);
    return new LongRecordMappedMap(
        MapFiles.open(file, Content.MAPPED_RECORDS, recordBytes, config.missingValue(0)));
  }

  /**
   * Opens a file as a reader, as {@link LongLongMappedMap#openReadOnly} does.
   *
   * @param file a map's file
   * @return the reader, with the file's record size
   * @throws IOException if the file holds no such map, or cannot be trusted; the message says why
   */
  public static LongRecordMappedMap openReadOnly(Path file) throws IOException {
    return new LongRecordMappedMap(MapFiles.openReadOnly(file, Content.MAPPED_RECORDS));
  }

  /**
   * Reads what it can of a file that {@code open} refuses, as {@link LongLongMappedMap#salvage}
   * does. After a power cut, a record that spans two pages may have parts of different ages, or of
   * another key's record.
   *
   * @param file a map's file
   * @return a new map in memory
   * @throws IOException if the file cannot be read, or has no sound header of such a map
   */
  public static LongRecordMap salvage(Path file) throws IOException {
    return Salvage.read(
        file,
        Content.MAPPED_RECORDS,
        (config, recordBytes) -> new LongRecordMap(recordBytes, config),
        map -> (key, cell, record) -> putIfAbsent(map, key, record));
  }

  private static void putIfAbsent(LongRecordMap map, long key, byte[] record) {
    if (!map.containsKey(key)) {
      map.putBytes(map.insert(key), 0, record, 0, record.length);
    }
  }

  /**
   * Writes a snapshot, which {@link LongRecordMap#readFrom(Path)} reads. A reader writes the
   * records that one walk saw, and holds a copy of them in native memory until the call ends.
   *
   * @param file where to write
   * @throws IOException if writing fails
   */
  public void writeTo(Path file) throws IOException {
    MappedSnapshot.write(table, file);
  }

  /**
   * Writes the same snapshot to a stream, which it flushes and leaves open.
   *
   * @param out where to write
   * @throws IOException if writing fails
   */
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, MappedSnapshot.of(table));
  }

  /** {@return the size of a record} */
  public int recordBytes() {
    table.checkOpen();
    return table.recordBytes;
  }

  /**
   * Sets a key's record.
   *
   * @param key the key
   * @param record its bytes
   * @return whether the key is new
   * @throws IllegalArgumentException if the array's length is not that of a record
   * @throws io.tabhash.TableFullException if the key is new and the map holds its {@code maxSize}
   */
  public boolean put(long key, byte[] record) {
    return MappedRecords.put(table, key, record);
  }

  /**
   * Sets a key's record from a buffer.
   *
   * @param key the key
   * @param source holds the record
   * @param offset where it starts
   * @return whether the key is new
   * @throws IndexOutOfBoundsException if the record does not lie within the buffer
   * @throws io.tabhash.TableFullException if the key is new and the map holds its {@code maxSize}
   */
  public boolean put(long key, DirectBuffer source, int offset) {
    long start = BufferKeys.startOf(source, offset, table.recordBytes);
    return BufferKeys.after(source, MappedRecords.put(table, key, source.byteArray(), start));
  }

  /**
   * Copies a key's record into an array. If the key is absent the array stays as it is, unless the
   * writer removes the key during a reader's call.
   *
   * @param key the key
   * @param target receives the record, from index 0 on
   * @return whether the key is present
   * @throws IllegalArgumentException if the array is shorter than a record
   */
  public boolean get(long key, byte[] target) {
    if (target.length < table.recordBytes) {
      throw new IllegalArgumentException(
          "the array has " + target.length + " bytes, and a record " + table.recordBytes);
    }
    return MappedRecords.get(table, key, target, ByteRuns.ARRAY_START);
  }

  /**
   * Copies a key's record to the start of a buffer.
   *
   * @param key the key
   * @param target receives the record
   * @return whether the key is present
   * @throws IndexOutOfBoundsException if the buffer is too short, and not expandable
   */
  public boolean get(long key, MutableDirectBuffer target) {
    return get(key, target, 0);
  }

  /**
   * Copies a key's record into a buffer, as {@link #get(long, byte[])} does into an array.
   *
   * @param key the key
   * @param target receives the record
   * @param offset where the record is to start
   * @return whether the key is present
   * @throws IndexOutOfBoundsException if the record does not lie within the buffer, and that is not
   *     expandable
   */
  public boolean get(long key, MutableDirectBuffer target, int offset) {
    if (target.isExpandable() && offset >= 0) {
      target.checkLimit(offset + table.recordBytes);
    }
    long start = BufferKeys.startOf(target, offset, table.recordBytes);
    return BufferKeys.after(target, MappedRecords.get(table, key, target.byteArray(), start));
  }

  /**
   * Adds to a {@code long} in a key's record. An absent key's record starts as zeros. A sum that
   * overflows wraps round.
   *
   * @param key the key
   * @param offset the field's first byte in the record
   * @param delta what to add
   * @return the field's new value
   * @throws IndexOutOfBoundsException if the field does not lie within the record
   */
  public long addLong(long key, int offset, long delta) {
    return MappedRecords.add(table, key, offset, delta, /* floating= */ false);
  }

  /**
   * Adds to a {@code double} in a key's record. An absent key's record starts as zeros.
   *
   * @param key the key
   * @param offset the field's first byte in the record
   * @param delta what to add
   * @return the field's new value
   * @throws IndexOutOfBoundsException if the field does not lie within the record
   */
  public double addDouble(long key, int offset, double delta) {
    long bits = Double.doubleToRawLongBits(delta);
    return Double.longBitsToDouble(
        MappedRecords.add(table, key, offset, bits, /* floating= */ true));
  }

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  public boolean containsKey(long key) {
    return table.contains(key);
  }

  /**
   * Removes a key. Its record's place in the file goes to a later key.
   *
   * @param key the key
   * @return whether it was present
   */
  public boolean remove(long key) {
    return MappedWrites.remove(table, key);
  }

  /**
   * Acts on every entry.
   *
   * @param action takes a key and a copy of its record, which holds until it returns; it must not
   *     add or remove keys
   */
  public void forEach(LongObjectConsumer<? super byte[]> action) {
    MappedScans.forEach(table, MappedScans.ACT_ON_RECORD, action);
  }

  /**
   * Removes the entries that match.
   *
   * @param filter takes what an action of {@link #forEach} does; it must not add or remove keys
   *     itself
   * @return how many were removed
   */
  public int removeIf(LongObjectPredicate<? super byte[]> filter) {
    return MappedScans.removeIf(table, MappedScans.TEST_RECORD, filter);
  }

  /**
   * Runs {@code removeIf} on the next slice of the map, as {@link io.tabhash.LongLongMap#sweep}
   * does.
   *
   * @param maxSlots the slice's size, at least 1
   * @param filter as for {@link #removeIf}
   * @return how many were removed
   */
  public int sweep(int maxSlots, LongObjectPredicate<? super byte[]> filter) {
    return MappedScans.sweep(table, maxSlots, MappedScans.TEST_RECORD, filter);
  }

  /** {@return a new cursor, whose value is a copy of the record, valid until its next call} */
  public LongObjectCursor<byte[]> cursor() {
    return new MappedRecordCursor(table);
  }

  /** {@return the keys, in iteration order} */
  public LongStream keys() {
    return ConcurrentStreams.keysOfRecords(cursor());
  }

  /** {@return a copy of every record on the heap, as a bean property} */
  @Override
  public RecordContents getEntries() {
    Map<Long, byte[]> entries = new LinkedHashMap<>();
    forEach((key, record) -> entries.put(key, record.clone()));
    return new RecordContents(table.recordBytes, entries);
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

  /** {@return a map in memory with the records that a walk sees} Close that map too. */
  @Override
  public LongRecordMap copy() {
    var copy = new LongRecordMap(recordBytes(), table.configOfCopy());
    try {
      forEach((key, record) -> putIfAbsent(copy, key, record));
      return copy;
    } catch (Throwable e) {
      copy.close();
      throw e;
    }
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
   * Removes all entries atomically: a reader, or the next writer after a kill, sees all of them or
   * none. The file keeps its length.
   */
  @Override
  public void clear() {
    table.clear();
  }

  /**
   * {@return how many keys fit before the index grows} It does not count room for records, which is
   * taken as they arrive.
   */
  @Override
  public int capacity() {
    return table.capacity();
  }

  /**
   * {@inheritDoc}
   *
   * <p>It reserves the disk space now, so later writes up to this size cannot fail for a full disk.
   */
  @Override
  public void ensureCapacity(int entries) {
    table.ensureCapacity(entries);
  }

  /** Does nothing: a file never shrinks, since readers have it mapped. */
  @Override
  public void trim() {
    table.checkWritable();
  }

  @Override
  public long sweepLaps() {
    return table.sweepLaps();
  }

  /** {@return the length of the map's file or buffer} */
  @Override
  public long offHeapBytes() {
    return table.offHeapBytes();
  }

  /** {@return the map's statistics, in which the resizes count from its creation} */
  @Override
  public TableStats stats() {
    return ConcurrentSummaries.stats(MappedScans.probes(table), table.resizes(), 0);
  }

  @Override
  public TableMXBean metrics() {
    return Metrics.of(table);
  }

  /**
   * Writes the file to the disk, so that it survives a power cut until the next write. The next
   * write waits for the disk too, to mark the file as in use. This call counts as a write, so it
   * must not overlap another call of the writer.
   *
   * @throws IOException if the disk fails
   */
  public void force() throws IOException {
    table.force();
  }

  /**
   * Closes the map. A second call does nothing.
   *
   * <p>The writer first does what {@link #force} does, and then unmaps the file and gives up its
   * lock. No other thread may be inside a call of the writer.
   *
   * <p>A reader may be closed at any time: calls under way finish, or throw {@link
   * IllegalStateException}. It is unmapped at once if only one thread has opened, used and closed
   * it, and otherwise by the garbage collector.
   *
   * @throws java.io.UncheckedIOException if the disk fails; the map is closed all the same
   */
  @Override
  public void close() {
    table.close();
  }

  /**
   * {@return whether the other is a map of this class and record size, with equal keys and bytes}
   */
  @Override
  public boolean equals(@Nullable Object other) {
    table.checkOpen();
    if (other == this) { // whatever the writer does meanwhile
      return true;
    }
    if (!(other instanceof LongRecordMappedMap that)
        || that.size() != size()
        || that.recordBytes() != recordBytes()) {
      return false;
    }
    byte[] theirs = new byte[table.recordBytes];
    for (LongObjectCursor<byte[]> entry = cursor(); entry.moveNext(); ) {
      if (!that.get(entry.key(), theirs) || !Arrays.equals(theirs, entry.value())) {
        return false;
      }
    }
    return true;
  }

  /** {@return a hash of the keys and their records' bytes} */
  @Override
  public int hashCode() {
    int[] sum = {0};
    forEach((key, record) -> sum[0] += Long.hashCode(key) ^ Arrays.hashCode(record));
    return sum[0];
  }

  /** {@return the first hundred keys, each with up to 32 bytes of its record in hexadecimal} */
  @Override
  public String toString() {
    return ConcurrentSummaries.text(
        table, this::cursor, entry -> entry.moveNext() ? textOf(entry.key(), entry.value()) : null);
  }

  private static String textOf(long key, byte[] record) {
    String start = HexFormat.of().formatHex(record, 0, Math.min(BYTES_SHOWN, record.length));
    return key + "=" + start + (record.length > BYTES_SHOWN ? "..." : "");
  }
}
