package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.table.Viewable;

/**
 * Yields the entries of a map of segments that others may be writing. It goes by codes, which
 * nothing changes, and copies the entries of a few lines' codes at a time. Each code has one turn,
 * so a key that is present throughout comes exactly once, and no key twice.
 *
 * <p>A whole walk takes such chunks in bit-reversed order. In the order of their codes, they would
 * pile up in a growing map of the same seed, and draining would leave the segments uneven. It
 * starts where a cursor last removed an entry, so that evicting the first entries of each new
 * cursor goes round the map like a sweep.
 *
 * @param <T> the map's engine, which an idle walk does not hold
 */
public abstract class CodeWalk<T extends Viewable> {
  protected static final int CHUNK_LINES = 8;

  private static final int CHUNKS_FETCHED = 16;

  protected final Entries entries = new Entries();

  /** How many entries were copied last. */
  protected int count;

  /** Which of those is the current one. */
  protected int index;

  /** Keeps the JIT from dropping the loads that fetch lines. */
  long touched;

  // The codes of this chunk that are yet to be copied.
  private long from;
  private long to;

  private int firstTurn;
  private int turnsTaken;
  private int turns;

  /**
   * Copies the entries of as many of these codes as lie in a few lines of one segment, and sets the
   * count.
   *
   * @return the first code that it has left
   */
  protected abstract long copySome(T table, long from, long to);

  protected abstract boolean isCached(T table);

  /** Starts loading a chunk's lines from a code's home on. The caller must keep the result. */
  protected abstract long touch(T table, long code);

  /** Starts a walk over all codes. Key 0 comes first, if the caller then sets the count to 1. */
  protected final void startAll(long lines, int firstTurn) {
    start(0, 0);
    turns = (int) Long.highestOneBit(Math.max(1, lines / CHUNK_LINES));
    this.firstTurn = firstTurn;
    entries.keys[0] = 0;
  }

  /** Starts a walk over a range of codes, without key 0. */
  public final void start(long from, long to) {
    this.from = from;
    this.to = to;
    turnsTaken = 0;
    turns = 0;
    count = 0;
    index = -1;
  }

  public final boolean moveNext(T table) {
    table.checkOpen();
    while (index + 1 >= count) {
      if (from == to && !nextChunk(table)) {
        return false;
      }
      count = 0;
      index = -1;
      from = copySome(table, from, to);
    }
    index++;
    return true;
  }

  public final long key() {
    return entries.keys[index];
  }

  /** {@return the value that the key had when it was copied} */
  public final long value() {
    return entries.values[index];
  }

  /** {@return the turn of the chunk that it is in} */
  protected final int turn() {
    return firstTurn + Math.max(0, turnsTaken - 1);
  }

  /** {@return whether crowded keys have made it too large to keep} */
  public final boolean isOversized() {
    return entries.keys.length > 16 * Entries.USUAL;
  }

  private boolean nextChunk(T table) {
    if (turnsTaken == turns) {
      return false;
    }
    if (turnsTaken % CHUNKS_FETCHED == 1 && !isCached(table)) {
      fetch(table);
    }
    from = firstCodeOf(turnsTaken++);
    to = from + LinearRegion.CODES / turns;
    return true;
  }

  private long firstCodeOf(int turn) {
    return Integer.toUnsignedLong(Integer.reverse((firstTurn + turn) & (turns - 1)));
  }

  /** Chunks lie far apart, so the lines of several are loaded at once, to overlap the misses. */
  private void fetch(T table) {
    long sum = 0;
    for (int turn = turnsTaken; turn < turnsTaken + CHUNKS_FETCHED; turn++) {
      sum += touch(table, firstCodeOf(turn));
    }
    touched = sum;
  }
}
