package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.table.LongLongLine;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Replaces one segment by one of twice its size, or by two halves: see {@link Sizes}.
 *
 * <p>The map's own hash never changes, since walks go by its codes. So a segment whose keys crowd,
 * as under a leaked seed, draws a multiplier for itself alone, and doubles if no split would part
 * them. Its successors do likewise.
 */
final class Growth {
  /** The map's size is costly to read, so it is asked for once in so many keys. */
  private static final int KEYS_PER_LOOK = 8;

  final AtomicLong resizes = new AtomicLong();
  final AtomicLong reseeds = new AtomicLong();

  private final Count count;

  Growth(Count count) {
    this.count = count;
  }

  /** {@return whether a locked segment must be replaced before it takes another key} */
  boolean isSpent(Segment segment) {
    return segment.isAtLimit() && !takesMore(segment);
  }

  /** Up to the map's capacity, a segment that is fuller than the others by chance makes do. */
  private boolean takesMore(Segment segment) {
    Sizes sizes = segment.directory.sizes;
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
    Sizes sizes = old.directory.sizes;
    int lines = old.region.lines;
    if (old.isCrowded()) {
      return counted(reseeds, copy(old, lines, true));
    }
    if (lines < sizes.segmentLinesOf(2 * old.mapLines())) {
      return counted(resizes, copy(old, 2 * lines, old.reseeded));
    }
    boolean lopsided = sizes.isLopsided(old.mapLines(), count.get());
    return counted(resizes, lopsided ? copy(old, 2 * lines, true) : split(old, code));
  }

  /** The same, for a segment that is to be a step closer to a map of so many lines. */
  Segment expand(Segment old, int mapLines) {
    int lines = old.directory.sizes.segmentLinesOf(mapLines);
    return counted(
        resizes,
        old.region.lines < lines ? copy(old, lines, old.reseeded) : split(old, old.span.first()));
  }

  private static Segment counted(AtomicLong counter, Segment successor) {
    counter.incrementAndGet();
    return successor;
  }

  private Segment copy(Segment old, int lines, boolean reseeded) {
    Segment only = old.directory.newSegment(old.span, lines, reseeded);
    return replace(old, only, only, only);
  }

  private Segment split(Segment old, long code) {
    Directory directory = old.directory;
    Segment lower = directory.newSegment(old.span.lowerHalf(), old.region.lines, old.reseeded);
    Segment upper;
    try {
      upper = directory.newSegment(old.span.upperHalf(), old.region.lines, old.reseeded);
    } catch (OutOfMemoryError e) {
      directory.slabs.giveBack(Slabs.Run.of(lower.region));
      throw e;
    }
    return replace(old, lower, upper, code < lower.span.end() ? lower : upper);
  }

  private Segment replace(Segment old, Segment lower, Segment upper, Segment wanted) {
    Directory directory = old.directory;
    distribute(old, lower, upper);
    count.expect(2 * (directory.lines() + lower.region.lines) * LongLongLine.SLOTS);
    wanted.lock();
    directory.replace(old, lower, upper);
    try {
      directory.slabs.giveBack(Slabs.Run.of(old.region));
    } catch (OutOfMemoryError heapIsFull) {
      // The lines lie idle until the map is closed. The caller must get its lock all the same.
    }
    return wanted;
  }

  private static void distribute(Segment old, Segment lower, Segment upper) {
    LinearRegion region = old.region;
    long middle = lower.span.end();
    for (long line = region.base; line < region.end; line += Block.LINE) {
      for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        long key = LongLongLine.key(slot);
        long code = old.directory.code(key);
        (code < middle ? lower : upper).load(key, code, LongLongLine.value(slot));
      }
    }
  }
}
