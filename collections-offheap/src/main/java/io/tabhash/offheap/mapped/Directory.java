package io.tabhash.offheap.mapped;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;

/**
 * Finds a code's segment in the file, by Litwin's linear hashing over the top bits of the codes.
 *
 * <p>Segments are the <i>nodes</i> of a binary tree, numbered as in a heap: node 1 has all codes,
 * and node n splits into 2n and 2n + 1. They split in order, so of a map with n segments the nodes
 * n to 2n - 1 are live. Each depth has an array of entries, which is filled as its nodes come. So
 * no step copies a directory, and a split takes effect by one store, that of the count.
 *
 * <p>An entry is its segment's offset plus the logarithm of its lines. Entries lie where a line has
 * its values, so that {@link Salvage} takes none for a key.
 */
final class Directory {
  static final int MAX_SEGMENTS = 1 << 20;

  private Directory() {}

  /** {@return the number of segments, within its limits whatever the file says} */
  static int count(Mapping mapping) {
    return (int) Math.max(1, Math.min(mapping.word(Format.SEGMENTS), MAX_SEGMENTS));
  }

  static int depthOf(int node) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(node);
  }

  /** {@return the live node that has a code} */
  static int nodeOf(int count, long code) {
    int child = (int) ((code | LinearRegion.CODES) >>> (Integer.SIZE - 1 - depthOf(count)));
    return child < 2 * count ? child : child / 2;
  }

  /** {@return the size of a depth's array} */
  static long bytesOf(int depth) {
    return Region.bytes(Math.max(1, (1 << depth) / LongLongLine.SLOTS));
  }

  /** {@return the offset of the word that holds the offset of a depth's array} */
  static int rootOf(int depth) {
    return Format.DIRECTORIES + Long.BYTES * depth;
  }

  /** {@return the offset of a node's entry} */
  static long placeOf(Mapping mapping, int node) {
    int index = node - Integer.highestOneBit(node);
    long array = mapping.word(rootOf(depthOf(node))) & -Memory.LINE;
    long line = array + Region.bytes(index / LongLongLine.SLOTS);
    return LongLongLine.valueAddress(LongLongLine.slot(line, index % LongLongLine.SLOTS));
  }

  /** {@return a node's entry, or 0 if its array is not where it should be} */
  static long entry(Mapping mapping, int node) {
    long address = mapping.block(placeOf(mapping, node), Long.BYTES);
    return address == 0 ? 0 : Memory.getLongVolatile(address);
  }

  static long entryOf(long offset, int lines) {
    return offset + Integer.numberOfTrailingZeros(lines);
  }

  static long offsetOf(long entry) {
    return entry & -Memory.LINE;
  }

  /** {@return the lines that an entry names, or 0 if no segment has so many} */
  static int linesOf(long entry) {
    long lines = 1L << entry;
    return lines >= Segment.MIN_LINES && lines <= Segment.MAX_LINES ? (int) lines : 0;
  }

  /** {@return the segment that a node's entry names, or NONE if it names none} */
  static long segmentOf(Mapping mapping, int node, long entry) {
    int lines = linesOf(entry);
    long address = lines == 0 ? 0 : mapping.block(offsetOf(entry), Region.bytes(lines));
    return address == 0 ? Segment.NONE : Segment.of(address, lines, depthOf(node));
  }

  /** The same for the writer, which meets no such entry in a sound map. */
  static long soundSegmentOf(Mapping mapping, int node, long entry) {
    long segment = segmentOf(mapping, node, entry);
    if (segment == Segment.NONE) {
      throw mapping.damaged();
    }
    return segment;
  }

  static long segmentAt(Mapping mapping, int count, long code) {
    int node = nodeOf(count, code);
    return segmentOf(mapping, node, entry(mapping, node));
  }

  /** {@return the lines of all segments, but for those that crowded keys have added} */
  static long lines(Mapping mapping) {
    int count = count(mapping);
    int full = mapping.head.segmentLines;
    return count > 1
        ? (long) count * full
        : Math.min(Math.max(1, linesOf(entry(mapping, 1))), full);
  }

  /** {@return those lines as a power of two, and no more than there are if the count is damaged} */
  static int linesToWalk(Mapping mapping) {
    long most = Math.min(mapping.space.length() / Memory.LINE, 1 << 30);
    return (int) Long.highestOneBit(Math.min(lines(mapping), most));
  }
}
