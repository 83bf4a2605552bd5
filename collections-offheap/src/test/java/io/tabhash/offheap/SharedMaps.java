package io.tabhash.offheap;

import io.tabhash.TableConfig;
import io.tabhash.offheap.table.Tuned;
import java.util.Map;
import java.util.stream.LongStream;

/** Concurrent maps for races. Tiny segments split, and move their keys, at nearly every write. */
enum SharedMaps {
  USUAL,
  TINY_SEGMENTS;

  static final long MISSING = -1;

  LongLongConcurrentMap create() {
    return create(TableConfig.defaults());
  }

  LongLongConcurrentMap create(TableConfig config) {
    TableConfig marked = config.missingValue(MISSING);
    return this == USUAL
        ? new LongLongConcurrentMap(marked)
        : new LongLongConcurrentMap(Tuned.tinySegments(marked));
  }

  /** {@return a map of the keys from 0 to just below the count, each with {@link #valueFor}} */
  LongLongConcurrentMap filled(int count) {
    LongLongConcurrentMap map = create();
    LongStream.range(0, count).forEach(key -> map.put(key, valueFor(key)));
    return map;
  }

  static long valueFor(long key) {
    return 3 * key + 7;
  }

  /** Adds so many keys from a million on, and removes them again. */
  static void comeAndGo(LongLongConcurrentMap map, long wave, int keys) {
    long first = 1_000_000 + wave * keys;
    LongStream.range(first, first + keys).forEach(key -> map.put(key, valueFor(key)));
    LongStream.range(first, first + keys).forEach(map::remove);
  }

  /** Checks the whole structure of a map that nobody writes any more. */
  static void checkInvariants(LongLongConcurrentMap map) {
    var subject = new LongLongSubject(TableType.LONG_LONG_CONCURRENT_MAP, map);
    Internals.checkInvariants(subject, Map.copyOf(map.asMap()));
  }
}
