package io.tabhash.offheap.mapped;

import io.tabhash.offheap.concurrent.Spool;
import io.tabhash.offheap.file.AtomicFile;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.file.Snapshot;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Writes a mapped map as the {@link Snapshot} of a map of longs or of records. That starts with the
 * number of entries. The writer knows it, and a reader first has to spool what one walk sees.
 */
public final class MappedSnapshot {
  private MappedSnapshot() {}

  /** Refuses the map's own file, which would go on taking writes that nobody could open again. */
  public static void write(MappedTable table, Path file) throws IOException {
    if (table.enter().space.isAt(file)) {
      throw new IOException(file + " is the map's own file; write its snapshot to another");
    }
    AtomicFile.write(file, of(table));
  }

  /** {@return what writes an open table} */
  public static Output.Body of(MappedTable table) {
    int size = table.size();
    long expected = table.changes();
    return table.isShared()
        ? out -> writeSpooled(table, out)
        : out ->
            Snapshot.write(
                header(table, size), body -> writeEntries(table, size, expected, body), out);
  }

  private static Header header(MappedTable table, int size) {
    return table.recordBytes == 0
        ? new Header(Content.MAP, Long.BYTES, Long.BYTES, size, table.missing)
        : new Header(Content.RECORDS, Long.BYTES, table.recordBytes, size, 0);
  }

  private static void writeEntries(MappedTable table, int size, long expected, Output out)
      throws IOException {
    var walk = new MappedWalk(table);
    long written = 0;
    table.checkUnchanged(expected);
    for (walk.start(table); walk.next(table); written++) {
      ByteBuffer entry = out.room(2 * Long.BYTES + table.recordBytes).putLong(walk.key());
      if (table.recordBytes == 0) {
        entry.putLong(walk.value());
      } else {
        entry.put(walk.record);
      }
      table.checkUnchanged(expected);
    }
    if (written != size) {
      throw new IOException(
          table.enter().space.name + " is damaged: it has " + written + " entries, not " + size);
    }
  }

  private static void writeSpooled(MappedTable table, Output out) throws IOException {
    byte[] value = new byte[header(table, 0).valueBytes()];
    try (var spool = new Spool(table.size(), value.length)) {
      fill(spool, table);
      Output.Body entries =
          body -> {
            for (int i = 0; i < spool.size(); i++) {
              ByteRuns.readChecked(spool.valueAddress(i), value, 0, value.length);
              body.room(Long.BYTES + value.length).putLong(spool.key(i)).put(value);
            }
          };
      Snapshot.write(header(table, spool.size()), entries, out);
    }
  }

  private static void fill(Spool spool, MappedTable table) {
    var walk = new MappedWalk(table);
    for (walk.start(table); walk.next(table); ) {
      if (table.recordBytes == 0) {
        Memory.putLong(spool.add(walk.key()), walk.value());
      } else {
        ByteRuns.writeChecked(spool.add(walk.key()), walk.record, 0, table.recordBytes);
      }
    }
    if (spool.size() > table.config().maxSize()) {
      spool.dropRemoved(table::contains);
    }
  }
}
