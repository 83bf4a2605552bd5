package io.tabhash.offheap;

import io.tabhash.OffHeapTable;
import java.util.stream.LongStream;

/** What maps have beyond a {@link Subject}. */
abstract class MapSubject extends Subject {
  interface Maker {
    long apply(long key);
  }

  interface Merger {
    long apply(long old, long given);
  }

  MapSubject(TableType type, OffHeapTable table) {
    super(type, table);
  }

  abstract long getOrDefault(long key, long fallback);

  abstract boolean containsValue(long value);

  abstract long putIfAbsent(long key, long value);

  abstract long replace(long key, long value);

  abstract long addAndGet(long key, long delta);

  abstract long getAndAdd(long key, long delta);

  long addOrRemove(long key, long delta) {
    throw new UnsupportedOperationException("a map of doubles has no addOrRemove");
  }

  abstract long computeIfAbsent(long key, Maker maker);

  abstract long merge(long key, long value, Merger merger);

  abstract void addAll(long[] keys, long[] deltas, int from, int to);

  abstract LongStream values();
}
