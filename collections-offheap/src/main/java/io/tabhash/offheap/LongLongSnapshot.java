package io.tabhash.offheap;

import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.FileInput;
import io.tabhash.offheap.file.FileOutput;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.file.Snapshot;
import io.tabhash.offheap.memory.LongKeys;
import io.tabhash.offheap.memory.LongValues;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Function;

/** Streams the entries of a map or set, of either kind, to and from a {@link Snapshot}. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongSnapshot {
  private static final Content CONTENT = LongValues.BYTES == 0 ? Content.SET : Content.MAP;
  private static final int ENTRY_BYTES = LongKeys.BYTES + LongValues.BYTES;

  private LongLongSnapshot() {}

  static void write(LongLongTable<?, ?> table, Path file) throws IOException {
    var header = new Header(CONTENT, LongKeys.BYTES, LongValues.BYTES, table.size(), table.missing);
    Snapshot.write(file, header, out -> writeEntries(table, out));
  }

  private static void writeEntries(LongLongTable<?, ?> table, FileOutput out) throws IOException {
    for (var walk = new LongLongWalk(table); walk.moveNext(); ) {
      ByteBuffer buffer = out.room(ENTRY_BYTES);
      put(buffer, LongKeys.BYTES, walk.key());
      put(buffer, LongValues.BYTES, walk.wideValue());
    }
  }

  static <T extends LongLongTable<?, ?>> T read(
      Path file, TableConfig config, Function<TableConfig, T> constructor) throws IOException {
    try (FileInput in = FileInput.open(file)) {
      Header header = Snapshot.readHeader(in, CONTENT, LongKeys.BYTES, LongValues.BYTES);
      T table = constructor.apply(Snapshot.configFor(header, config, in));
      return Loading.fill(table, empty -> readEntries(in, header.entries(), empty));
    }
  }

  private static void readEntries(FileInput in, int entries, LongLongTable<?, ?> table)
      throws IOException {
    @Key long[] keys = new @Key long[Scratch.BLOCK];
    for (int done = 0; done < entries; ) {
      int count = Math.min(FileInput.MAX_READ / ENTRY_BYTES, entries - done);
      ByteBuffer chunk = in.read(count * ENTRY_BYTES);
      for (int from = 0; from < count; from += keys.length) {
        addBlock(chunk, from, Math.min(keys.length, count - from), keys, table);
      }
      done += count;
      Snapshot.checkDistinct(done, table.size(), in);
    }
    Snapshot.finish(in);
  }

  private static void addBlock(
      ByteBuffer chunk, int from, int count, @Key long[] keys, LongLongTable<?, ?> table) {
    for (int i = 0; i < count; i++) {
      keys[i] = (@Key long) get(chunk, (from + i) * ENTRY_BYTES, LongKeys.BYTES);
    }
    table.fetch(keys, 0, count, Scratch.get());
    for (int i = 0; i < count; i++) {
      table.claim(keys[i], get(chunk, (from + i) * ENTRY_BYTES + LongKeys.BYTES, LongValues.BYTES));
    }
  }

  private static void put(ByteBuffer buffer, int bytes, long number) {
    if (bytes == Long.BYTES) {
      buffer.putLong(number);
    } else if (bytes == Integer.BYTES) {
      buffer.putInt((int) number);
    }
  }

  private static long get(ByteBuffer buffer, int offset, int bytes) {
    if (bytes == Long.BYTES) {
      return buffer.getLong(offset);
    }
    return bytes == Integer.BYTES ? buffer.getInt(offset) : 0;
  }
}
