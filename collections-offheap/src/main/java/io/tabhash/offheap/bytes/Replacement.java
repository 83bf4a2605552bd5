package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.raw.ByteRuns.ARRAY_START;

import io.tabhash.TableFullException;
import io.tabhash.offheap.table.Refusals;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** Replaces all entries of a map, after working out that the new ones fit. */
public final class Replacement {
  private Replacement() {}

  @SuppressWarnings("ByteBufferBackingArray") // each wraps a whole key
  public static void run(BytesTable table, Map<byte[], byte[]> entries) {
    table.index.checkOpen();
    entries.forEach(Cell::checkEntry);
    Map<ByteBuffer, byte[]> distinct = new LinkedHashMap<>();
    entries.forEach((key, value) -> distinct.put(ByteBuffer.wrap(key), value));
    Refusals.checkReplacement(distinct.size(), table.index.plan.maxSize);
    table.prepare();
    int[] sizes =
        distinct.entrySet().stream()
            .mapToInt(e -> Cell.bytes(e.getKey().remaining(), e.getValue().length, false))
            .toArray();
    checkBytes(table, sizes);
    try {
      takeFromScope(table, sizes);
      table.clear();
      table.beginLoading();
      distinct.forEach((key, value) -> put(table, key.array(), value));
    } finally {
      table.arena.reserve(0);
      table.endLoading();
    }
  }

  /** Has a scope refuse while the old entries are still there. Its own cap is met again later. */
  private static void takeFromScope(BytesTable table, int[] sizes) {
    if (table.index.plan.context.hasCap()) {
      table.arena.reserve(table.cells.footprintOfAll(sizes, /* trimmed= */ false));
      table.cap.leeway = Long.MAX_VALUE / 2;
      table.index.ensureCapacity(sizes.length);
    }
  }

  private static void put(BytesTable table, byte[] key, byte[] value) {
    table.put(key, ARRAY_START, key.length, value, ARRAY_START, value.length);
  }

  /** It counts what a load leaves once it has given up all that it can. */
  private static void checkBytes(BytesTable table, int[] sizes) {
    long bytes =
        table.index.plan().footprintFor(Math.max(sizes.length, table.leastEntries))
            + table.cells.footprintOfAll(sizes, /* trimmed= */ true);
    if (bytes > table.cap.maxBytes()) {
      throw new TableFullException(
          "the entries need "
              + bytes
              + " bytes, but maxBytes is "
              + table.cap.maxBytes()
              + "; the table is unchanged");
    }
  }
}
