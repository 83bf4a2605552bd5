package io.tabhash.offheap.dictionary;

import io.tabhash.offheap.cuckoo.CuckooRegion;
import io.tabhash.offheap.cuckoo.LongLongCuckooTable;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.FileInput;
import io.tabhash.offheap.file.FileOutput;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.CuckooEntries;
import io.tabhash.offheap.memory.MappedFile;
import io.tabhash.offheap.memory.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A dictionary's file: all that its hash depends on, and then the lines of a {@link CuckooRegion}.
 *
 * <pre>
 * 0        36        40           48              56          60             10300    10304
 * | header | buckets | multiplier | value of key 0 | has key 0 | hash entries | CRC32C |
 *
 * 10304
 * | first table: 64 * buckets | second table: 64 * buckets | CRC32C |
 * </pre>
 */
public final class DictionaryFormat {
  private static final int FIELD_BYTES = 24;
  private static final int HASH_END = Header.BYTES + FIELD_BYTES + CuckooEntries.BYTES;

  /** Where the lines start: a multiple of their length. */
  public static final int LINES = HASH_END + Integer.BYTES;

  /** All that comes before the lines. */
  record Head(
      Header header,
      int buckets,
      long multiplier,
      boolean hasZeroKey,
      long zeroValue,
      ByteBuffer hashEntries) {}

  private DictionaryFormat() {}

  static void write(LongLongCuckooTable table, FileOutput out) throws IOException {
    CuckooRegion region = table.region();
    new Header(Content.DICTIONARY, Long.BYTES, Long.BYTES, table.size(), table.missing).write(out);
    ByteBuffer fields = out.room(FIELD_BYTES).putInt(region.buckets).putLong(region.multiplier);
    long zeroKey = table.find(0);
    fields.putLong(table.isPresent(zeroKey) ? table.valueAt(zeroKey) : 0);
    fields.putInt(table.presence(zeroKey));
    writeWords(region.entries, CuckooEntries.BYTES, out);
    out.writeChecksum();
    writeWords(region.base, Region.bytes(region.lines), out);
    out.writeChecksum();
    table.keepAlive();
  }

  private static void writeWords(long address, long bytes, FileOutput out) throws IOException {
    for (long line = address; line < address + bytes; line += Block.LINE) {
      ByteBuffer buffer = out.room(Block.LINE);
      for (int offset = 0; offset < Block.LINE; offset += Long.BYTES) {
        buffer.putLong(Memory.getLong(line + offset));
      }
    }
  }

  /** Reads and checks the head, and that the file has exactly the lines which it promises. */
  static Head readHead(FileInput in) throws IOException {
    Header header = Header.read(in);
    header.require(Content.DICTIONARY, Long.BYTES, Long.BYTES, in);
    ByteBuffer fields = in.read(FIELD_BYTES);
    int buckets = fields.getInt();
    long multiplier = fields.getLong();
    long zeroValue = fields.getLong();
    int zeroKeys = fields.getInt();
    ByteBuffer hashEntries =
        FileInput.buffer(CuckooEntries.BYTES).put(in.read(CuckooEntries.BYTES));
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
    in.checkLength(LINES + Region.bytes(2L * buckets) + Integer.BYTES, header.entries());
    return new Head(header, buckets, multiplier, zeroKeys == 1, zeroValue, hashEntries);
  }

  /** {@return the checksum with which the file ends} */
  static int readLastChecksum(FileInput in) throws IOException {
    in.channel().position(in.length() - Integer.BYTES);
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
    byte[] chunk = new byte[(int) Math.min(FileInput.CHUNK, to - from)];
    for (long offset = from; offset < to; offset += chunk.length) {
      int bytes = (int) Math.min(chunk.length, to - offset);
      file.copy(offset, chunk, bytes);
      checksum.update(chunk, 0, bytes);
    }
  }

  /** Copies a file with its checksums as they are, so that no copy makes damage look sound. */
  static void copy(MappedFile file, FileOutput out) throws IOException {
    byte[] chunk = new byte[FileInput.CHUNK];
    for (long offset = 0; offset < file.length(); offset += chunk.length) {
      int bytes = (int) Math.min(chunk.length, file.length() - offset);
      file.copy(offset, chunk, bytes);
      out.room(bytes).put(chunk, 0, bytes);
    }
  }
}
