package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Region;

/**
 * A ring of lines for the codes that share their top <i>depth</i> bits, described by one word. A
 * code's home is the bits after those.
 *
 * <pre>
 * 63        12                   6            0
 * | address | 64 - log2 of lines | 32 + depth |
 * </pre>
 *
 * A shift uses only the low six bits of its distance, so the two fields need no mask. Whatever the
 * code, the result is one of the segment's lines.
 */
final class Segment {
  /** Stands for no segment, and no slot. */
  static final long NONE = 0;

  static final int MIN_LINES = 2;
  static final int MAX_LINES = (int) (Space.MAX_WINDOW / Memory.LINE);

  private static final int FIELD_BITS = 6;
  private static final int FIELD = (1 << FIELD_BITS) - 1;
  private static final int ADDRESS_SHIFT = 2 * FIELD_BITS;

  private Segment() {}

  static long of(long address, int lines, int depth) {
    int down = Long.SIZE - Integer.numberOfTrailingZeros(lines);
    return (address << ADDRESS_SHIFT) | (down << FIELD_BITS) | (Integer.SIZE + depth);
  }

  static long base(long segment) {
    return segment >>> ADDRESS_SHIFT;
  }

  static long lines(long segment) {
    return 1L << -(segment >>> FIELD_BITS);
  }

  static long end(long segment) {
    return base(segment) + Region.bytes(lines(segment));
  }

  /** {@return how many codes it has} */
  static long codes(long segment) {
    return 1L << (Long.SIZE - (segment & FIELD));
  }

  static long home(long segment, long code) {
    return base(segment) + Region.bytes((code << segment) >>> (segment >>> FIELD_BITS));
  }

  static long next(long segment, long line) {
    return line + Memory.LINE == end(segment) ? base(segment) : line + Memory.LINE;
  }

  static long previous(long segment, long line) {
    return (line == base(segment) ? end(segment) : line) - Memory.LINE;
  }

  /** {@return how many steps forward lead from a line to another, or to a slot's} */
  static long distance(long segment, long from, long to) {
    return ((to - from) >> 6) & (lines(segment) - 1);
  }

  /** {@return a slot's line} A caller's buffer need not start on a cache line. */
  static long lineOf(long segment, long slot) {
    return slot - ((slot - base(segment)) & (Memory.LINE - 1));
  }

  /** Key 0 marks a free slot, so it has a segment of its own, in which it is stored as 1. */
  static long stored(long key) {
    return key == 0 ? 1 : key;
  }
}
