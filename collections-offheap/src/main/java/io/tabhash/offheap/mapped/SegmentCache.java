package io.tabhash.offheap.mapped;

import java.util.Arrays;

/**
 * The segments that this process has looked up in the {@link Directory}, checked and turned into
 * addresses, by the top bits of their codes. It is filled on demand, so opening a map reads none.
 * Readers may race to fill it: each slot is one word, which has only one right value.
 */
final class SegmentCache {
  final long[] segments;
  final int shift;

  /** The epoch for which it holds. Only the writer keeps one up to date. */
  long epoch;

  /** For the writer: what turns an offset in each segment into an address. */
  private final long[] displacements;

  private int count;
  private int misses;

  SegmentCache(long epoch, int count, boolean writable) {
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    this.epoch = epoch;
    this.count = count;
    shift = Integer.SIZE - depth;
    segments = new long[1 << depth];
    displacements = new long[writable ? segments.length : 0];
  }

  /** {@return the code's segment, or NONE if it has not been looked up} */
  long peek(long code) {
    return peek(segments, shift, code);
  }

  /** The mask changes nothing, but spares a bounds check. */
  static long peek(long[] segments, int shift, long code) {
    return segments[(int) (code >>> shift) & (segments.length - 1)];
  }

  /** {@return the code's segment, or NONE if the entry is damaged or the epoch has passed} */
  long segmentAt(Mapping mapping, long code) {
    long segment = peek(code);
    return segment != Segment.NONE ? segment : lookUp(mapping, code);
  }

  private long lookUp(Mapping mapping, long code) {
    int node = Directory.nodeOf(count, code);
    long entry = Directory.entry(mapping, node);
    long segment = Directory.segmentOf(mapping, node, entry);
    if (mapping.word(Format.EPOCH) != epoch) {
      return Segment.NONE;
    }
    int index = (int) (code >>> shift);
    if (index < displacements.length) {
      displacements[index] = Segment.base(segment) - Directory.offsetOf(entry);
    }
    segments[index] = segment;
    return segment;
  }

  long displacementAt(long code) {
    return peek(displacements, shift, code);
  }

  /** {@return whether so many reads have found it outdated that a new one costs them little} */
  boolean isWorthReplacing() {
    return ++misses > segments.length / 8;
  }

  /** {@return whether it has a slot for each of so many segments} */
  boolean fits(int count) {
    return count <= segments.length;
  }

  /** Follows the writer, which has replaced a node. */
  void replaced(int node, int count, long epoch) {
    int slots = segments.length >> Directory.depthOf(node);
    int first = (node - Integer.highestOneBit(node)) * slots;
    Arrays.fill(segments, first, first + slots, Segment.NONE);
    this.count = count;
    this.epoch = epoch;
  }
}
