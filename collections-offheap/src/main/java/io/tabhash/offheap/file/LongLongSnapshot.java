package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.FirstTouch;
import io.tabhash.offheap.memory.LongKeys;
import io.tabhash.offheap.memory.LongValues;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.LongLongWalk;
import io.tabhash.offheap.table.Scratch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Function;

/** Streams the entries of a map or set, of either kind, to and from a {@link Snapshot}. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongSnapshot {
  private static final Content CONTENT = LongValues.BYTES == 0 ? Content.SET : Content.MAP;
  private static final int ENTRY_BYTES = LongKeys.BYTES + LongValues.BYTES;

  private LongLongSnapshot() {}

  public static void write(LongLongTable table, Path file) throws IOException {
    var header = new Header(CONTENT, LongKeys.BYTES, LongValues.BYTES, table.size(), table.missing);
    Snapshot.write(file, header, out -> writeEntries(table, out));
  }

  private static void writeEntries(LongLongTable table, FileOutput out) throws IOException {
    for (var walk = new LongLongWalk(table); walk.moveNext(); ) {
      ByteBuffer buffer = out.room(ENTRY_BYTES);
      put(buffer, LongKeys.BYTES, walk.key());
      put(buffer, LongValues.BYTES, walk.wideValue());
    }
  }

  public static <T extends LongLongTable> T read(
      Path file, TableConfig config, Function<TableConfig, T> constructor) throws IOException {
    try (FileInput in = FileInput.open(file)) {
      Header header = Snapshot.readHeader(in, CONTENT, LongKeys.BYTES, LongValues.BYTES);
      TableConfig sized = Snapshot.configFor(header, config, in);
      T table = FirstTouch.sharedDuring(() -> constructor.apply(sized));
      table.closeIfFails(() -> readEntries(in, header.entries(), table));
      return table;
    }
  }

  private static void readEntries(FileInput in, int entries, LongLongTable table)
      throws IOException {
    @Key long[] keys = new @Key long[Scratch.BLOCK];
    long[] values = new long[Scratch.BLOCK];
    for (int done = 0; done < entries; ) {
      int count = Math.min(FileInput.CHUNK / ENTRY_BYTES, entries - done);
      ByteBuffer chunk = in.read(count * ENTRY_BYTES);
      for (int from = 0, block; (block = Batches.nextBlock(from, count)) > 0; from += block) {
        decode(chunk, from, block, keys, values);
        table.load(keys, values, block);
      }
      done += count;
      Snapshot.checkDistinct(done, table.size(), in);
    }
    Snapshot.finish(in);
  }

  private static void decode(
      ByteBuffer chunk, int from, int count, @Key long[] keys, long[] values) {
    for (int i = 0; i < count; i++) {
      int offset = (from + i) * ENTRY_BYTES;
      keys[i] = (@Key long) get(chunk, offset, LongKeys.BYTES);
      values[i] = get(chunk, offset + LongKeys.BYTES, LongValues.BYTES);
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
