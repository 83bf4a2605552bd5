package io.tabhash.offheap;

import io.tabhash.LongRecordCursor;
import io.tabhash.TableConfig;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.FileInput;
import io.tabhash.offheap.file.FileOutput;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.file.Snapshot;
import io.tabhash.offheap.memory.FirstTouch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Streams a record map to and from a {@link Snapshot}, whose values are the records' bytes. */
final class RecordSnapshot {
  private RecordSnapshot() {}

  static void write(LongRecordMap map, Path file) throws IOException {
    var header = new Header(Content.RECORDS, Long.BYTES, map.recordBytes(), map.size(), 0);
    Snapshot.write(file, header, out -> writeEntries(map, out));
  }

  private static void writeEntries(LongRecordMap map, FileOutput out) throws IOException {
    byte[] record = new byte[map.recordBytes()];
    for (LongRecordCursor entry = map.cursor(); entry.moveNext(); ) {
      map.getBytes(entry.handle(), 0, record, 0, record.length);
      out.room(Long.BYTES + record.length).putLong(entry.key()).put(record);
    }
  }

  static LongRecordMap read(Path file, TableConfig config) throws IOException {
    try (FileInput in = FileInput.open(file)) {
      Header header = Snapshot.readHeader(in, Content.RECORDS, Long.BYTES, Header.ANY_SIZE);
      if (header.valueBytes() > LongRecordMap.MAX_RECORD_BYTES) {
        throw in.refuse("claims records of " + header.valueBytes() + " bytes, more than 1 MiB");
      }
      TableConfig sized = Snapshot.configFor(header, config, in);
      var map = FirstTouch.sharedDuring(() -> new LongRecordMap(header.valueBytes(), sized));
      return Loading.fill(map, empty -> readEntries(in, header.entries(), empty));
    }
  }

  private static void readEntries(FileInput in, int entries, LongRecordMap map) throws IOException {
    int entryBytes = Long.BYTES + map.recordBytes();
    long[] keys = new long[Scratch.BLOCK];
    byte[] record = new byte[map.recordBytes()];
    for (int done = 0; done < entries; ) {
      int count = Math.min(Math.max(1, FileInput.CHUNK / entryBytes), entries - done);
      ByteBuffer chunk = in.read(count * entryBytes);
      for (int left = count; left > 0; left -= keys.length) {
        addBlock(chunk, Math.min(keys.length, left), keys, record, map);
      }
      done += count;
      Snapshot.checkDistinct(done, map.size(), in);
    }
    Snapshot.finish(in);
  }

  private static void addBlock(
      ByteBuffer chunk, int count, long[] keys, byte[] record, LongRecordMap map) {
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
