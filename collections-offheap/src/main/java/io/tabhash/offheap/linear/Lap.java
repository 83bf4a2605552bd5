package io.tabhash.offheap.linear;

import io.tabhash.internal.SeedStream;

/**
 * The order in which a linear table is swept, and how far the present lap has come. It runs over
 * codes, since neither removals nor growth change a key's code.
 *
 * <p>While keys keep arriving, lines fill with the time since their last sweep, up to twice the
 * mean load. In slot order the fullest lines would be neighbours, and overflow into one long run.
 * So the codes are cut into <i>chunks</i> of two lines, and each chunk's turn comes 0.618 of a lap
 * after its neighbour's. Steps of the golden ratio spread most evenly, so every short stretch of
 * the table has chunks of all ages, and the mean load.
 *
 * <p>The cut holds for a lap, so that growth hides no entry and delays no lap. But growth makes
 * each chunk longer, and emptying long stretches would crowd the rest. Before that can matter, the
 * lap starts again with a new cut.
 */
public final class Lap {
  /** Four would make a sweep a quarter faster, and the probes of a full table a fifth longer. */
  public static final int CHUNK_LINES = 2;

  /** 2^32 divided by the golden ratio. */
  private static final long GOLDEN = SeedStream.GOLDEN_GAMMA >>> 32;

  /** The share of a table's free slots that may be emptied in chunks that are too long. */
  private static final double UNEVEN_SHARE = 1.0 / 8;

  /** Chunks may grow by this factor and do no harm. */
  private static final int HARMLESS_GROWTH = 2;

  /** Up to this factor they do none in a table that gains entries faster than it is swept. */
  private static final int PASSING_GROWTH = 16;

  /** How many codes this lap has covered. */
  public long position;

  /** Keeps the JIT from dropping the loads that fetch lines. */
  public long touched;

  private final int slotsPerLine;
  private final double loadFactor;

  /** The size of table that the chunks were cut for. */
  private int cutLines;

  /** A chunk has {@code 1 << chunkBits} codes. */
  private int chunkBits;

  /** What leads from one turn's chunk to the next turn's. It is odd, so it reaches them all. */
  private int stride;

  /** The entries removed from chunks that are too long, less what growth has made up for. */
  private long crowding;

  private int lastSize;

  /** A lap follows a table down only once, so that no series of resizes can keep it from ending. */
  private boolean shrunk;

  public Lap(int slotsPerLine, double loadFactor) {
    this.slotsPerLine = slotsPerLine;
    this.loadFactor = loadFactor;
  }

  /** Readies a slice of a table with this many lines, and returns the position of its end. */
  public long beginSlice(int maxSlots, int lines) {
    if (couldCrowd(maxSlots, lines)) {
      restart();
    } else if (!shrunk && isShorterThanTheRest(lines)) {
      shrunk = true;
      restart();
    }
    if (position == 0) {
      cut(lines, maxSlots >= slots(lines));
    }
    long codes = maxSlots * LinearRegion.CODES / slots(Math.max(lines, cutLines));
    return position + Math.min(Math.max(1, codes), LinearRegion.CODES - position);
  }

  /**
   * {@return whether a whole lap of the table, which has shrunk, is less than this one has left}
   */
  private boolean isShorterThanTheRest(int lines) {
    return position > 0 && lines < (LinearRegion.CODES - position) * cutLines / LinearRegion.CODES;
  }

  private boolean couldCrowd(int maxSlots, int lines) {
    return hasGrownPast(HARMLESS_GROWTH, lines)
        && crowding + maxSlots > UNEVEN_SHARE * (1 - loadFactor) * slots(lines);
  }

  /** {@return whether that slice was the lap's last} */
  public boolean endSlice(long end, int removed, int lines, int size) {
    if (hasGrownPast(HARMLESS_GROWTH, lines)) {
      int gained = hasGrownPast(PASSING_GROWTH, lines) ? 0 : Math.max(0, size - lastSize);
      crowding = Math.max(0, crowding + removed - gained);
    }
    lastSize = size;
    position = end;
    if (end < LinearRegion.CODES) {
      return false;
    }
    shrunk = false;
    restart();
    return true;
  }

  void restart() {
    position = 0;
    crowding = 0;
  }

  /** {@return the code that is swept at a position} */
  public long codeAt(long position) {
    long chunk = (position >>> chunkBits) * stride;
    return ((chunk << chunkBits) | (position & lastInChunk())) & (LinearRegion.CODES - 1);
  }

  /** {@return the next position at which a chunk begins} */
  public long nextChunk(long position) {
    return (position | lastInChunk()) + 1;
  }

  private long lastInChunk() {
    return (1L << chunkBits) - 1;
  }

  private boolean hasGrownPast(int factor, int lines) {
    return lines / factor > Math.max(cutLines, CHUNK_LINES);
  }

  private long slots(int lines) {
    return (long) lines * slotsPerLine;
  }

  /** A lap of one slice needs no chunks, since no key arrives in the middle of it. */
  private void cut(int lines, boolean oneSlice) {
    int chunks = oneSlice ? 1 : Math.max(1, lines / CHUNK_LINES);
    cutLines = lines;
    chunkBits = Integer.numberOfLeadingZeros(chunks) + 1;
    stride = inverse((int) (GOLDEN >>> chunkBits) | 1);
  }

  /** Inverts modulo 2^32 by Newton's method: each step doubles the three bits that start right. */
  private static int inverse(int odd) {
    int inverse = odd;
    for (int step = 0; step < 4; step++) {
      inverse *= 2 - odd * inverse;
    }
    return inverse;
  }
}
