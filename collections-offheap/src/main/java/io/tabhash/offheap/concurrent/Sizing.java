package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.memory.Reclaimer;
import io.tabhash.offheap.table.Arguments;
import io.tabhash.offheap.table.Region;
import java.util.ArrayList;
import java.util.List;

/** The calls that empty or resize the whole map. */
public final class Sizing {
  /** A trim that would keep more than this share of the memory is not worth a copy. */
  private static final double MOST_KEPT = 0.75;

  private Sizing() {}

  public static int capacity(ConcurrentTable table) {
    Directory directory = table.directory();
    int sure = directory.sizes.capacityOf(directory.leastLines());
    return Math.min(Math.max(sure, table.size()), table.count.max);
  }

  /** Empties one segment at a time. */
  public static void clear(ConcurrentTable table) {
    clear(table, table.lock(table.writable(), 0, 0));
    for (long code = 0; code < LinearRegion.CODES; ) {
      Segment segment = table.lockAt(code);
      code = segment.span.end();
      clear(table, segment);
    }
  }

  private static void clear(ConcurrentTable table, Segment locked) {
    try {
      if (locked.size() > 0) {
        locked.beginChange();
        table.count.add(-locked.size());
        locked.clear();
        locked.endChange();
      }
    } finally {
      locked.release();
    }
  }

  /** Takes the memory first, and then grows one segment at a time. */
  public static void ensureCapacity(ConcurrentTable table, int entries) {
    table.checkWritable();
    Arguments.checkEntries(entries);
    table.sizing.lock();
    try {
      expand(table, table.directory(), entries);
    } finally {
      table.sizing.unlock();
    }
  }

  private static void expand(ConcurrentTable table, Directory directory, int entries) {
    int lines = directory.sizes.linesFor(Math.min(entries, table.count.max));
    int each = directory.sizes.segmentLinesOf(lines);
    if (lines > each && lines > directory.lines()) {
      directory.slabs.reserve(lines / each - directory.lines() / each + 1, each);
    }
    for (long code = 0; code < LinearRegion.CODES; ) {
      Segment segment = table.lockAt(code);
      try {
        if (segment.mapLines() < lines) {
          table.growth.expand(segment, lines).release();
        } else {
          code = segment.span.end();
        }
      } finally {
        segment.release();
      }
    }
  }

  /** Copies the map into new memory. Writers wait for that, and readers do not. */
  public static void trim(ConcurrentTable table) {
    if (!isWorthTrimming(table, table.writable())) {
      return;
    }
    Reclaimer.collectIfDue(); // or what earlier trims have left might never be freed
    List<Segment> locked = new ArrayList<>();
    table.sizing.lock();
    try {
      lockAll(table, locked);
      Directory old = table.directory();
      if (isWorthTrimming(table, old)) {
        replace(table, old, locked);
      }
    } finally {
      for (int i = 0; i < locked.size(); i++) { // an iterator could fail to be allocated
        locked.get(i).release();
      }
      table.sizing.unlock();
    }
  }

  private static boolean isWorthTrimming(ConcurrentTable table, Directory directory) {
    long needed = Region.bytes(directory.sizes.linesFor(table.size()) + 2L);
    return table.config.expectedSize() < table.count.max
        && needed <= MOST_KEPT * (double) directory.slabs.footprint();
  }

  private static void lockAll(ConcurrentTable table, List<Segment> locked) {
    keep(table.lock(table.directory(), 0, 0), locked);
    for (long code = 0; code < LinearRegion.CODES; ) {
      code = keep(table.lockAt(code), locked).span.end();
    }
  }

  private static Segment keep(Segment segment, List<Segment> locked) {
    try {
      locked.add(segment);
      return segment;
    } catch (OutOfMemoryError e) {
      segment.release();
      throw e;
    }
  }

  private static void replace(ConcurrentTable table, Directory old, List<Segment> locked) {
    Directory copy = Directory.create(old.hash, old.sizes, old.sizes.linesFor(table.size()));
    try {
      var walk = new Walk();
      for (walk.start(table); walk.moveNext(table); ) {
        place(table.growth, copy, walk.key(), walk.value());
      }
      table.adopt(copy, locked);
    } catch (RuntimeException | OutOfMemoryError e) {
      copy.slabs.free();
      throw e;
    }
    table.growth.resizes.incrementAndGet();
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
