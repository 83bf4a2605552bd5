package io.tabhash.offheap.concurrent;

import io.tabhash.LongLongPredicate;
import io.tabhash.offheap.linear.Lap;
import io.tabhash.offheap.table.LongLongLine;
import org.jspecify.annotations.Nullable;

/** Runs a filter on the next slice of a {@link Lap}. Threads that sweep take turns. */
final class Sweeper {
  /** Chunks lie far apart, so the lines of this many are loaded at once, to overlap the misses. */
  private static final int CHUNKS_FETCHED = 32;

  private final Lock lock = new Lock();
  private final Lap lap;
  private volatile long laps;

  /** What this lap knows of reseeded segments. */
  private @Nullable Reseeded reseeded;

  Sweeper(SegmentSizes sizes) {
    lap = new Lap(LongLongLine.SLOTS, sizes.load);
  }

  long laps() {
    return laps;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // it is under the lock
  int sweep(ConcurrentTable table, Walk walk, int maxSlots, LongLongPredicate filter) {
    lock.lock();
    try {
      int lines = (int) Long.highestOneBit(Math.min(table.lines(), SegmentSizes.MAX_LINES));
      long end = lap.beginSlice(maxSlots, lines);
      int removed = lap.position == 0 && Functions.removeIf(table, 0, filter) ? 1 : 0;
      walk.reseeded = lap.position == 0 ? null : reseeded;
      removed += sweepTo(end, table, walk, filter);
      reseeded = walk.reseeded;
      if (lap.endSlice(end, removed, lines, table.size())) {
        laps++;
        reseeded = null;
      }
      return removed;
    } finally {
      lock.held = 0;
    }
  }

  private int sweepTo(long end, ConcurrentTable table, Walk walk, LongLongPredicate filter) {
    int removed = 0;
    for (long from = lap.position, fetched = from, codes; from < end; from += codes) {
      if (from >= fetched) {
        fetched = fetch(table.directory(), from, end);
      }
      codes = Math.min(end, lap.nextChunk(from)) - from;
      walk.start(lap.codeAt(from), lap.codeAt(from) + codes);
      removed += Scans.removeIf(table, walk, filter);
    }
    return removed;
  }

  /** Loads the lines of some chunks, and returns the position after them. */
  private long fetch(Directory directory, long from, long end) {
    long sum = 0;
    for (int left = CHUNKS_FETCHED; left > 0 && from < end; left--, from = lap.nextChunk(from)) {
      long code = lap.codeAt(from);
      sum += directory.segmentAt(code).touch(code, Lap.CHUNK_LINES);
    }
    lap.touched = sum;
    return from;
  }
}
