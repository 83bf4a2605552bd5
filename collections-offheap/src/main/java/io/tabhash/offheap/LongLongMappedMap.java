package io.tabhash.offheap;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.LongLongPredicate;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.mapped.Buffers;
import io.tabhash.offheap.mapped.MapFiles;
import io.tabhash.offheap.mapped.MappedBatches;
import io.tabhash.offheap.mapped.MappedScans;
import io.tabhash.offheap.mapped.MappedSnapshot;
import io.tabhash.offheap.mapped.MappedTable;
import io.tabhash.offheap.mapped.MappedWrites;
import io.tabhash.offheap.mapped.Salvage;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.ConcurrentStreams;
import io.tabhash.offheap.view.ConcurrentSummaries;
import io.tabhash.offheap.view.LongLongMapView;
import io.tabhash.offheap.view.MappedCursor;
import io.tabhash.offheap.view.MappedReaderView;
import io.tabhash.offheap.view.Metrics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.agrona.concurrent.AtomicBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LongLongMap} that lives in a file, or in a buffer of the caller's. It opens at once
 * whatever its size, survives a killed process, and can be read by other processes.
 *
 * <pre>{@code
 * try (var volumes = LongLongMappedMap.open(Path.of("volumes.map"))) {
 *   volumes.addAndGet(orderId, 200);
 * }
 * }</pre>
 *
 * <ul>
 *   <li>A file has <b>one writer</b>, which keeps the contracts of {@link io.tabhash.OffHeapTable}
 *       as a linear map does.
 *   <li>It may have <b>any number of readers</b>, in any threads and processes. They take no lock,
 *       and follow its growth. A read sees a key as it was before or after a whole write. A
 *       reader's walk sees each key that is present throughout exactly once, and any other at most
 *       once. A reader refuses writes with {@link UnsupportedOperationException}.
 *   <li><b>If the writer is killed</b> or suspended, every call that has returned is kept, and the
 *       one under way is whole or absent. A batch, {@code removeIf} and {@code sweep} count as one
 *       call for each key. Readers go on, and the next {@code open} needs no recovery step.
 *   <li><b>If the machine stops</b>, a file is whole if it was closed or {@linkplain #force
 *       forced}, and not written since. Any other is refused, and {@link #salvage} reads what is
 *       left.
 *   <li>The file grows in bounded steps. If the disk is full, a write throws {@link
 *       java.io.UncheckedIOException}, and the map stays usable.
 *   <li>A damaged file gives wrong answers or an exception, but does not crash the JVM.
 * </ul>
 *
 * <p>It always hashes by tabulation, and never reseeds. Its load factor is clamped to the range
 * from 0.05 to 0.8. A scope closes it, but does not count its bytes. It is not serializable;
 * Jackson writes its entries.
 */
public final class LongLongMappedMap implements LongLongMap {
  private final MappedTable table;

  private LongLongMappedMap(MappedTable table) {
    this.table = Scope.enter(table);
  }

  /**
   * Opens a file as its writer, with the default settings if the map is new.
   *
   * @param file a map's file; if it is absent or empty, a new map is created there
   * @return the writer
   * @throws IOException as {@link #open(Path, TableConfig)} does
   */
  public static LongLongMappedMap open(Path file) throws IOException {
    return open(file, TableConfig.defaults());
  }

  /**
   * Opens a file as its writer. The lock is the operating system's, and ends with the process.
   *
   * @param file a map's file; if it is absent or empty, a new map is created there
   * @param config the settings of a new map. An existing one keeps its own, but a missing value or
   *     a {@code maxSize} that is set here applies to this writer.
   * @return the writer
   * @throws IOException if the file has a writer already, holds something else, is cut or damaged,
   *     or was being written when the machine stopped. The message says which, and the file is left
   *     as it was.
   */
  public static LongLongMappedMap open(Path file, TableConfig config) throws IOException {
    return new LongLongMappedMap(MapFiles.open(file, Content.MAPPED, Long.BYTES, config));
  }

  /**
   * Opens a file as a reader, whether it has a writer or not. Threads may share the reader.
   *
   * @param file a map's file
   * @return the reader
   * @throws IOException if the file holds no map yet, or {@link #open(Path, TableConfig)} would
   *     refuse what it holds
   */
  public static LongLongMappedMap openReadOnly(Path file) throws IOException {
    return new LongLongMappedMap(MapFiles.openReadOnly(file, Content.MAPPED));
  }

  /**
   * Opens a buffer as its writer. The map never grows, and throws {@link
   * io.tabhash.TableFullException} for a key past its {@link #capacity}. You must make sure that
   * there is one writer at a time, and that the memory outlives the map. Such a map survives a
   * killed process, but {@link #force} does nothing, and the map cannot detect that the machine has
   * stopped.
   *
   * @param buffer native memory at a multiple of 8, and fastest at one of 64. If it is all zeros, a
   *     new map is created there.
   * @param config the settings, as for a file; the load factor is always 0.75
   * @return the writer
   * @throws IllegalArgumentException if the buffer lies on the heap, is too small, or holds
   *     anything else; the message says which
   */
  public static LongLongMappedMap wrap(AtomicBuffer buffer, TableConfig config) {
    return new LongLongMappedMap(Buffers.wrap(buffer, /* writable= */ true, config));
  }

  /**
   * Opens a buffer as a reader.
   *
   * @param buffer native memory in which {@link #wrap} has created a map
   * @return the reader
   * @throws IllegalArgumentException if the buffer holds no such map; the message says why
   */
  public static LongLongMappedMap wrapReadOnly(AtomicBuffer buffer) {
    return new LongLongMappedMap(
        Buffers.wrap(buffer, /* writable= */ false, TableConfig.defaults()));
  }

  /**
   * Sizes a buffer for {@link #wrap}.
   *
   * @param entries how many entries it must hold, whatever their keys
   * @return its size in bytes
   * @throws IllegalArgumentException unless that is from 0 to 50,331,648
   */
  public static int bytesFor(int entries) {
    return Buffers.bytesFor(entries);
  }

  /**
   * Reads what it can of a file that {@code open} refuses, and leaves the file as it is. After a
   * power cut, entries may be missing or outdated, and removed ones may be back. Damaged bytes can
   * also yield entries that were never written.
   *
   * @param file a map's file
   * @return a new map in memory, with the file's missing value
   * @throws IOException if the file cannot be read, or has no sound header of such a map
   */
  public static LongLongLinearMap salvage(Path file) throws IOException {
    return Salvage.read(
        file,
        Content.MAPPED,
        (config, noRecords) -> new LongLongLinearMap(config),
        map -> (key, value, noRecord) -> map.putIfAbsent(key, value));
  }

  /**
   * {@inheritDoc}
   *
   * <p>A reader's snapshot holds what one walk saw, and costs the writer nothing. A copy of that
   * takes 16 bytes of native memory per entry until the call ends.
   */
  @Override
  public void writeTo(Path file) throws IOException {
    MappedSnapshot.write(table, file);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, MappedSnapshot.of(table));
  }

  @Override
  public long missingValue() {
    table.checkOpen();
    return table.missing;
  }

  @Override
  public long get(long key) {
    return table.get(key, table.missing);
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    return table.get(key, fallback);
  }

  @Override
  public boolean containsKey(long key) {
    return table.contains(key);
  }

  @Override
  public boolean containsValue(long value) {
    return MappedScans.containsValue(table, value);
  }

  @Override
  public long put(long key, long value) {
    return MappedWrites.update(table, key, value, 0, table.missing);
  }

  @Override
  public long putIfAbsent(long key, long value) {
    return MappedWrites.putIfAbsent(table, key, value);
  }

  @Override
  public long replace(long key, long value) {
    return MappedWrites.replace(table, key, value);
  }

  @Override
  public long remove(long key) {
    return MappedWrites.remove(table, key, table.missing);
  }

  @Override
  public long addAndGet(long key, long delta) {
    return getAndAdd(key, delta) + delta;
  }

  @Override
  public long getAndAdd(long key, long delta) {
    return MappedWrites.update(table, key, delta, -1, 0);
  }

  @Override
  public long addOrRemove(long key, long delta) {
    return MappedWrites.addOrRemove(table, key, delta);
  }

  @Override
  public long computeIfAbsent(long key, LongUnaryOperator function) {
    return MappedWrites.computeIfAbsent(table, key, function);
  }

  @Override
  public long merge(long key, long value, LongBinaryOperator function) {
    return MappedWrites.merge(table, key, value, function);
  }

  @Override
  public int getAll(long[] keys, long[] values) {
    table.checkOpen();
    Batches.checkRoom(keys.length, values.length);
    return getAll(keys, values, 0, keys.length);
  }

  @Override
  public int getAll(long[] keys, long[] values, int from, int to) {
    return MappedBatches.getAll(table, keys, values, from, to);
  }

  @Override
  public int containsEach(long[] keys, boolean[] found) {
    table.checkOpen();
    Batches.checkRoom(keys.length, found.length);
    return containsEach(keys, found, 0, keys.length);
  }

  @Override
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    return MappedBatches.containsEach(table, keys, found, from, to);
  }

  @Override
  public void putAll(long[] keys, long[] values) {
    table.checkOpen();
    Batches.checkPaired(keys.length, values.length);
    putAll(keys, values, 0, keys.length);
  }

  @Override
  public void putAll(long[] keys, long[] values, int from, int to) {
    MappedBatches.updateAll(table, keys, values, from, to, 0);
  }

  @Override
  public void putAll(LongLongMap other) {
    table.checkWritable();
    Refusals.whileCopying(() -> other.forEach(this::put));
  }

  @Override
  public void addAll(long[] keys, long[] deltas) {
    table.checkOpen();
    Batches.checkPaired(keys.length, deltas.length);
    addAll(keys, deltas, 0, keys.length);
  }

  @Override
  public void addAll(long[] keys, long[] deltas, int from, int to) {
    MappedBatches.updateAll(table, keys, deltas, from, to, -1);
  }

  @Override
  public void prefetch(long[] keys, int from, int to) {
    MappedBatches.prefetch(table, keys, from, to);
  }

  @Override
  public int removeAll(long[] keys) {
    return removeAll(keys, 0, keys.length);
  }

  @Override
  public int removeAll(long[] keys, int from, int to) {
    return MappedBatches.removeAll(table, keys, from, to);
  }

  @Override
  public void forEach(LongLongConsumer action) {
    MappedScans.forEach(table, MappedScans.ACT, action);
  }

  @Override
  public int removeIf(LongLongPredicate filter) {
    return MappedScans.removeIf(table, MappedScans.TEST, filter);
  }

  @Override
  public int sweep(int maxSlots, LongLongPredicate filter) {
    return MappedScans.sweep(table, maxSlots, MappedScans.TEST, filter);
  }

  @Override
  public LongLongCursor cursor() {
    return new MappedCursor(table);
  }

  @Override
  public LongStream keys() {
    return ConcurrentStreams.keys(cursor());
  }

  @Override
  public LongStream values() {
    return ConcurrentStreams.values(cursor());
  }

  @Override
  public Map<Long, Long> asMap() {
    return table.isShared() ? new MappedReaderView(this, table) : new LongLongMapView(this, table);
  }

  /** {@return {@link #asMap}, as a bean property} */
  @Override
  public Map<Long, Long> getEntries() {
    return asMap();
  }

  /** {@return a map in memory with the entries that a walk sees} Close that map too. */
  @Override
  public LongLongLinearMap copy() {
    var copy = new LongLongLinearMap(table.configOfCopy());
    try {
      forEach(copy::put);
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
}
