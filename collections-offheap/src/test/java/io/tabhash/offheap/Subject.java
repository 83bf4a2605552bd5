package io.tabhash.offheap;

import io.tabhash.LongCursor;
import io.tabhash.OffHeapTable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Any table of primitives as a map from long to long, so that each test is written once. Each
 * method makes one call of the table. Keys and values must fit its types: see {@link TableType}.
 */
abstract class Subject implements AutoCloseable {
  interface Visitor {
    void accept(long key, long value);
  }

  interface Filter {
    boolean test(long key, long value);
  }

  interface Cursor extends LongCursor {
    long value();

    void setValue(long value);
  }

  final TableType type;
  final OffHeapTable table;

  Subject(TableType type, OffHeapTable table) {
    this.type = type;
    this.table = table;
  }

  abstract Subject copy();

  abstract long missingValue();

  abstract long get(long key);

  abstract boolean contains(long key);

  abstract long put(long key, long value);

  abstract long remove(long key);

  abstract int getAll(long[] keys, long[] values, int from, int to);

  abstract int containsEach(long[] keys, boolean[] found, int from, int to);

  abstract void putAll(long[] keys, long[] values, int from, int to);

  abstract void putAll(Subject other);

  abstract int removeAll(long[] keys, int from, int to);

  abstract void prefetch(long[] keys, int from, int to);

  abstract void forEach(Visitor visitor);

  abstract int removeIf(Filter filter);

  abstract int sweep(int maxSlots, Filter filter);

  abstract Cursor cursor();

  abstract LongStream keys();

  /** {@return a round of all the operations that must not allocate, on the table's own types} */
  abstract Runnable workload(long[] keys);

  final int size() {
    return table.size();
  }

  /** Puts the key with the value that {@link TableType#valueFor} gives it. */
  final void add(long key) {
    put(key, type.valueFor(key));
  }

  final void addEach(long... keys) {
    for (long key : keys) {
      add(key);
    }
  }

  /** Adds the keys as one batch. */
  final void addBatch(long... keys) {
    putAll(keys, type.valuesFor(keys), 0, keys.length);
  }

  /** {@return how many of the keys are present} */
  final int countPresent(long... keys) {
    return containsEach(keys, new boolean[keys.length], 0, keys.length);
  }

  /** {@return a copy of the entries} */
  final Map<Long, Long> entries() {
    Map<Long, Long> entries = new HashMap<>();
    forEach(
        (key, value) -> {
          if (entries.put(key, value) != null) {
            throw new AssertionError("forEach visited " + key + " twice");
          }
        });
    return entries;
  }

  /** {@return whether a batch can use the overload without a range} */
  static boolean isWhole(long[] keys, int from, int to) {
    return from == 0 && to == keys.length;
  }

  @Override
  public final void close() {
    Sample.close(table);
  }
}
