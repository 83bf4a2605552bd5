package io.tabhash.offheap.dictionary;

import io.tabhash.offheap.cuckoo.CuckooRegion;
import io.tabhash.offheap.cuckoo.LongLongCuckooTable;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.FileInput;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.file.Input;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.file.Snapshot;
import io.tabhash.offheap.raw.MappedFile;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.table.Table;
import io.tabhash.offheap.tabulation.CuckooTabulation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32C;

/**
 * A dictionary's file: all that its hash depends on, and then the lines of a {@link CuckooRegion}.
 *
 * <pre>
 * 0        36        40           48              56          60             10300    10304
 * | header | buckets | multiplier | value of key 0 | has key 0 |  tabulation  | CRC32C |
 *
 * 10304
 * | first table: 64 * buckets | second table: 64 * buckets | CRC32C |
 * </pre>
 */
public final class DictionaryFormat {
  private static final int FIELD_BYTES = 24;
  private static final int HASH_END = Header.BYTES + FIELD_BYTES + CuckooTabulation.BYTES;

  /** How far a value lies past its key. */
  static final int KEY_BYTES = LongLongLine.SLOTS * Long.BYTES;

  /** Where the lines start: a multiple of their length. */
  public static final int LINES = HASH_END + Integer.BYTES;

  /** All that comes before the lines. */
  record Head(
      Header header,
      int buckets,
      long multiplier,
      boolean hasZeroKey,
      long zeroValue,
      ByteBuffer tabulation) {
    /** {@return the length of the whole file} */
    long length() {
      return LINES + Region.bytes(2L * buckets) + Integer.BYTES;
    }
  }

  private DictionaryFormat() {}

  static void write(LongLongCuckooTable table, Output out) throws IOException {
    new Header(Content.DICTIONARY, Long.BYTES, Long.BYTES, table.size(), table.plan.missing)
        .write(out);
    CuckooRegion region = table.region();
    ByteBuffer fields = out.room(FIELD_BYTES).putInt(region.buckets).putLong(region.multiplier);
    long zeroKey = table.find(0);
    fields.putLong(table.isPresent(zeroKey) ? table.valueAt(zeroKey) : 0);
    fields.putInt(table.presence(zeroKey));
    writeWords(table, region.tabulation, CuckooTabulation.BYTES, out);
    out.writeChecksum();
    writeWords(table, region.base, Region.bytes(region.lines), out);
    out.writeChecksum();
    table.keepAlive();
  }

  private static void writeWords(Table table, long address, long bytes, Output out)
      throws IOException {
    for (long line = address; line < address + bytes; line += Memory.LINE) {
      ByteBuffer buffer = out.room(Memory.LINE);
      table.checkOpen();
      for (int offset = 0; offset < Memory.LINE; offset += Long.BYTES) {
        buffer.putLong(Memory.getLong(line + offset));
      }
    }
  }

  /** Reads and checks the head, and that the file has exactly the lines which it promises. */
  static Head readHead(Input in) throws IOException {
    Header header = Header.read(in);
    header.require(Content.DICTIONARY, Long.BYTES, Long.BYTES, in);
    ByteBuffer fields = in.read(FIELD_BYTES);
    int buckets = fields.getInt();
    long multiplier = fields.getLong();
    long zeroValue = fields.getLong();
    int zeroKeys = fields.getInt();
    ByteBuffer tabulation =
        Input.buffer(CuckooTabulation.BYTES).put(in.read(CuckooTabulation.BYTES));
    in.checkChecksum("its hash");

    long inLines = (long) header.entries() - zeroKeys;
    if (buckets < 1
        || buckets > CuckooRegion.MAX_BUCKETS
        || (zeroKeys != 0 && zeroKeys != 1)
        || inLines < 0
        || inLines > 2L * buckets * LongLongLine.SLOTS) {
      throw in.refuse(
          "is damaged: it claims " + header.entries() + " entries in " + 2L * buckets + " buckets");
    }
    var head = new Head(header, buckets, multiplier, zeroKeys == 1, zeroValue, tabulation);
    in.checkLength(head.length(), header.entries());
    return head;
  }

  /** Reads the rest after the head, and puts the entries into an empty table. */
  static void readEntries(Head head, Input in, LongLongCuckooTable table) throws IOException {
    long entries = head.hasZeroKey() ? 1 : 0;
    if (head.hasZeroKey()) {
      table.claim(0, head.zeroValue());
    }
    long[] keys = new long[Scratch.BLOCK];
    long[] values = new long[Scratch.BLOCK];
    for (long left = Region.bytes(2L * head.buckets()); left > 0; left -= Input.CHUNK) {
      ByteBuffer lines = in.read((int) Math.min(Input.CHUNK, left));
      while (lines.hasRemaining()) {
        int count = decodeBlock(lines, keys, values);
        table.load(keys, values, count);
        entries += count;
      }
    }
    in.checkChecksum("its entries");
    if (entries != head.header().entries()) {
      throw in.refuse(
          "is damaged: it claims " + head.header().entries() + " entries, but holds " + entries);
    }
    Snapshot.checkDistinct(head.header().entries(), table.size(), in);
  }

  /** {@return how many entries it took from the next lines, as many as surely fit} */
  private static int decodeBlock(ByteBuffer lines, long[] keys, long[] values) {
    int count = 0;
    while (lines.hasRemaining() && count + LongLongLine.SLOTS <= keys.length) {
      int line = lines.position();
      for (int slot = line; slot < line + KEY_BYTES; slot += Long.BYTES) {
        keys[count] = lines.getLong(slot);
        values[count] = lines.getLong(slot + KEY_BYTES);
        count += keys[count] == 0 ? 0 : 1;
      }
      lines.position(line + Memory.LINE);
    }
    return count;
  }

  /** {@return the checksum with which the file ends} */
  static int readLastChecksum(FileInput in, FileChannel channel) throws IOException {
    channel.position(in.length() - Integer.BYTES);
    return in.read(Integer.BYTES).getInt();
  }

  /** {@return the checksum with which the file should end} */
  static int computeLastChecksum(MappedFile file) {
    var checksum = new CRC32C();
    update(checksum, file, 0, Header.BYTES - Integer.BYTES);
    update(checksum, file, Header.BYTES, HASH_END);
    update(checksum, file, LINES, file.length() - Integer.BYTES);
    return (int) checksum.getValue();
  }

  private static void update(CRC32C checksum, MappedFile file, long from, long to) {
    byte[] chunk = new byte[(int) Math.min(Input.CHUNK, to - from)];
    for (long offset = from; offset < to; offset += chunk.length) {
      int bytes = (int) Math.min(chunk.length, to - offset);
      file.copy(offset, chunk, bytes);
      checksum.update(chunk, 0, bytes);
    }
  }

  /** Copies a file with its checksums as they are, so that no copy makes damage look sound. */
  static void copy(MappedFile file, Runnable checkMapped, Output out) throws IOException {
    byte[] chunk = new byte[Input.CHUNK];
    for (long offset = 0; offset < file.length(); offset += chunk.length) {
      int bytes = (int) Math.min(chunk.length, file.length() - offset);
      ByteBuffer buffer = out.room(bytes);
      checkMapped.run();
      file.copy(offset, chunk, bytes);
      buffer.put(chunk, 0, bytes);
    }
  }
}
