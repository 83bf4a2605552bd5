package io.tabhash.offheap.concurrent;

import org.jspecify.annotations.Nullable;

/** Yields a concurrent map's entries without a lock. */
public final class Walk extends CodeWalk<ConcurrentTable> {
  /** What it knows of reseeded segments, once it has met one. A lap hands that on. */
  @Nullable Reseeded reseeded;

  /** Starts a walk over all entries. */
  public void start(ConcurrentTable table) {
    reseeded = null;
    startAll(table.directory().lines(), table.evictionTurn);
    count = Reads.read(table, 0, entries.values, 0) ? 1 : 0;
  }

  /** {@return whether the key is still present} If so, {@link #value} is now up to date. */
  public boolean refresh(ConcurrentTable table) {
    return Reads.read(table, key(), entries.values, index);
  }

  /** Notes that a cursor has removed a key that it has just yielded. */
  public void evicted(ConcurrentTable table) {
    int turn = turn();
    if (table.evictionTurn != turn) {
      table.evictionTurn = turn;
    }
  }

  @Override
  protected boolean isCached(ConcurrentTable table) {
    return table.directory().isCached();
  }

  @Override
  protected long touch(ConcurrentTable table, long code) {
    return table.directory().segmentAt(code).touch(code, CHUNK_LINES);
  }

  @Override
  protected long copySome(ConcurrentTable table, long from, long to) {
    for (int tries = 0; ; ) {
      Segment segment = table.directory().segmentAt(from);
      long end = Math.min(to, segment.span.end());
      int copied;
      if (segment.reseeded) {
        reseeded = reseeded == null ? new Reseeded() : reseeded;
        copied = reseeded.tryCopy(table, segment, from, end, entries);
      } else {
        end = Math.min(end, from + ((long) CHUNK_LINES << segment.region.shift));
        copied = entries.tryCopy(segment, from, end);
      }
      if (copied != Entries.CHANGED) {
        Reads.succeeded(segment, tries);
        count = copied;
        return end;
      }
      tries = Reads.failed(segment, tries);
    }
  }
}
