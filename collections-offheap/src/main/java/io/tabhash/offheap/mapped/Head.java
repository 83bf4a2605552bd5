package io.tabhash.offheap.mapped;

import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.file.Output;
import io.tabhash.offheap.file.RecordSnapshot;
import io.tabhash.offheap.file.StreamInput;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * The part of a map that never changes: its type, its settings and its hash.
 *
 * <pre>
 * 0        36         40           48            56         60              64
 * | header | checksum | multiplier | load factor | max size | segment lines |
 * </pre>
 *
 * The checksum covers the rest of this line and the tabulation. The header's magic number is the
 * last thing that a new map gets. Until then it has {@link #UNBORN} there.
 */
final class Head {
  /** The byte 0x89 and "TABHNEW", as a little-endian number. */
  static final long UNBORN = 0x57454E4842415489L;

  /** A buffer's load factor, and a file's unless the user sets one. */
  static final double USUAL_LOAD = 0.75;

  /** Segments wait for their turn to split, so the last ones need room above the mean. */
  static final double MAX_LOAD = 0.8;

  private static final double MIN_LOAD = 0.05;

  private static final int CHECKSUM = Header.BYTES;
  private static final int MULTIPLIER = 40;
  private static final int LOAD = 48;
  private static final int MAX_SIZE = 56;
  private static final int SEGMENT_LINES = 60;

  final Header header;
  final long multiplier;
  final double load;
  final int maxSize;

  /** The lines of a segment of full size. */
  final int segmentLines;

  /** Whether all but the header can be trusted. */
  final boolean sound;

  private Head(Header header, byte[] bytes) {
    ByteBuffer start = view(bytes);
    this.header = header;
    multiplier = start.getLong(MULTIPLIER) | 1;
    load = start.getDouble(LOAD);
    maxSize = start.getInt(MAX_SIZE);
    segmentLines = start.getInt(SEGMENT_LINES);
    sound =
        start.getInt(CHECKSUM) == checksumOf(bytes)
            && load >= MIN_LOAD
            && load <= MAX_LOAD
            && maxSize >= 0
            && Integer.bitCount(segmentLines) == 1
            && segmentLines >= Segment.MIN_LINES
            && segmentLines <= Segment.MAX_LINES;
  }

  /** {@return whether a map that starts with these bytes has yet to be created} */
  static boolean isUnborn(byte[] start) {
    return start.length == 0 || (start.length >= Long.BYTES && view(start).getLong(0) == UNBORN);
  }

  /** {@return the head of a sound map of this type} */
  static Head read(String name, byte[] start, Content content, int valueBytes) throws IOException {
    Head head = readAnyway(name, start, content, valueBytes);
    if (!head.sound) {
      throw new IOException(name + " is damaged: its settings or its hash fail their check");
    }
    return head;
  }

  /** The same, but only the header has to be sound. */
  static Head readAnyway(String name, byte[] start, Content content, int valueBytes)
      throws IOException {
    if (isUnborn(start)) {
      throw new IOException(name + " holds no map yet: no writer has finished creating one");
    }
    try (var in = new StreamInput(name, new ByteArrayInputStream(start))) {
      Header header = Header.read(in);
      header.require(content, Long.BYTES, Header.ANY_SIZE, in);
      RecordSnapshot.checkRecordBytes(header, in);
      if (valueBytes != Header.ANY_SIZE && valueBytes != header.valueBytes()) {
        throw in.refuse("holds records of " + header.valueBytes() + " bytes, not " + valueBytes);
      }
      if (start.length < Format.BLOCKS) {
        throw in.refuseEnd("is truncated: it ends after " + start.length + " bytes");
      }
      return new Head(header, start);
    }
  }

  /** Draws a hash, and writes all of a new map's head but the header. */
  static Head create(long address, Header header, TableConfig config, int segmentLines) {
    TableHash hash = TableHash.drawnFrom(seedsOf(config));
    LinearTabulation.fillFolded(address + Format.TABULATION, hash);
    double wanted = config.loadFactor().orElse(USUAL_LOAD);
    double load = Math.max(MIN_LOAD, Math.min(wanted, MAX_LOAD));
    boolean fixed = header.content() == Content.MAPPED_BUFFER;
    Memory.putLong(address + MULTIPLIER, hash.multiplier());
    Memory.putLong(address + LOAD, Double.doubleToRawLongBits(fixed ? USUAL_LOAD : load));
    Memory.putInt(address + MAX_SIZE, config.maxSize());
    Memory.putInt(address + SEGMENT_LINES, segmentLines);
    Memory.putInt(address + CHECKSUM, checksumOf(startAt(address, Format.BLOCKS)));
    return new Head(header, startAt(address, Format.BLOCKS));
  }

  /** The hash is not that of a linear map of the same seed, whose order would crowd the lines. */
  private static Seeds seedsOf(TableConfig config) {
    Seeds seeds = Hash.seedsOf(config);
    return new Seeds(seeds.next());
  }

  /** Writes the header, whose magic number makes the map real. */
  void publish(long address) throws IOException {
    var bytes = new ByteArrayOutputStream();
    Output.write(bytes, header::write);
    byte[] written = bytes.toByteArray();
    ByteRuns.writeChecked(address + Long.BYTES, written, Long.BYTES, Header.BYTES - Long.BYTES);
    Memory.putLongRelease(address, view(written).getLong(0));
  }

  /** {@return the size of a record, or 0 if the values are longs} */
  int recordBytes() {
    return header.content() == Content.MAPPED_RECORDS ? header.valueBytes() : 0;
  }

  /** {@return the stored settings, but for a missing value or a cap that the user has set} */
  TableConfig configFor(TableConfig wanted) {
    TableConfig config = wanted.missingValue(wanted.missingValue().orElse(header.missing()));
    return (wanted.maxSize() == Integer.MAX_VALUE ? config.maxSize(maxSize) : config)
        .loadFactor(load);
  }

  /** {@return a copy of so many bytes} */
  static byte[] startAt(long address, int bytes) {
    byte[] start = new byte[bytes];
    ByteRuns.readChecked(address, start, 0, bytes);
    return start;
  }

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksumOf(byte[] start) {
    var checksum = new CRC32C();
    checksum.update(start, MULTIPLIER, Memory.LINE - MULTIPLIER);
    checksum.update(start, Format.TABULATION, LinearTabulation.FOLDED_BYTES);
    return (int) checksum.getValue();
  }
}
