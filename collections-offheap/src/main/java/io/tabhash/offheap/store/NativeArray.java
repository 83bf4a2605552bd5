package io.tabhash.offheap.store;

import java.util.Arrays;

/**
 * A native array of equal cells that grows without moving any.
 *
 * <p>The cells asked for in advance are one block, touched at once. The rest lie in segments of 8,
 * 8, 8, 8, 16, 16, 16, 16, 32 cells and so on, which are allocated but not touched. So growing
 * takes bounded time, adds at most a quarter, and never needs a directory of more than 105
 * segments.
 */
final class NativeArray {
  private static final int STEP_BITS = 2;
  private static final int SMALLEST_BITS = 3;
  private static final long BIAS = 1 << (STEP_BITS + SMALLEST_BITS);

  private final int cellBytes;
  private final int limit;
  private final int headCells;
  private final long headAddress;

  /** The head, then the segments that growth has added. */
  private NativeArraySegment[] segments;

  private long[] origins;
  private int count = 1;
  private int capacity;

  /** Takes the initial cells, at least one. It will never grow past the limit. */
  NativeArray(int cellBytes, int initial, int limit) {
    this.cellBytes = cellBytes;
    this.limit = limit;
    headCells = Math.max(1, Math.min(initial, limit));
    capacity = headCells;
    var head = new NativeArraySegment(0, headCells, cellBytes);
    head.block.zero(0, head.bytes());
    headAddress = head.origin();
    segments = new NativeArraySegment[] {head};
    origins = new long[] {headAddress};
  }

  int capacity() {
    return capacity;
  }

  /** The caller answers for the cell being below the capacity. */
  long address(int cell) {
    return (cell < headCells ? headAddress : origins[segmentPastHead(cell)])
        + (long) cell * cellBytes;
  }

  NativeArraySegment segmentOf(int cell) {
    return segments[cell < headCells ? 0 : segmentPastHead(cell)];
  }

  /** Reads the cell's number like a floating-point number: an exponent, then the leading bits. */
  private int segmentPastHead(int cell) {
    long biased = cell + BIAS - headCells;
    int sizeBits = sizeBits(biased);
    return ((sizeBits - SMALLEST_BITS - 1) << STEP_BITS) + (int) (biased >>> sizeBits) + 1;
  }

  private static int sizeBits(long biased) {
    return Long.SIZE - 1 - STEP_BITS - Long.numberOfLeadingZeros(biased);
  }

  /** Adds segments until there are this many cells, or the limit. */
  void reserve(int cells) {
    while (capacity < Math.min(cells, limit)) {
      addSegment();
    }
  }

  private void addSegment() {
    if (count == segments.length) {
      origins = Arrays.copyOf(origins, 2 * count);
      segments = Arrays.copyOf(segments, 2 * count);
    }
    int cells = Math.min(1 << sizeBits(capacity + BIAS - headCells), limit - capacity);
    segments[count] = new NativeArraySegment(capacity, cells, cellBytes);
    origins[count] = segments[count].origin();
    count++;
    capacity += cells;
  }

  /** Gives up the segments that lie wholly past this many cells, but never the head. */
  void shrinkTo(int cells) {
    while (count > 1 && segments[count - 1].first >= cells) {
      count--;
      capacity = segments[count].first;
      segments[count].release();
    }
    segments = Arrays.copyOf(segments, count);
  }

  long footprint() {
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += segments[i].block.footprint();
    }
    return bytes;
  }

  void close() {
    while (count > 0) {
      segments[--count].release();
    }
    segments = new NativeArraySegment[0];
    capacity = 0;
  }
}
