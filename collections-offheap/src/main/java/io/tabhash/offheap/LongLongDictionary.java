package io.tabhash.offheap;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongMap;
import io.tabhash.internal.json.JsonDictionary;
import io.tabhash.internal.json.JsonMap;
import io.tabhash.offheap.dictionary.BuiltDictionary;
import io.tabhash.offheap.dictionary.DictionaryHandle;
import io.tabhash.offheap.dictionary.DictionaryStore;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.raw.MappedFile;
import io.tabhash.offheap.serial.SerialForm;
import io.tabhash.offheap.table.Batches;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * A read-only map from {@code long} to {@code long}: the static dictionary of Pătraşcu and Thorup,
 * "The Power of Simple Tabulation Hashing". It is built once, and takes at most 17.5 bytes per
 * entry from 100,000 entries on. A build that fails starts again with a new hash. That is rare in
 * practice, but the paper's bound on it is for emptier tables with one slot to a bucket, so no
 * build time is proved. A lookup reads at most two cache lines of entries, and allocates nothing.
 *
 * <pre>{@code
 * LongLongDictionary.of(ids, prices).writeTo(file);
 * LongLongDictionary shared = LongLongDictionary.open(file);   // in any number of processes
 * }</pre>
 *
 * <p>Any number of threads may use a dictionary, and any of them may {@link #close} it at any time.
 *
 * <p>It is serialized as its file, and comes back in native memory. Jackson writes its entries.
 */
public final class LongLongDictionary implements AutoCloseable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** None: the form is all in {@link #writeObject}. */
  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  private final DictionaryHandle handle;

  LongLongDictionary(DictionaryStore store) {
    handle = new DictionaryHandle(store);
  }

  /**
   * Builds a dictionary whose missing value is 0.
   *
   * @param keys distinct keys
   * @param values the values, one for each key
   * @return the dictionary, which keeps neither array
   * @throws IllegalArgumentException if a key is repeated, or the lengths differ
   */
  public static LongLongDictionary of(long[] keys, long[] values) {
    return of(keys, values, 0);
  }

  /**
   * Builds a dictionary.
   *
   * @param keys distinct keys
   * @param values the values, one for each key
   * @param missingValue what an absent key yields
   * @return the dictionary, which keeps neither array
   * @throws IllegalArgumentException if a key is repeated, or the lengths differ
   */
  public static LongLongDictionary of(long[] keys, long[] values, long missingValue) {
    return new LongLongDictionary(
        BuiltDictionary.of(keys, values, missingValue, BuiltDictionary.newSeed()));
  }

  /**
   * Builds a dictionary from a map.
   *
   * @param map the entries and the missing value to copy
   * @return the dictionary, which does not follow later changes to the map
   */
  public static LongLongDictionary of(LongLongMap map) {
    return new LongLongDictionary(BuiltDictionary.of(map, BuiltDictionary.newSeed()));
  }

  /**
   * Builds a dictionary whose missing value is 0.
   *
   * @param entries the keys and values
   * @return the dictionary, which does not follow later changes to the map
   * @throws NullPointerException if a key or a value is null
   */
  public static LongLongDictionary copyOf(Map<Long, Long> entries) {
    LongStream.Builder keys = LongStream.builder();
    LongStream.Builder values = LongStream.builder();
    entries.forEach(
        (key, value) -> {
          keys.add(key);
          values.add(value);
        });
    return of(keys.build().toArray(), values.build().toArray());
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
  public static LongLongDictionary fromJacksonValue(JsonDictionary json) {
    return copyOf(json.entries);
  }

  /**
   * Maps a file read-only. That reads and checks only the header, the hash and the length, whatever
   * the size, and processes that open one file share its pages. Damage to the entries can give
   * wrong answers, but nothing worse; {@link #verify} finds it.
   *
   * <p>The file may be deleted, or replaced by {@link #writeTo} or another rename: the dictionary
   * keeps the old content. It must not be <b>overwritten in place or truncated</b>, as {@code cp}
   * onto it does. Lookups then give wrong answers, and the JVM throws {@link InternalError} at or
   * some time after a read of a page that is gone.
   *
   * <p>A file in a zip, or in any other file system that is not the operating system's, is read
   * whole into native memory instead, and its entries are checked on the way.
   *
   * @param file a file that {@link #writeTo} wrote
   * @return the dictionary
   * @throws IOException if the file cannot be mapped, holds something else, or has a damaged header
   *     or the wrong length; the message says which
   */
  public static LongLongDictionary open(Path file) throws IOException {
    return new LongLongDictionary(DictionaryStore.open(file, MappedFile.WINDOW_SHIFT));
  }

  /** {@return the number of entries} */
  public int size() {
    return store().size();
  }

  /** {@return whether there are no entries} */
  public boolean isEmpty() {
    return size() == 0;
  }

  /** {@return what an absent key yields; a key may also have it as its value} */
  public long missingValue() {
    return store().missingValue();
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @return its value, or {@link #missingValue}
   */
  public long get(long key) {
    return store().get(key);
  }

  /**
   * Looks a key up.
   *
   * @param key the key
   * @param fallback what an absent key yields
   * @return its value, or the fallback
   */
  public long getOrDefault(long key, long fallback) {
    return store().getOrDefault(key, fallback);
  }

  /**
   * Tests for a key.
   *
   * @param key the key
   * @return whether it is present
   */
  public boolean containsKey(long key) {
    return store().containsKey(key);
  }

  /**
   * Looks every key up, and overlaps the cache misses. Both arrays may be the same one.
   *
   * @param keys the keys
   * @param values receives each value, or {@link #missingValue}; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if {@code values} is too short
   */
  public int getAll(long[] keys, long[] values) {
    DictionaryStore open = store();
    Batches.checkRoom(keys.length, values.length);
    return open.getAll(keys, values, 0, keys.length);
  }

  /**
   * Runs {@code getAll} for a range of keys.
   *
   * @param keys the keys
   * @param values receives each value, or {@link #missingValue}
   * @param from the first index, in both arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  public int getAll(long[] keys, long[] values, int from, int to) {
    return store().getAll(keys, values, from, to);
  }

  /**
   * Loads the memory of these keys into the cache, so that later calls on them are faster. It
   * changes nothing, and returns at once if the dictionary fits the cache. Pass the next few
   * hundred keys, and at most a few thousand, or the first ones are evicted before you use them.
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
    store().prefetch(keys, from, to);
  }

  /**
   * Tests for every key, and overlaps the cache misses.
   *
   * @param keys the keys
   * @param found receives whether each key is present; at least as long as {@code keys}
   * @return how many were found
   * @throws IllegalArgumentException if {@code found} is too short
   */
  public int containsEach(long[] keys, boolean[] found) {
    DictionaryStore open = store();
    Batches.checkRoom(keys.length, found.length);
    return open.containsEach(keys, found, 0, keys.length);
  }

  /**
   * Runs {@code containsEach} for a range of keys.
   *
   * @param keys the keys
   * @param found receives whether each key is present
   * @param from the first index, in both arrays alike
   * @param to the index after the last
   * @return how many were found
   * @throws IndexOutOfBoundsException if the range does not lie within both arrays
   */
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    return store().containsEach(keys, found, from, to);
  }

  /**
   * Acts on every entry, in no particular order.
   *
   * @param action the action
   */
  public void forEach(LongLongConsumer action) {
    store().forEach(Objects.requireNonNull(action, "action"));
  }

  /**
   * The entries as a bean property, for tools that write beans.
   *
   * @return a copy of every entry, on the heap
   */
  public Map<Long, Long> getEntries() {
    Map<Long, Long> entries = new LinkedHashMap<>();
    forEach(entries::put);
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
  public JsonMap<Long, Long> asJacksonValue() {
    return new JsonMap<>(getEntries());
  }

  /** {@return the native memory that it holds, a mapped file's length included} */
  public long offHeapBytes() {
    return store().offHeapBytes();
  }

  /**
   * Reads the whole mapped file, and compares it with the checksum that it had when it was opened.
   * A dictionary that was built in memory always passes.
   *
   * @throws IOException if the file is damaged
   */
  public void verify() throws IOException {
    store().verify();
  }

  /**
   * Writes a file for {@link #open}, and replaces any previous one atomically, so a killed writer
   * or a full disk leaves the old file intact. Windows refuses to replace a file while it is
   * mapped.
   *
   * @param file where to write
   * @throws IOException if writing fails, or this dictionary's own file is damaged
   */
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, store()::writeTo);
  }

  /**
   * Makes every later call but {@code close}, {@code closeNow} and {@code toString} throw {@link
   * IllegalStateException}. Calls under way in other threads end normally, so nothing is released
   * here. The memory or mapping stays, and a deleted file keeps its disk space, until {@link
   * #closeNow} or until the garbage collector finds that the last of those calls has ended. For a
   * dictionary that has lived long, that takes a collection of the old generation.
   */
  @Override
  public void close() {
    handle.close();
  }

  /**
   * Closes the dictionary, and frees its memory or unmaps its file at once. It may follow {@link
   * #close}, and a second call does nothing.
   *
   * <p>Make sure that no other thread is inside a call of this dictionary. Such a call can <b>crash
   * the JVM</b>.
   */
  public void closeNow() {
    handle.closeNow();
  }

  /** {@return the number of entries, or that it is closed} */
  @Override
  public String toString() {
    return "LongLongDictionary[" + handle.describe() + "]";
  }

  private DictionaryStore store() {
    return handle.store();
  }

  /**
   * Writes the serialized form.
   *
   * @serialData the bytes of its file
   * @param out the stream
   * @throws IOException if writing fails
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeDictionary(out, handle);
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
    SerialForm.readDictionary(in, this);
  }
}
