package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.offheap.memory.FirstTouch;
import io.tabhash.offheap.store.RecordTable;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongWalk;
import io.tabhash.offheap.table.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Streams a record map to and from a {@link Snapshot}, whose values are the records' bytes. */
public final class RecordSnapshot {
  private RecordSnapshot() {}

  public static void write(RecordTable map, Path file) throws IOException {
    var header = new Header(Content.RECORDS, Long.BYTES, map.recordBytes(), map.index.size(), 0);
    Snapshot.write(file, header, out -> writeEntries(map, out));
  }

  private static void writeEntries(RecordTable map, FileOutput out) throws IOException {
    byte[] record = new byte[map.recordBytes()];
    for (var entry = new LongLongWalk(map.index); entry.moveNext(); ) {
      map.getBytes(entry.wideValue(), 0, record, 0, record.length);
      out.room(Long.BYTES + record.length).putLong(entry.key()).put(record);
    }
  }

  public static RecordTable read(String owner, Path file, TableConfig config) throws IOException {
    try (FileInput in = FileInput.open(file)) {
      Header header = Snapshot.readHeader(in, Content.RECORDS, Long.BYTES, Header.ANY_SIZE);
      if (header.valueBytes() > RecordTable.MAX_RECORD_BYTES) {
        throw in.refuse("claims records of " + header.valueBytes() + " bytes, more than 1 MiB");
      }
      TableConfig sized = Snapshot.configFor(header, config, in);
      var map = FirstTouch.sharedDuring(() -> new RecordTable(owner, header.valueBytes(), sized));
      map.closeIfFails(() -> readEntries(in, header.entries(), map));
      return map;
    }
  }

  private static void readEntries(FileInput in, int entries, RecordTable map) throws IOException {
    int entryBytes = Long.BYTES + map.recordBytes();
    long[] keys = new long[Scratch.BLOCK];
    byte[] record = new byte[map.recordBytes()];
    for (int done = 0; done < entries; ) {
      int count = Math.min(Math.max(1, FileInput.CHUNK / entryBytes), entries - done);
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
