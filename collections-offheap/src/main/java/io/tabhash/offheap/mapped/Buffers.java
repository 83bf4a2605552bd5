package io.tabhash.offheap.mapped;

import io.tabhash.TableConfig;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Region;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import org.agrona.concurrent.AtomicBuffer;

/**
 * Opens maps in callers' buffers. Such a map is one segment, as large as fits, so it takes any keys
 * up to its capacity.
 */
public final class Buffers {
  /** What comes before the segment: the start, and one line of directory. */
  private static final int OVERHEAD = Format.BLOCKS + Memory.LINE;

  private static final int MAX_ENTRIES = Growth.capacityOf(Segment.MAX_LINES, Head.USUAL_LOAD);

  private Buffers() {}

  public static int bytesFor(int entries) {
    if (entries < 0 || entries > MAX_ENTRIES) {
      throw new IllegalArgumentException(
          "entries must be from 0 to " + MAX_ENTRIES + " in a buffer, but is " + entries);
    }
    int lines = Growth.linesFor(entries, Head.USUAL_LOAD, Growth.FIRST_LINES, Segment.MAX_LINES);
    return OVERHEAD + lines * Memory.LINE;
  }

  public static MappedTable wrap(AtomicBuffer buffer, boolean writable, TableConfig config) {
    Opening.checkPlatform(config);
    var space = new BufferSpace(buffer, writable);
    long header = space.address(0, Format.BLOCKS);
    long magic = Memory.getLongVolatile(header);
    try {
      if (magic != 0 && magic != Head.UNBORN) {
        return attach(space, header, config);
      }
      if (!writable) {
        throw new IOException("the buffer holds no map yet: no writer has finished creating one");
      }
      if (magic == 0) {
        checkZero(header, space.length());
      }
      return create(space, header, config);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static MappedTable attach(Space space, long header, TableConfig config)
      throws IOException {
    byte[] start = Head.startAt(header, Format.BLOCKS);
    Head head = Head.read(space.name, start, Content.MAPPED_BUFFER, Long.BYTES);
    long needed = OVERHEAD + Region.bytes(head.segmentLines);
    if (needed > space.length()) {
      throw new IOException(
          "the buffer is truncated: its map takes %d bytes, but it has %d"
              .formatted(needed, space.length()));
    }
    if (Memory.getLong(header + Format.LENGTH) != needed) {
      throw new IOException("the buffer is damaged: its map has the wrong length");
    }
    return Opening.attach(space, head, config);
  }

  private static void checkZero(long start, long bytes) throws IOException {
    for (long offset = 0; offset <= bytes - Long.BYTES; offset += Long.BYTES) {
      if (Memory.getLong(start + offset) != 0) {
        throw new IOException("the buffer holds no map, and is not all zeros");
      }
    }
  }

  private static MappedTable create(Space space, long header, TableConfig config)
      throws IOException {
    int lines = Integer.highestOneBit((int) (space.length() - OVERHEAD) / Memory.LINE);
    int entries = Math.min(config.expectedSize(), config.maxSize());
    if (entries > Growth.capacityOf(lines, Head.USUAL_LOAD)) {
      throw new IOException(
          "the buffer has %d bytes, too few for an expectedSize of %d; see bytesFor"
              .formatted(space.length(), entries));
    }
    Memory.putLongRelease(header, Head.UNBORN);
    VarHandle.storeStoreFence();
    Memory.zero(header + Memory.LINE, Format.TABULATION - Memory.LINE);
    Memory.putLong(header + Format.LENGTH, OVERHEAD + Region.bytes(lines));
    MappedTable table = Opening.create(space, Content.MAPPED_BUFFER, Long.BYTES, config, lines);
    table.enter().head.publish(header);
    return table;
  }
}
