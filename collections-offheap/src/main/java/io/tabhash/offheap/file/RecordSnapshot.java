package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.store.RecordTable;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongWalk;
import io.tabhash.offheap.table.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Streams a record map to and from a {@link Snapshot}, whose values are the records' bytes. */
public final class RecordSnapshot {
  private RecordSnapshot() {}

  /** {@return what writes an open map} The walk starts first, to notice any change after. */
  public static Output.Body of(RecordTable map) {
    var walk = new LongLongWalk(map.index);
    var header = new Header(Content.RECORDS, Long.BYTES, map.recordBytes(), map.index.size(), 0);
    return out -> Snapshot.write(header, entries -> writeEntries(map, walk, entries), out);
  }

  private static void writeEntries(RecordTable map, LongLongWalk entry, Output out)
      throws IOException {
    byte[] record = new byte[map.recordBytes()];
    while (entry.moveNext()) {
      map.getBytes(entry.wideValue(), 0, record, 0, record.length);
      out.room(Long.BYTES + record.length).putLong(entry.key()).put(record);
    }
  }

  public static RecordTable read(String owner, Path file, TableConfig config) throws IOException {
    return FileInput.read(file, in -> read(owner, in, config));
  }

  public static RecordTable read(String owner, InputStream stream, TableConfig config)
      throws IOException {
    try (var in = new StreamInput(stream)) {
      return read(owner, in, config);
    }
  }

  private static RecordTable read(String owner, Input in, TableConfig config) throws IOException {
    Header header = Snapshot.readHeader(in, Content.RECORDS, Long.BYTES, Header.ANY_SIZE);
    checkRecordBytes(header, in);
    in.admitBytes(header.valueBytes());
    TableConfig sized = Snapshot.configFor(header, config, in);
    var map = Pretouch.sharedDuring(() -> new RecordTable(owner, header.valueBytes(), sized));
    map.closeIfFails(() -> readEntries(in, header.entries(), map));
    return map;
  }

  /** Refuses a header whose records are larger than any map takes. */
  public static void checkRecordBytes(Header header, Input in) throws IOException {
    if (header.valueBytes() > RecordTable.MAX_RECORD_BYTES) {
      throw in.refuse("claims records of " + header.valueBytes() + " bytes, more than 1 MiB");
    }
  }

  private static void readEntries(Input in, int entries, RecordTable map) throws IOException {
    int entryBytes = Long.BYTES + map.recordBytes();
    long[] keys = new long[Scratch.BLOCK];
    byte[] record = new byte[map.recordBytes()];
    for (int done = 0; done < entries; ) {
      int count = Math.min(Math.max(1, Input.CHUNK / entryBytes), entries - done);
      ByteBuffer chunk = in.read(count * entryBytes);
      for (int from = 0, block; (block = Batches.nextBlock(from, count)) > 0; from += block) {
        addBlock(chunk, block, keys, record, map);
      }
      done += count;
      Snapshot.checkDistinct(done, map.index.size(), in);
    }
    Snapshot.finish(in);
  }

  private static void addBlock(
      ByteBuffer chunk, int count, long[] keys, byte[] record, RecordTable map) {
    for (int i = 0; i < count; i++) {
      keys[i] = chunk.getLong(chunk.position() + i * (Long.BYTES + record.length));
    }
    map.index.fetch(keys, 0, count, Scratch.get());
    for (int i = 0; i < count; i++) {
      long handle = map.insert(chunk.getLong());
      chunk.get(record);
      map.putBytes(handle, 0, record, 0, record.length);
    }
  }
}
