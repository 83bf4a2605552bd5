package io.tabhash.offheap.concurrent;

import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Replaces one segment by one of twice its size, or by two halves: see {@link SegmentSizes}.
 *
 * <p>The map's own hash never changes, since walks go by its codes. So a segment whose keys crowd,
 * as under a leaked seed, draws a multiplier for itself alone, and doubles if no split would part
 * them. Its successors do likewise.
 */
final class Growth {
  /** The map's size is costly to read, so it is asked for once in so many keys. */
  private static final int KEYS_PER_LOOK = 8;

  /** Stands for the code of a caller that wants no successor locked. */
  private static final long NO_CODE = -1;

  final AtomicLong resizes = new AtomicLong();
  final AtomicLong reseeds = new AtomicLong();

  private final ConcurrentTable table;
  private final Count count;

  Growth(ConcurrentTable table) {
    this.table = table;
    count = table.count;
  }

  /** {@return whether a locked segment must be replaced before it takes another key} */
  boolean isSpent(Segment segment) {
    return segment.isAtLimit() && !takesMore(segment);
  }

  /** Up to the map's capacity, a segment that is fuller than the others by chance makes do. */
  private boolean takesMore(Segment segment) {
    SegmentSizes sizes = segment.directory.sizes;
    int most = sizes.hardLimitOf(segment.region.lines);
    if (segment.isCrowded()
        || segment.span.depth() == 0
        || segment.size() >= most
        || count.get() >= sizes.capacityOf(segment.mapLines())) {
      return false;
    }
    segment.raiseLimit(Math.min(most, segment.size() + KEYS_PER_LOOK));
    return true;
  }

  /**
   * Replaces a spent segment, which the caller has locked and still has to release.
   *
   * @return the successor that has this code, also locked
   */
  Segment makeRoom(Segment old, long code) {
    SegmentSizes sizes = old.directory.sizes;
    int lines = old.region.lines;
    if (old.isCrowded()) {
      return copy(old, lines, true, reseeds, code);
    }
    if (lines < sizes.segmentLinesOf(2 * old.mapLines())) {
      return copy(old, 2 * lines, old.reseeded, resizes, code);
    }
    boolean lopsided = sizes.isLopsided(old.mapLines(), count.get());
    return lopsided ? copy(old, 2 * lines, true, resizes, code) : split(old, code);
  }

  /** Replaces a locked segment that is to be a step closer to a map of so many lines. */
  void expand(Segment old, int mapLines) {
    int lines = old.directory.sizes.segmentLinesOf(mapLines);
    if (old.region.lines < lines) {
      copy(old, lines, old.reseeded, resizes, NO_CODE);
    } else {
      split(old, NO_CODE);
    }
  }

  private Segment copy(Segment old, int lines, boolean reseeded, AtomicLong counter, long code) {
    Segment only = old.directory.newSegment(old.span, lines, reseeded);
    return replace(old, only, only, counter, code);
  }

  private Segment split(Segment old, long code) {
    Directory directory = old.directory;
    directory.slabs.prepareSplit(old.region.lines);
    Segment lower = directory.newSegment(old.span.lowerHalf(), old.region.lines, old.reseeded);
    Segment upper;
    try {
      upper = directory.newSegment(old.span.upperHalf(), old.region.lines, old.reseeded);
    } catch (OutOfMemoryError | TableFullException e) {
      directory.slabs.giveBack(Slabs.Run.of(lower.region));
      throw e;
    }
    return replace(old, lower, upper, resizes, code);
  }

  private Segment replace(
      Segment old, Segment lower, Segment upper, AtomicLong counter, long code) {
    Directory directory = old.directory;
    distribute(old, lower, upper);
    count.expect(2 * (directory.lines() + lower.region.lines) * LongLongLine.SLOTS);
    Segment wanted = code < lower.span.end() ? lower : upper;
    synchronized (directory) {
      Segment[] slots = directory.slotsFor(lower);
      if (code != NO_CODE) {
        wanted.lock();
      }
      try {
        directory.replace(old, lower, upper, slots);
        counter.incrementAndGet();
        giveBack(old);
      } catch (Throwable e) {
        table.failure = e;
        table.directory = null;
        if (code != NO_CODE) {
          wanted.held = 0;
        }
        throw e;
      }
    }
    return wanted;
  }

  private static void giveBack(Segment retired) {
    try {
      retired.directory.slabs.giveBack(Slabs.Run.of(retired.region));
    } catch (OutOfMemoryError heapIsFull) {
      // The lines lie idle until the map is closed.
    }
  }

  private static void distribute(Segment old, Segment lower, Segment upper) {
    LinearRegion region = old.region;
    long middle = lower.span.end();
    for (long line = region.base; line < region.end(); line += Memory.LINE) {
      for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        long key = LongLongLine.key(slot);
        long code = old.directory.code(key);
        (code < middle ? lower : upper).load(key, code, LongLongLine.value(slot));
      }
    }
  }
}
