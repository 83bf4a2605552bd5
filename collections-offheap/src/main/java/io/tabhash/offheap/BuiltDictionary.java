package io.tabhash.offheap;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.offheap.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;

/**
 * A dictionary in native memory: a dense cuckoo map that nobody else can reach. The map tries new
 * seeds until every key has a place, which takes linear time in expectation.
 */
final class BuiltDictionary implements DictionaryStore {
  /** 17.2 bytes per entry, and far enough from the threshold of 0.98 for short insertions. */
  private static final double LOAD_FACTOR = 0.93;

  private final LongLongCuckooMap map;

  private BuiltDictionary(LongLongCuckooMap map) {
    this.map = map;
  }

  static BuiltDictionary of(long[] keys, long[] values, long missing, long seed) {
    Batches.checkPaired(keys.length, values.length);
    LongLongCuckooMap map =
        Loading.fill(sizedFor(keys.length, missing, seed), empty -> empty.putAll(keys, values));
    if (map.size() != keys.length) {
      map.close();
      throw repeatedKey(keys);
    }
    return new BuiltDictionary(map);
  }

  static BuiltDictionary of(LongLongMap source, long seed) {
    LongLongCuckooMap map = sizedFor(source.size(), source.missingValue(), seed);
    return new BuiltDictionary(Loading.fill(map, empty -> copy(source, empty)));
  }

  private static void copy(LongLongMap source, LongLongCuckooMap target) {
    var loader = new LongLongLoader(target);
    int count = 0;
    for (LongLongCursor entry = source.cursor(); entry.moveNext(); ) {
      loader.keys[count] = entry.key();
      loader.values[count++] = entry.value();
      if (count == Scratch.BLOCK) {
        loader.add(count);
        count = 0;
      }
    }
    loader.add(count);
  }

  /** The seed gives it hash entries of its own: a file must not reveal those that tables share. */
  private static LongLongCuckooMap sizedFor(int entries, long missing, long seed) {
    TableConfig dense = TableConfig.defaults().expectedSize(entries).loadFactor(LOAD_FACTOR);
    return new LongLongCuckooMap(dense.missingValue(missing).seed(seed));
  }

  private static RuntimeException repeatedKey(long[] keys) {
    try (var seen = new LongLinearSet()) {
      for (int i = 0; i < keys.length; i++) {
        if (!seen.add(keys[i])) {
          return new IllegalArgumentException("duplicate key " + keys[i] + " at index " + i);
        }
      }
    }
    return new ConcurrentModificationException("the keys changed while the dictionary was built");
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public long missingValue() {
    return map.missingValue();
  }

  @Override
  public long get(long key) {
    return map.get(key);
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    return map.getOrDefault(key, fallback);
  }

  @Override
  public boolean containsKey(long key) {
    return map.containsKey(key);
  }

  @Override
  public int getAll(long[] keys, long[] values, int from, int to) {
    return map.getAll(keys, values, from, to);
  }

  @Override
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    return map.containsEach(keys, found, from, to);
  }

  @Override
  public void forEach(LongLongConsumer action) {
    map.forEach(action);
  }

  @Override
  public long offHeapBytes() {
    return map.offHeapBytes();
  }

  @Override
  public void verify() {
    // It came from no file, so it has no checksum to differ from.
  }

  @Override
  public void writeTo(Path file) throws IOException {
    AtomicFile.write(file, out -> DictionaryFormat.write(map, out));
  }
}
