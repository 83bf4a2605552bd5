package io.tabhash.offheap;

import java.util.Arrays;

/**
 * A native array of equal cells that grows without moving any.
 *
 * <p>The cells asked for in advance are one block, touched at once. The rest lie in chunks of 8, 8,
 * 8, 8, 16, 16, 16, 16, 32 cells and so on, which are allocated but not touched. So growing takes
 * bounded time, adds at most a quarter, and never needs a directory of more than 105 chunks.
 */
final class Cells {
  private static final int STEP_BITS = 2;
  private static final int SMALLEST_BITS = 3;
  private static final long BIAS = 1 << (STEP_BITS + SMALLEST_BITS);

  private final int cellBytes;
  private final int limit;
  private final int headCells;
  private final long headAddress;

  /** The head, then the chunks that growth has added. */
  private Chunk[] chunks;

  private long[] origins;
  private int count = 1;
  private int capacity;

  /** Takes the initial cells, at least one. It will never grow past the limit. */
  Cells(int cellBytes, int initial, int limit) {
    this.cellBytes = cellBytes;
    this.limit = limit;
    headCells = Math.max(1, Math.min(initial, limit));
    capacity = headCells;
    var head = new Chunk(0, headCells, cellBytes);
    head.block.zero(0, head.bytes());
    headAddress = head.origin();
    chunks = new Chunk[] {head};
    origins = new long[] {headAddress};
  }

  int capacity() {
    return capacity;
  }

  /** The caller answers for the cell being below the capacity. */
  long address(int cell) {
    return (cell < headCells ? headAddress : origins[chunkPastHead(cell)])
        + (long) cell * cellBytes;
  }

  Chunk chunkOf(int cell) {
    return chunks[cell < headCells ? 0 : chunkPastHead(cell)];
  }

  /** Reads the cell's number like a floating-point number: an exponent, then the leading bits. */
  private int chunkPastHead(int cell) {
    long biased = cell + BIAS - headCells;
    int sizeBits = sizeBits(biased);
    return ((sizeBits - SMALLEST_BITS - 1) << STEP_BITS) + (int) (biased >>> sizeBits) + 1;
  }

  private static int sizeBits(long biased) {
    return Long.SIZE - 1 - STEP_BITS - Long.numberOfLeadingZeros(biased);
  }

  /** Adds chunks until there are this many cells, or the limit. */
  void reserve(int cells) {
    while (capacity < Math.min(cells, limit)) {
      addChunk();
    }
  }

  private void addChunk() {
    if (count == chunks.length) {
      origins = Arrays.copyOf(origins, 2 * count);
      chunks = Arrays.copyOf(chunks, 2 * count);
    }
    int cells = Math.min(1 << sizeBits(capacity + BIAS - headCells), limit - capacity);
    chunks[count] = new Chunk(capacity, cells, cellBytes);
    origins[count] = chunks[count].origin();
    count++;
    capacity += cells;
  }

  /** Gives up the chunks that lie wholly past this many cells, but never the head. */
  void shrinkTo(int cells) {
    while (count > 1 && chunks[count - 1].first >= cells) {
      count--;
      capacity = chunks[count].first;
      chunks[count].release();
    }
    chunks = Arrays.copyOf(chunks, count);
  }

  long footprint() {
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += chunks[i].block.footprint();
    }
    return bytes;
  }

  void close() {
    while (count > 0) {
      chunks[--count].release();
    }
    chunks = new Chunk[0];
    capacity = 0;
  }
}
