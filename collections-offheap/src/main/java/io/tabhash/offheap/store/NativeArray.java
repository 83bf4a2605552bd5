package io.tabhash.offheap.store;

import io.tabhash.TableConfig;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Plan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A native array of equal cells that grows without moving any.
 *
 * <p>The initial cells are one block, the <i>head</i>. The rest lie in segments of 8, 8, 8, 8, 16,
 * 16, 16, 16, 32 cells and so on, which are allocated but not touched. So growing takes bounded
 * time, adds at most a quarter, and never needs a directory of more than 105 segments.
 */
final class NativeArray {
  private static final int STEP_BITS = 2;
  private static final int SMALLEST_BITS = 3;
  private static final long BIAS = 1 << (STEP_BITS + SMALLEST_BITS);

  private final int cellBytes;
  private final int limit;
  private final int headCells;
  private final boolean keepsHead;
  private final @Nullable Account account;
  private long headAddress;

  /** The head, then the segments that growth has added. */
  private NativeArraySegment[] segments = {};

  private long[] origins = {};
  private int count;
  private int room;
  private long footprint;

  /** One that is sized in advance takes and touches its head at once. None passes maxSize. */
  NativeArray(int cellBytes, TableConfig config) {
    this.cellBytes = cellBytes;
    limit = config.maxSize();
    headCells = Math.max(1, Plan.firstEntries(config));
    keepsHead = Plan.isSizedInAdvance(config);
    account = Context.of(config).account;
    if (keepsHead) {
      addSegment();
      segments[0].zero();
    }
  }

  /** {@return how many cells it has} */
  int room() {
    return room;
  }

  /** {@return the same, with the head counted even if it has not been taken yet} */
  int capacity() {
    return Math.max(room, headCells);
  }

  /** {@return the capacity to which one with so many initial cells grows, to have so many} */
  static int capacityFor(int initial, int cells) {
    int head = Math.max(1, initial);
    if (cells <= head) {
      return head;
    }
    long last = cells - 1 + BIAS - head;
    return (int) Math.min(Integer.MAX_VALUE, (last | (1L << sizeBits(last)) - 1) + 1 - BIAS + head);
  }

  /** The caller answers for the cell being below the room. */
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
    while (room < Math.min(cells, limit)) {
      addSegment();
    }
  }

  /** Gives a new array the room of one with the same settings, and so many of its first cells. */
  void copyFrom(NativeArray source, int cells) {
    reserve(source.room);
    for (int i = 0; i < count && segments[i].first < cells; i++) {
      long bytes = (long) Math.min(segments[i].cells, cells - segments[i].first) * cellBytes;
      segments[i].block.copyNew(source.segments[i].block.address(), bytes);
    }
  }

  private void addSegment() {
    if (count == segments.length) {
      origins = Arrays.copyOf(origins, Math.max(1, 2 * count));
      segments = Arrays.copyOf(segments, origins.length);
    }
    int cells = count == 0 ? headCells : Math.min(capacityFor(headCells, room + 1), limit) - room;
    segments[count] = new NativeArraySegment(room, cells, cellBytes, account);
    if (count > 0) {
      Pretouch.aheadOfWriter(segments[count].block);
    }
    origins[count] = segments[count].origin();
    headAddress = origins[0];
    footprint += segments[count].block.footprint();
    count++;
    room += cells;
  }

  /** Gives up the segments that lie wholly past this many cells, but no head taken in advance. */
  void shrinkTo(int cells) {
    while (count > (keepsHead ? 1 : 0) && segments[count - 1].first >= cells) {
      count--;
      room = segments[count].first;
      footprint -= segments[count].block.footprint();
      segments[count].release();
    }
    segments = Arrays.copyOf(segments, count);
  }

  long footprint() {
    return footprint;
  }

  void close() {
    while (count > 0) {
      segments[--count].release();
    }
    segments = new NativeArraySegment[0];
    room = 0;
    footprint = 0;
  }
}
