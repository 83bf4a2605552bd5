package io.tabhash.offheap;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import io.tabhash.LongCursor;
import io.tabhash.LongSet;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.TableStats;
import io.tabhash.internal.json.JsonInput;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.file.LongVoidSnapshot;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.linear.LongVoidLinearTable;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.serial.SerialForm;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongSetCallbacks;
import io.tabhash.offheap.table.LongVoidBatches;
import io.tabhash.offheap.table.LongVoidScans;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scope;
import io.tabhash.offheap.view.Contents;
import io.tabhash.offheap.view.LongSetCursor;
import io.tabhash.offheap.view.LongSetView;
import io.tabhash.offheap.view.LongVoidStreams;
import io.tabhash.offheap.view.LongVoidSummaries;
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
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LongSet} in native memory. The {@linkplain io.tabhash.offheap package} says how linear
 * and cuckoo sets differ, and {@link io.tabhash.OffHeapTable} gives the contracts.
 *
 * <p>It is serialized as its settings and its snapshot, and Jackson writes its entries.
 */
@Master({Axis.KEY, Axis.KIND})
public final class LongLinearSet implements LongSet, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private static final String NAME = "LongLinearSet";

  private final LongVoidLinearTable table;

  /** Creates a small set that grows as needed. */
  public LongLinearSet() {
    this(TableConfig.defaults());
  }

  /**
   * Creates a set that is sized in advance.
   *
   * @param expectedSize how many entries fit before it grows
   * @throws IllegalArgumentException if that is negative
   */
  @JsonIgnore // or Jackson would read a number as an empty table
  public LongLinearSet(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a set.
   *
   * @param config its settings
   * @throws IllegalStateException if the JVM denies native memory; the message names the flag
   */
  public LongLinearSet(TableConfig config) {
    this(newTable(config));
  }

  private LongLinearSet(LongVoidLinearTable table) {
    this.table = Scope.enter(table);
  }

  private static LongVoidLinearTable newTable(TableConfig config) {
    return new LongVoidLinearTable(NAME, config);
  }

  /**
   * Copies a {@code java.util} collection, with the default settings.
   *
   * @param entries the keys, which may repeat
   * @return a new set
   * @throws NullPointerException if one is null
   */
  public static LongLinearSet copyOf(Collection<@Key Long> entries) {
    var copy = new LongLinearSet(entries.size());
    copy.table.closeIfFails(() -> copy.asSet().addAll(entries));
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
  public static LongLinearSet fromJacksonValue(JsonInput<Long> json) {
    return copyOf(json.keys(LongKeys.BYTES).mapToObj(key -> (@Key long) key).toList());
  }

  /**
   * Reads a snapshot, with the default settings.
   *
   * @param file a file that a linear or cuckoo set of the same types wrote
   * @return a new set
   * @throws IOException if the file cannot be read, is damaged, or holds other types; the message
   *     says which
   */
  public static LongLinearSet readFrom(Path file) throws IOException {
    return readFrom(file, TableConfig.defaults());
  }

  /**
   * Reads a snapshot.
   *
   * @param file a file that a linear or cuckoo set of the same types wrote
   * @param config the settings
   * @return a new set, sized for the file's entries or the expected size, whichever is more
   * @throws IOException if the file cannot be read, is damaged, or holds other types; the message
   *     says which
   * @throws io.tabhash.TableFullException if the file has more entries than {@code maxSize}
   */
  public static LongLinearSet readFrom(Path file, TableConfig config) throws IOException {
    return new LongLinearSet(LongVoidSnapshot.read(file, config, LongLinearSet::newTable));
  }

  /**
   * Reads a snapshot from a stream, with the default settings.
   *
   * @param in a stream at the start of a snapshot; it is left open, just past the snapshot's end
   * @return a new set
   * @throws IOException if the stream fails, is damaged, or holds other types; the message says
   *     which, and it is an {@link java.io.EOFException} if the stream ends too soon
   */
  public static LongLinearSet readFrom(InputStream in) throws IOException {
    return readFrom(in, TableConfig.defaults());
  }

  /**
   * Reads a snapshot from a stream, as {@link #readFrom(Path, TableConfig)} does from a file. It
   * allocates in proportion to the bytes that have arrived, whatever the header claims.
   *
   * @param in a stream at the start of a snapshot; it is left open, just past the snapshot's end
   * @param config the settings
   * @return a new set
   * @throws IOException if the stream fails, is damaged, or holds other types; the message says
   *     which, and it is an {@link java.io.EOFException} if the stream ends too soon
   * @throws io.tabhash.TableFullException if the snapshot has more entries than {@code maxSize}
   */
  public static LongLinearSet readFrom(InputStream in, TableConfig config) throws IOException {
    return new LongLinearSet(LongVoidSnapshot.read(in, config, LongLinearSet::newTable));
  }

  @Override
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, LongVoidSnapshot.of(table));
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Output.write(out, LongVoidSnapshot.of(table));
  }

  @Override
  public boolean contains(@Key long key) {
    return table.contains(key);
  }

  @Override
  public boolean add(@Key long key) {
    LongVoidLinearTable table = this.table;
    long before = table.changes();
    table.claim(key, 0);
    table.keepAlive();
    return table.changes() != before;
  }

  @Override
  public boolean remove(@Key long key) {
    LongVoidLinearTable table = this.table;
    long before = table.changes();
    table.remove(key);
    table.keepAlive();
    return table.changes() != before;
  }

  @Override
  public int containsEach(@Key long[] keys, boolean[] found) {
    table.checkOpen();
    Batches.checkRoom(keys.length, found.length);
    return containsEach(keys, found, 0, keys.length);
  }

  @Override
  public int containsEach(@Key long[] keys, boolean[] found, int from, int to) {
    return LongVoidBatches.containsEach(table, keys, found, from, to);
  }

  @Override
  public int addAll(@Key long[] keys) {
    return addAll(keys, 0, keys.length);
  }

  @Override
  public int addAll(@Key long[] keys, int from, int to) {
    return LongVoidBatches.addKeys(table, keys, from, to);
  }

  @Override
  public int addAll(LongSet other) {
    int before = size();
    Refusals.whileCopying(
        () -> {
          if (!(other instanceof LongLinearSet that && table.tryPutAll(that.table))) {
            other.forEach(this::add);
          }
        });
    return size() - before;
  }

  @Override
  public void prefetch(@Key long[] keys, int from, int to) {
    LongVoidBatches.prefetch(table, keys, from, to);
  }

  @Override
  public int removeAll(@Key long[] keys) {
    return removeAll(keys, 0, keys.length);
  }

  @Override
  public int removeAll(@Key long[] keys, int from, int to) {
    return LongVoidBatches.removeAll(table, keys, from, to);
  }

  @Override
  public int removeAll(LongSet other) {
    int before = size();
    if (other.size() >= before) {
      return removeIf(other::contains);
    }
    other.forEach(this::remove);
    return before - size();
  }

  @Override
  public int retainAll(LongSet other) {
    Objects.requireNonNull(other, "other");
    return removeIf(key -> !other.contains(key));
  }

  @Override
  public void forEach(@Key LongConsumer action) {
    LongVoidScans.forEach(table, LongSetCallbacks.ACTION, action);
  }

  @Override
  public int removeIf(@Key LongPredicate filter) {
    return LongVoidScans.removeIf(table, LongSetCallbacks.FILTER, filter);
  }

  @Override
  public int sweep(int maxSlots, @Key LongPredicate filter) {
    return LongVoidScans.sweep(table, maxSlots, LongSetCallbacks.FILTER, filter);
  }

  @Override
  public LongCursor cursor() {
    return new LongSetCursor(table);
  }

  @Override
  public @Key LongStream stream() {
    return LongKeys.stream(LongVoidStreams.keys(table));
  }

  @Override
  public Set<@Key Long> asSet() {
    return new LongSetView(this, table);
  }

  /** {@return {@link #asSet}, as a bean property} */
  @Override
  public Set<@Key Long> getEntries() {
    return asSet();
  }

  /**
   * Replaces all entries, for tools that read a bean.
   *
   * @param entries the new keys
   * @throws NullPointerException if one is null; the set is then unchanged
   * @throws io.tabhash.TableFullException if they are more than {@code maxSize}, or than its scope
   *     has room for; likewise
   */
  public void setEntries(Set<@Key Long> entries) {
    Contents.replace(this, table.config(), asSet(), entries);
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
    return LongVoidSummaries.stats(table);
  }

  @Override
  public TableMXBean metrics() {
    return Metrics.of(table);
  }

  @Override
  public LongLinearSet copy() {
    return new LongLinearSet(table.copy());
  }

  @Override
  public void close() {
    table.close();
  }

  /** {@return whether the other is a {@link LongSet} with the same keys} */
  @Override
  public boolean equals(@Nullable Object other) {
    table.checkOpen();
    return other instanceof LongSet that
        && that.size() == size()
        && stream().allMatch(that::contains);
  }

  /** {@return the hash code of a {@code HashSet} with the same keys} */
  @Override
  public int hashCode() {
    int sum = 0;
    for (LongCursor entry = cursor(); entry.moveNext(); ) {
      sum += LongKeys.boxedHash(entry.key());
    }
    return sum;
  }

  /** {@return the keys as {@code java.util} prints them, up to the first hundred} */
  @Override
  public String toString() {
    return LongVoidSummaries.text(table, Long::toString);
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
    SerialForm.write(out, table.config(), LongVoidSnapshot.of(table));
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
    SerialForm.read(in, this, config -> LongVoidSnapshot.read(in, config, LongLinearSet::newTable));
  }
}
