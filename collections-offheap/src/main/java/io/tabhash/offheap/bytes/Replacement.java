package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.memory.Spans.ARRAY_START;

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
    checkBytes(table, distinct);
    table.clear();
    table.beginLoading();
    try {
      distinct.forEach((key, value) -> put(table, key.array(), value));
    } finally {
      table.endLoading();
    }
  }

  private static void put(BytesTable table, byte[] key, byte[] value) {
    table.put(key, ARRAY_START, key.length, value, ARRAY_START, value.length);
  }

  /** It counts what a load leaves once it has given up all that it can. */
  private static void checkBytes(BytesTable table, Map<ByteBuffer, byte[]> entries) {
    long bytes =
        table.index.plan().footprintFor(Math.max(entries.size(), table.leastEntries))
            + table.cells.footprintOfAll(
                entries.entrySet().stream()
                    .mapToInt(e -> Cell.bytes(e.getKey().remaining(), e.getValue().length, false))
                    .toArray());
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
