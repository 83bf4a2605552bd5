package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import org.jspecify.annotations.Nullable;

/**
 * Yields a map's entries without a lock. It goes by codes, which nothing changes, and copies the
 * entries of a few lines' codes at a time. Each code has one turn, so a key that is present
 * throughout comes exactly once, and no key twice.
 *
 * <p>A whole walk takes such chunks in bit-reversed order. In the order of their codes, they would
 * pile up in a growing map of the same seed, and draining would leave the segments uneven. It
 * starts where a cursor last removed an entry, so that evicting the first entries of each new
 * cursor goes round the map like a sweep.
 */
public final class Walk {
  private static final int CHUNK_LINES = 8;
  private static final int CHUNKS_FETCHED = 16;

  /** Keeps the JIT from dropping the loads that fetch lines. */
  long touched;

  /** What it knows of reseeded segments, once it has met one. A lap hands that on. */
  @Nullable Reseeded reseeded;

  private final Entries entries = new Entries();
  private int count;
  private int index;

  // The codes of this chunk that are yet to be copied.
  private long from;
  private long to;

  private int firstTurn;
  private int turnsTaken;
  private int turns;

  /** Starts a walk over all entries. */
  public void start(ConcurrentTable table) {
    reseeded = null;
    start(0, 0);
    turns = (int) Long.highestOneBit(Math.max(1, table.directory().lines() / CHUNK_LINES));
    firstTurn = table.evictionTurn;
    entries.keys[0] = 0;
    count = Reads.read(table, 0, entries.values, 0) ? 1 : 0;
  }

  /** Starts a walk over a range of codes, without key 0. */
  void start(long from, long to) {
    this.from = from;
    this.to = to;
    turnsTaken = 0;
    turns = 0;
    count = 0;
    index = -1;
  }

  public boolean moveNext(ConcurrentTable table) {
    table.checkOpen();
    while (index + 1 >= count) {
      if (from == to && !nextChunk(table.directory())) {
        return false;
      }
      copySome(table);
    }
    index++;
    return true;
  }

  public long key() {
    return entries.keys[index];
  }

  /** {@return the value that the key had when it was copied} */
  public long value() {
    return entries.values[index];
  }

  /** {@return whether the key is still present} If so, {@link #value} is now up to date. */
  public boolean refresh(ConcurrentTable table) {
    return Reads.read(table, entries.keys[index], entries.values, index);
  }

  /** Notes that a cursor has removed a key that it has just yielded. */
  public void evicted(ConcurrentTable table) {
    int turn = firstTurn + Math.max(0, turnsTaken - 1);
    if (table.evictionTurn != turn) {
      table.evictionTurn = turn;
    }
  }

  /** {@return whether crowded keys have made it too large to keep} */
  boolean isOversized() {
    return entries.keys.length > 16 * Entries.USUAL;
  }

  private boolean nextChunk(Directory directory) {
    if (turnsTaken == turns) {
      return false;
    }
    if (turnsTaken % CHUNKS_FETCHED == 1 && !directory.isCached()) {
      fetch(directory);
    }
    from = firstCodeOf(turnsTaken++);
    to = from + LinearRegion.CODES / turns;
    return true;
  }

  private long firstCodeOf(int turn) {
    return Integer.toUnsignedLong(Integer.reverse((firstTurn + turn) & (turns - 1)));
  }

  /** Chunks lie far apart, so the lines of several are loaded at once, to overlap the misses. */
  private void fetch(Directory directory) {
    long sum = 0;
    for (int turn = turnsTaken; turn < turnsTaken + CHUNKS_FETCHED; turn++) {
      long code = firstCodeOf(turn);
      sum += directory.segmentAt(code).touch(code, CHUNK_LINES);
    }
    touched = sum;
  }

  /** Copies as much of the chunk as lies in a few lines of one segment. */
  private void copySome(ConcurrentTable table) {
    count = 0;
    index = -1;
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
        from = end;
        return;
      }
      tries = Reads.failed(segment, tries);
    }
  }
}
