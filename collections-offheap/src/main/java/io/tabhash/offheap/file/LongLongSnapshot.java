package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.LongLongLoadable;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.LongLongWalk;
import io.tabhash.offheap.table.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Function;

/** Streams the entries of a map or set, of either kind, to and from a {@link Snapshot}. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongSnapshot {
  private static final Content CONTENT = Content.ofTable(LongValues.BYTES, LongValues.FLOATING);
  private static final int ENTRY_BYTES = LongKeys.BYTES + LongValues.BYTES;

  private LongLongSnapshot() {}

  /** {@return what writes an open table} The walk starts first, to notice any change after. */
  public static Output.Body of(LongLongTable table) {
    var walk = new LongLongWalk(table);
    var header =
        new Header(CONTENT, LongKeys.BYTES, LongValues.BYTES, table.size(), table.plan.missing);
    return out -> Snapshot.write(header, entries -> writeEntries(walk, entries), out);
  }

  private static void writeEntries(LongLongWalk walk, Output out) throws IOException {
    while (walk.moveNext()) {
      ByteBuffer buffer = out.room(ENTRY_BYTES);
      put(buffer, LongKeys.BYTES, walk.key());
      put(buffer, LongValues.BYTES, walk.wideValue());
    }
  }

  public static <T extends LongLongLoadable> T read(
      Path file, TableConfig config, Function<TableConfig, T> constructor) throws IOException {
    return FileInput.read(file, in -> read(in, config, constructor));
  }

  public static <T extends LongLongLoadable> T read(
      InputStream stream, TableConfig config, Function<TableConfig, T> constructor)
      throws IOException {
    try (var in = new StreamInput(stream)) {
      return read(in, config, constructor);
    }
  }

  private static <T extends LongLongLoadable> T read(
      Input in, TableConfig config, Function<TableConfig, T> constructor) throws IOException {
    Header header = Snapshot.readHeader(in, CONTENT, LongKeys.BYTES, LongValues.BYTES);
    TableConfig sized = Snapshot.configFor(header, config, in);
    T table = Pretouch.sharedDuring(() -> constructor.apply(sized));
    table.closeIfFails(() -> readEntries(in, header.entries(), table));
    return table;
  }

  private static void readEntries(Input in, int entries, LongLongLoadable table)
      throws IOException {
    @Key long[] keys = new @Key long[Scratch.BLOCK];
    long[] values = new long[Scratch.BLOCK];
    for (int done = 0; done < entries; ) {
      int count = Math.min(Input.CHUNK / ENTRY_BYTES, entries - done);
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
