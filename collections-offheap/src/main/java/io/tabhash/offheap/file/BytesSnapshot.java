package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.bytes.BytesTable;
import io.tabhash.offheap.bytes.BytesWalk;
import io.tabhash.offheap.bytes.Cell;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.raw.ByteRuns;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/**
 * Streams a map of byte strings to and from a {@link Snapshot}. The header has the sum of all
 * lengths, so the file's length can be checked in advance, as for entries of one size.
 *
 * <pre>
 *        0            4              8
 * entry  | key length | value length | key | value |
 * </pre>
 */
public final class BytesSnapshot {
  private static final int LENGTHS_BYTES = 2 * Integer.BYTES;

  private BytesSnapshot() {}

  static boolean canHold(long entries, long payload) {
    return payload >= 0 && payload <= entries * (Cell.MAX_KEY_BYTES + Cell.MAX_VALUE_BYTES);
  }

  static long lengthOfEntries(Header header) {
    return (long) header.entries() * LENGTHS_BYTES + header.missing();
  }

  /** {@return what writes an open map} It notices any change from now on. */
  public static Output.Body of(BytesTable map) {
    var walk = new BytesWalk(map);
    long stamp = map.cellStamp();
    var header = new Header(Content.BYTES, 0, 0, map.size(), map.payload());
    return out -> Snapshot.write(header, entries -> writeEntries(map, stamp, walk, entries), out);
  }

  private static void writeEntries(BytesTable map, long stamp, BytesWalk entry, Output out)
      throws IOException {
    while (entry.moveNext()) {
      ByteBuffer lengths = out.room(LENGTHS_BYTES);
      map.checkCells(stamp);
      long cell = entry.cell();
      lengths.putInt(Cell.keyLength(cell)).putInt(Cell.valueLength(cell));
      int bytes = Cell.keyLength(cell) + Cell.valueLength(cell);
      for (int done = 0, count; done < bytes; done += count) {
        count = Math.min(Input.CHUNK, bytes - done);
        ByteBuffer part = out.room(count);
        map.checkCells(stamp);
        ByteRuns.readChecked(
            Cell.key(cell) + done, part.array(), part.arrayOffset() + part.position(), count);
        part.position(part.position() + count);
      }
    }
    map.keepAlive();
  }

  public static BytesTable read(Path file, TableConfig config, long maxBytes) throws IOException {
    BytesTable.checkCap(maxBytes);
    return FileInput.read(file, in -> read(in, config, maxBytes));
  }

  public static BytesTable read(InputStream stream, TableConfig config, long maxBytes)
      throws IOException {
    BytesTable.checkCap(maxBytes);
    try (var in = new StreamInput(stream)) {
      return read(in, config, maxBytes);
    }
  }

  private static BytesTable read(Input in, TableConfig config, long maxBytes) throws IOException {
    Header header = Snapshot.readHeader(in, Content.BYTES, 0, 0);
    if (lengthOfEntries(header) > maxBytes) {
      throw tooLarge(in, maxBytes);
    }
    TableConfig sized = Snapshot.configFor(header, config, in);
    if (!BytesTable.canLoad(sized, maxBytes)) {
      throw tooLarge(in, maxBytes);
    }
    try {
      var map =
          Pretouch.sharedDuring(
              () -> BytesTable.forLoading(sized, config.expectedSize(), maxBytes));
      map.closeIfFails(() -> load(in, header, map));
      return map;
    } catch (TableFullException full) {
      throw Account.isRefusal(full) ? full : tooLarge(in, maxBytes);
    }
  }

  private static TableFullException tooLarge(Input in, long maxBytes) {
    return new TableFullException(
        in.name()
            + " does not fit: its entries and their index need more than the maxBytes of "
            + maxBytes);
  }

  private static void load(Input in, Header header, BytesTable map) throws IOException {
    var body = new ChunkedInput(in, lengthOfEntries(header));
    for (int done = 1; done - 1 < header.entries(); done++) {
      readEntry(in, body, header.missing() - map.payload(), map);
      Snapshot.checkDistinct(done, map.size(), in);
    }
    if (map.payload() != header.missing()) {
      throw in.refuse("is damaged: its entries are shorter than its header claims");
    }
    Snapshot.finish(in);
    map.endLoading();
  }

  private static void readEntry(Input in, ChunkedInput body, long payloadLeft, BytesTable map)
      throws IOException {
    long keyLength = body.readUnsignedInt();
    long valueLength = body.readUnsignedInt();
    if (keyLength > Cell.MAX_KEY_BYTES
        || valueLength > Cell.MAX_VALUE_BYTES
        || keyLength + valueLength > payloadLeft) {
      throw in.refuse(
          "is damaged: an entry claims a key of "
              + keyLength
              + " bytes and a value of "
              + valueLength);
    }
    in.admitBytes(Math.max(keyLength, valueLength));
    byte[] key = body.read((int) keyLength);
    body.copyTo(
        map.claim(key, ByteRuns.ARRAY_START, (int) keyLength, (int) valueLength),
        (int) valueLength);
    map.keepAlive();
  }
}
