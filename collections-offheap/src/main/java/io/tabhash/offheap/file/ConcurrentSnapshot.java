package io.tabhash.offheap.file;

import io.tabhash.offheap.concurrent.ConcurrentTable;
import io.tabhash.offheap.concurrent.Spool;
import java.io.IOException;

/** Writes a concurrent map as the {@link Snapshot} that {@link LongLongSnapshot} reads. */
public final class ConcurrentSnapshot {
  private ConcurrentSnapshot() {}

  /** {@return what writes an open table} */
  public static Output.Body of(ConcurrentTable table) {
    table.checkOpen();
    return out -> {
      try (Spool entries = Spool.of(table)) {
        var header = new Header(Content.MAP, Long.BYTES, Long.BYTES, entries.size(), table.missing);
        Snapshot.write(header, body -> write(entries, body), out);
      }
    };
  }

  private static void write(Spool entries, Output out) throws IOException {
    for (int i = 0; i < entries.size(); i++) {
      out.room(2 * Long.BYTES).putLong(entries.key(i)).putLong(entries.value(i));
    }
  }
}
