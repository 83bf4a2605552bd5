package io.tabhash.offheap.concurrent;

import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.Reclaimer;
import io.tabhash.offheap.table.Arguments;
import io.tabhash.offheap.table.Region;
import java.util.Arrays;

/** The calls that empty or resize the whole map. */
public final class Resizing {
  /** A trim that would keep more than this share of the memory is not worth a copy. */
  private static final double MOST_KEPT = 0.75;

  private Resizing() {}

  /** Empties one segment at a time. */
  public static void clear(ConcurrentTable table) {
    table.checkWritable();
    clearSegmentOf(table, 0, 0);
    for (long code = 0; code < LinearRegion.CODES; ) {
      code = clearSegmentOf(table, /* key= */ -1, code).span.end();
    }
  }

  private static Segment clearSegmentOf(ConcurrentTable table, long key, long code) {
    Segment segment = table.lock(table.directory(), key, code);
    try {
      if (segment.size() > 0) {
        segment.beginChange();
        table.count.add(-segment.size());
        segment.clear();
        segment.endChange();
      }
      return segment;
    } catch (Throwable e) {
      table.failure = e;
      table.directory = null;
      throw e;
    } finally {
      segment.held = 0;
    }
  }

  /** Takes the memory first, and then grows one segment at a time. */
  public static void ensureCapacity(ConcurrentTable table, int entries) {
    table.checkWritable();
    Arguments.checkEntries(entries);
    if (entries == 0) {
      return;
    }
    table.sizing.lock();
    try {
      expand(table, table.sizes.linesFor(Math.min(entries, table.count.max)));
    } finally {
      table.sizing.held = 0;
    }
  }

  private static void expand(ConcurrentTable table, int lines) {
    if (table.directory() == Directory.EMPTY) {
      long first = table.lines();
      table.takeMemory((int) Math.max(first, lines));
      table.growth.resizes.addAndGet(lines > first ? 1 : 0);
    }
    Directory directory = table.directory();
    int each = directory.sizes.segmentLinesOf(lines);
    if (lines > each && lines > directory.lines()) {
      directory.slabs.reserve(lines / each - directory.lines() / each + 1, each);
    }
    for (long code = 0; code < LinearRegion.CODES; ) {
      Segment segment = table.lockAt(code);
      try {
        if (segment.mapLines() < lines) {
          table.growth.expand(segment, lines);
        } else {
          code = segment.span.end();
        }
      } finally {
        segment.held = 0;
      }
    }
  }

  /**
   * Copies the map into new memory, or into none if it is empty. Writers wait, and readers do not.
   */
  public static void trim(ConcurrentTable table) {
    if (!mayTrim(table, table.writable())) {
      return;
    }
    Reclaimer.collectIfDue(); // or what earlier trims have left might never be freed
    table.sizing.lock();
    try {
      if (table.directory() == Directory.EMPTY) {
        planSmallest(table, Block.footprintOf(Region.bytes(table.lines() + 1)));
      } else {
        lockAllAndTrim(table);
      }
    } catch (TableFullException full) {
      // Its scope has no room for the copy.
    } finally {
      table.sizing.held = 0;
    }
  }

  private static void lockAllAndTrim(ConcurrentTable table) {
    var locked = new Segment[2];
    int count = 0;
    try {
      Segment last = table.lock(table.directory(), 0, 0);
      locked[count++] = last;
      for (long code = 0; code < LinearRegion.CODES; code = last.span.end()) {
        locked = count < locked.length ? locked : Arrays.copyOf(locked, 2 * count);
        last = table.lockAt(code);
        locked[count++] = last;
      }
      Directory old = table.directory();
      if (table.size() == 0) {
        planSmallest(table, old.slabs.footprint());
        table.adopt(Directory.EMPTY, locked, count);
      } else if (isWorthACopy(table, old.slabs.footprint())) {
        table.adopt(copyOf(table, old), locked, count);
        table.growth.resizes.incrementAndGet();
      }
    } finally {
      for (int i = 0; i < count; i++) {
        locked[i].held = 0;
      }
    }
  }

  /** Sets the size with which an empty map of this footprint starts again. */
  private static void planSmallest(ConcurrentTable table, long footprint) {
    boolean shrinks = isWorthACopy(table, footprint);
    table.startWith(shrinks ? table.sizes.linesFor(0) : (int) table.lines());
    table.growth.resizes.addAndGet(shrinks ? 1 : 0);
  }

  private static boolean mayTrim(ConcurrentTable table, Directory directory) {
    return table.config.expectedSize() < table.count.max
        && (table.size() == 0 || isWorthACopy(table, directory.slabs.footprint()));
  }

  private static boolean isWorthACopy(ConcurrentTable table, long footprint) {
    long needed = Region.bytes(table.sizes.linesFor(table.size()) + 2L);
    return needed <= MOST_KEPT * (double) footprint;
  }

  private static Directory copyOf(ConcurrentTable table, Directory old) {
    Directory copy =
        Directory.create(old.slabs.map, old.hash, old.sizes, old.sizes.linesFor(table.size()));
    try {
      var walk = new Walk();
      for (walk.start(table); walk.moveNext(table); ) {
        place(table.growth, copy, walk.key(), walk.value());
      }
      return copy;
    } catch (RuntimeException | OutOfMemoryError e) {
      copy.slabs.discard();
      throw e;
    }
  }

  /** No other thread can see the copy yet, so it needs no lock. */
  private static void place(Growth growth, Directory copy, long key, long value) {
    long code = copy.code(key);
    Segment segment = copy.segmentOf(key, code);
    while (growth.isSpent(segment)) {
      segment = growth.makeRoom(segment, code);
      segment.release();
    }
    segment.load(key, code, value);
  }
}
