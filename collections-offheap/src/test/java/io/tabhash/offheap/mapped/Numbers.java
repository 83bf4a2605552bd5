package io.tabhash.offheap.mapped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import io.tabhash.LongLongConsumer;
import io.tabhash.TableConfig;
import io.tabhash.offheap.LongLongLinearMap;
import io.tabhash.offheap.LongLongMappedMap;
import io.tabhash.offheap.LongRecordMap;
import io.tabhash.offheap.LongRecordMappedMap;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Tuning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Either kind of mapped map, as a map from long to long. A record holds its number as the sum of
 * its last word and its first, and repeats the first in all others. So a torn one shows.
 */
final class Numbers implements AutoCloseable {
  /** The values of a map. */
  enum Kind {
    LONGS(Content.MAPPED, Long.BYTES),
    /** Its cells straddle lines. */
    RECORDS(Content.MAPPED_RECORDS, 5 * Long.BYTES);

    final Content content;
    final int valueBytes;

    Kind(Content content, int valueBytes) {
      this.content = content;
      this.valueBytes = valueBytes;
    }

    Numbers open(Path file, TableConfig config) throws IOException {
      return new Numbers(MapFiles.open(file, content, valueBytes, config));
    }

    Numbers openReadOnly(Path file) throws IOException {
      return new Numbers(MapFiles.openReadOnly(file, content));
    }

    /** {@return the keys that it salvages, with their numbers} */
    Map<Long, Long> salvage(Path file) throws IOException {
      if (this == LONGS) {
        try (LongLongLinearMap map = LongLongMappedMap.salvage(file)) {
          return new HashMap<>(map.asMap());
        }
      }
      try (LongRecordMap map = LongRecordMappedMap.salvage(file)) {
        Map<Long, Long> entries = new HashMap<>();
        map.forEach((key, at) -> entries.put(key, map.getLong(at, 0) + map.getLong(at, LAST)));
        return entries;
      }
    }
  }

  private static final int LAST = 4 * Long.BYTES;

  final MappedTable table;

  private final byte[] bytes;
  private final ByteBuffer record;

  Numbers(MappedTable table) {
    this.table = table;
    bytes = new byte[table.recordBytes];
    record = Head.view(bytes);
  }

  /** {@return a config whose segments split at so many lines} */
  static TableConfig withSegments(int lines, long seed) {
    Tuning usual = Tuning.USUAL;
    return Context.tuned(
        TableConfig.defaults().seed(seed),
        new Tuning(usual.zeroStep(), usual.drainStep(), lines, usual.reductionMask()));
  }

  private boolean hasRecords() {
    return table.recordBytes > 0;
  }

  void put(long key, long value) {
    if (hasRecords()) {
      for (int offset = 0; offset < LAST; offset += Long.BYTES) {
        record.putLong(offset, value);
      }
      record.putLong(LAST, 0);
      MappedRecords.put(table, key, bytes);
    } else {
      MappedWrites.update(table, key, value, 0, 0);
    }
  }

  void add(long key, long delta) {
    if (hasRecords()) {
      MappedRecords.add(table, key, LAST, delta, false);
    } else {
      MappedWrites.update(table, key, delta, -1, 0);
    }
  }

  void remove(long key) {
    MappedWrites.remove(table, key);
  }

  long get(long key, long fallback) {
    if (!hasRecords()) {
      return table.get(key, fallback);
    }
    return MappedRecords.get(table, key, bytes, ByteRuns.ARRAY_START) ? numberOf(record) : fallback;
  }

  private static long numberOf(ByteBuffer record) {
    for (int offset = Long.BYTES; offset < LAST; offset += Long.BYTES) {
      assertEquals(record.getLong(0), record.getLong(offset), "a record is whole");
    }
    return record.getLong(0) + record.getLong(LAST);
  }

  void forEach(LongLongConsumer action) {
    var walk = new MappedWalk(table);
    ByteBuffer walked = Head.view(walk.record);
    for (walk.start(table); walk.next(table); ) {
      action.accept(walk.key(), hasRecords() ? numberOf(walked) : walk.value());
    }
  }

  /** {@return what a walk sees, after checking it against lookups and the size} */
  Map<Long, Long> entries() {
    Map<Long, Long> entries = new HashMap<>();
    forEach((key, value) -> assertNull(entries.put(key, value), "a key comes once"));
    entries.forEach((key, value) -> assertEquals(value, get(key, ~value), "a lookup"));
    assertEquals(entries.size(), table.size(), "size");
    return entries;
  }

  @Override
  public void close() {
    table.close();
  }
}
