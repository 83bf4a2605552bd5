package io.tabhash.offheap.dictionary;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.offheap.cuckoo.LongLongCuckooTable;
import io.tabhash.offheap.file.Input;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.linear.LongVoidLinearTable;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongBatches;
import io.tabhash.offheap.table.LongLongMapCallbacks;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.Scratch;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.ConcurrentModificationException;

/**
 * A dictionary in native memory: a dense cuckoo table that nobody else can reach. The table tries
 * new seeds until every key has a place. No bound on their number is proved.
 */
public final class BuiltDictionary implements DictionaryStore {
  /** 17.2 bytes per entry, and far enough from the threshold of 0.98 for short insertions. */
  private static final double LOAD_FACTOR = 0.93;

  private static final SecureRandom SEEDS = new SecureRandom();

  private final LongLongCuckooTable table;

  private BuiltDictionary(LongLongCuckooTable table) {
    this.table = table;
  }

  public static long newSeed() {
    return SEEDS.nextLong();
  }

  /** Builds a dictionary of the entries in a file or stream, under a hash of its own. */
  public static BuiltDictionary read(Input in) throws IOException {
    DictionaryFormat.Head head = DictionaryFormat.readHead(in);
    in.vouchFor(head.length(), head.header().entries());
    LongLongCuckooTable table =
        sizedFor(head.header().entries(), head.header().missing(), newSeed());
    table.closeIfFails(() -> DictionaryFormat.readEntries(head, in, table));
    return new BuiltDictionary(table);
  }

  public static BuiltDictionary of(long[] keys, long[] values, long missing, long seed) {
    Batches.checkPaired(keys.length, values.length);
    LongLongCuckooTable table = sizedFor(keys.length, missing, seed);
    table.closeIfFails(() -> LongLongBatches.putAll(table, keys, values, 0, keys.length));
    if (table.size() != keys.length) {
      table.close();
      throw repeatedKey(keys);
    }
    return new BuiltDictionary(table);
  }

  public static BuiltDictionary of(LongLongMap source, long seed) {
    LongLongCuckooTable table = sizedFor(source.size(), source.missingValue(), seed);
    table.closeIfFails(() -> copy(source, table));
    return new BuiltDictionary(table);
  }

  private static void copy(LongLongMap source, LongLongCuckooTable target) {
    long[] keys = new long[Scratch.BLOCK];
    long[] values = new long[Scratch.BLOCK];
    int count = 0;
    for (LongLongCursor entry = source.cursor(); entry.moveNext(); ) {
      keys[count] = entry.key();
      values[count++] = entry.value();
      if (count == Scratch.BLOCK) {
        target.load(keys, values, count);
        count = 0;
      }
    }
    target.load(keys, values, count);
  }

  /**
   * The seed gives it a tabulation of its own: a file must not reveal the one that tables share.
   */
  private static LongLongCuckooTable sizedFor(int entries, long missing, long seed) {
    TableConfig dense = TableConfig.defaults().expectedSize(entries).loadFactor(LOAD_FACTOR);
    return new LongLongCuckooTable(DictionaryHandle.NAME, dense.missingValue(missing).seed(seed));
  }

  private static RuntimeException repeatedKey(long[] keys) {
    var seen = new LongVoidLinearTable(DictionaryHandle.NAME, TableConfig.defaults());
    try {
      for (int i = 0; i < keys.length; i++) {
        seen.claim(keys[i], 0);
        if (seen.size() == i) {
          return new IllegalArgumentException("duplicate key " + keys[i] + " at index " + i);
        }
      }
    } finally {
      seen.close();
    }
    return new ConcurrentModificationException("the keys changed while the dictionary was built");
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public long missingValue() {
    return table.plan.missing;
  }

  @Override
  public long get(long key) {
    return table.valueAt(table.find(key));
  }

  @Override
  public long getOrDefault(long key, long fallback) {
    long slot = table.find(key);
    return table.isPresent(slot) ? table.valueAt(slot) : fallback;
  }

  @Override
  public boolean containsKey(long key) {
    return table.contains(key);
  }

  @Override
  public int getAll(long[] keys, long[] values, int from, int to) {
    return LongLongBatches.getAll(table, keys, values, from, to);
  }

  @Override
  public void prefetch(long[] keys, int from, int to) {
    LongLongBatches.prefetch(table, keys, from, to);
  }

  @Override
  public int containsEach(long[] keys, boolean[] found, int from, int to) {
    return LongLongBatches.containsEach(table, keys, found, from, to);
  }

  @Override
  public void forEach(LongLongConsumer action) {
    LongLongScans.forEach(table, LongLongMapCallbacks.ACTION, action);
  }

  @Override
  public long offHeapBytes() {
    return table.offHeapBytes();
  }

  @Override
  public void verify() {
    // It maps no file, so it has no checksum to differ from.
  }

  @Override
  public void writeTo(Output out) throws IOException {
    DictionaryFormat.write(table, out);
  }

  @Override
  public void abandon() {
    table.abandon();
  }

  @Override
  public void free() {
    table.close();
  }
}
