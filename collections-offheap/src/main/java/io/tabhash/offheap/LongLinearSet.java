package io.tabhash.offheap;

import io.tabhash.LongCursor;
import io.tabhash.LongSet;
import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.LongKeys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link LongSet} in native memory. The {@linkplain io.tabhash.offheap package} says how linear
 * and cuckoo sets differ, and {@link io.tabhash.OffHeapTable} gives the contracts.
 */
@Master({Axis.KEY, Axis.KIND})
public final class LongLinearSet extends LongVoidLinearTable<@Key LongConsumer, @Key LongPredicate>
    implements LongSet {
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
  public LongLinearSet(int expectedSize) {
    this(TableConfig.defaults().expectedSize(expectedSize));
  }

  /**
   * Creates a set.
   *
   * @param config its settings
   * @throws IllegalStateException if the JVM lacks the flag for native memory; the message names it
   */
  public LongLinearSet(TableConfig config) {
    super(config);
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
    return LongVoidSnapshot.read(file, config, LongLinearSet::new);
  }

  @Override
  public void writeTo(Path file) throws IOException {
    LongVoidSnapshot.write(this, file);
  }

  @Override
  public boolean contains(@Key long key) {
    return hasKey(key);
  }

  @Override
  public boolean add(@Key long key) {
    int before = size;
    claim(key, 0);
    keepAlive();
    return size != before;
  }

  @Override
  public boolean remove(@Key long key) {
    return removeKey(key);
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
  public int addAll(@Key long[] keys) {
    return addAll(keys, 0, keys.length);
  }

  @Override
  public int addAll(@Key long[] keys, int from, int to) {
    int before = size();
    Objects.checkFromToIndex(from, to, keys.length);
    if (Batches.isShort(from, to)) {
      for (int i = from; i < to; i++) {
        claim(keys[i], 0);
      }
    } else {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        addBlock(keys, from, count);
      }
    }
    keepAlive();
    return size - before;
  }

  private void addBlock(@Key long[] keys, int from, int count) {
    long[] slots = locate(keys, from, count);
    for (int i = 0; i < count; i++) {
      if (slots[i] == absent) {
        claim(keys[from + i], 0);
      }
    }
  }

  @Override
  public int addAll(LongSet other) {
    int before = size();
    other.forEach(this::add);
    return size - before;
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
  public int removeAll(LongSet other) {
    int before = size();
    if (other.size() >= before) {
      return removeEach(other::contains);
    }
    other.forEach(this::remove);
    return before - size;
  }

  @Override
  public int retainAll(LongSet other) {
    Objects.requireNonNull(other, "other");
    return removeEach(key -> !other.contains(key));
  }

  @Override
  public void forEach(@Key LongConsumer action) {
    acceptEach(action);
  }

  @Override
  public int removeIf(@Key LongPredicate filter) {
    return removeEach(filter);
  }

  @Override
  public int sweep(int maxSlots, @Key LongPredicate filter) {
    return sweepSlice(maxSlots, filter);
  }

  @Override
  public LongCursor cursor() {
    return new LongSetCursor(this);
  }

  @Override
  public @Key LongStream stream() {
    return LongKeys.stream(LongVoidStreams.keys(this));
  }

  @Override
  public Set<@Key Long> asSet() {
    return new LongSetView(this);
  }

  /** {@return whether the other is a {@link LongSet} with the same keys} */
  @Override
  public boolean equals(@Nullable Object other) {
    checkOpen();
    return other instanceof LongSet that
        && that.size() == size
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

  @Override
  void accept(@Key LongConsumer action, long slot) {
    action.accept(LongVoidLine.key(slot));
  }

  @Override
  boolean matches(@Key LongPredicate filter, long slot) {
    return filter.test(LongVoidLine.key(slot));
  }
}
