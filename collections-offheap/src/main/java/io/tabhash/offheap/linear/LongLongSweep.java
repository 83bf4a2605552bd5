package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.SlotFilter;

/**
 * Runs a filter on a slice of a linear table's {@link Lap}.
 *
 * <p>The keys of a range of codes lie between the first one's home and the first line, from the
 * last one's home on, that no key has passed. They are picked out as one bit for each slot, without
 * a branch on any key, and then offered backwards, for the reason that {@link LongLongScans} gives.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongSweep {
  /** Chunks lie far apart, so the lines of this many are loaded at once, to overlap the misses. */
  private static final int CHUNKS_FETCHED = 32;

  /** How many lines have their slots fit the bits of a long. */
  private static final int MAX_LINES = Long.SIZE / LongLongLine.SLOTS;

  /** Stands for slots that span more lines than that. */
  private static final long TOO_MANY = -1;

  private LongLongSweep() {}

  /** Sweeps from the lap's position to this one, and returns how many entries it removed. */
  static <F> int run(LongLongLinearTable table, Lap lap, long end, SlotFilter<F> tester, F filter) {
    LinearRegion region = table.region();
    LinearRegion old = table.oldRegion();
    int removed = lap.position == 0 ? LongLongScans.offerZeroKey(table, tester, filter) : 0;
    for (long from = lap.position, fetched = from, codes; from < end; from += codes) {
      if (from >= fetched) {
        fetched = fetch(region, lap, from, end);
      }
      codes = Math.min(end, lap.nextChunk(from)) - from;
      long code = lap.codeAt(from);
      if (old != null) {
        removed += offerCodes(table, old, code, codes, tester, filter);
      }
      long first = region.homeOfCode(code);
      long slots =
          isChunk(region, code, codes) && isInner(region, first)
              ? slotsOfChunk(region, first, code, codes)
              : TOO_MANY;
      removed +=
          slots == TOO_MANY
              ? offerCodes(table, region, code, codes, tester, filter)
              : offerSlots(table, first, slots, tester, filter);
    }
    return removed;
  }

  /** Loads some chunks, each with a line on either side, and returns the position after them. */
  private static long fetch(LinearRegion region, Lap lap, long from, long end) {
    long sum = 0;
    for (int left = CHUNKS_FETCHED; left > 0 && from < end; left--, from = lap.nextChunk(from)) {
      long first = region.homeOfCode(lap.codeAt(from));
      if (isInner(region, first)) {
        for (int i = -1; i <= Lap.CHUNK_LINES; i++) {
          sum += LongLongLine.key(first + Region.bytes(i));
        }
      }
    }
    lap.touched = sum;
    return from;
  }

  /** {@return whether the line before this one, and a span from it on, lie within the ends} */
  private static boolean isInner(LinearRegion region, long line) {
    return line > region.base && line + Region.bytes(MAX_LINES) <= region.end();
  }

  /** {@return whether these are all the codes of two lines} */
  private static boolean isChunk(LinearRegion region, long code, long codes) {
    return codes == (long) Lap.CHUNK_LINES << region.shift && (code & (codes - 1)) == 0;
  }

  /** The usual case, which hashes only lines that keys have crossed into. It may yield TOO_MANY. */
  private static long slotsOfChunk(LinearRegion region, long first, long code, long codes) {
    long line = first + Memory.LINE;
    long slots = LongLongLine.used(first) | (long) LongLongLine.used(line) << LongLongLine.SLOTS;
    if (LongLongProbing.isPassed(first - Memory.LINE)) {
      long second = LongLongProbing.isPassed(first) ? withCodes(region, line, code, codes) : -1;
      slots &= withCodes(region, first, code, codes) | second << LongLongLine.SLOTS;
    }
    for (int lines = Lap.CHUNK_LINES; LongLongProbing.isPassed(line); lines++) {
      if (lines == MAX_LINES) {
        return TOO_MANY;
      }
      line += Memory.LINE;
      slots |=
          (LongLongLine.used(line) & withCodes(region, line, code, codes))
              << (lines * LongLongLine.SLOTS);
    }
    return slots;
  }

  /** Offers the entries of any range of codes, line by line. */
  private static <F> int offerCodes(
      LongLongTable table,
      LinearRegion region,
      long code,
      long codes,
      SlotFilter<F> tester,
      F filter) {
    long lastHome = region.homeOfCode(code + codes - 1);
    long line = LongLongProbing.endOfRun(region, lastHome);
    if (codes == LinearRegion.CODES) {
      return LongLongScans.offerLines(table, region, line, region.lines, tester, filter);
    }
    long span =
        1L + region.distance(region.homeOfCode(code), lastHome) + region.distance(lastHome, line);
    int removed = 0;
    for (long left = Math.min(span, region.lines); left > 0; left--, line = region.previous(line)) {
      long slots = LongLongLine.used(line) & withCodes(region, line, code, codes);
      removed += offerSlots(table, line, slots, tester, filter);
    }
    return removed;
  }

  /** {@return one bit for each slot of the line whose key, even 0, has a code in this range} */
  private static long withCodes(LinearRegion region, long line, long code, long codes) {
    long slots = 0;
    for (int index = LongLongLine.SLOTS - 1; index >= 0; index--) {
      int offset = (int) (region.code(LongLongLine.key(LongLongLine.slot(line, index))) - code);
      slots = 2 * slots + ((Integer.toUnsignedLong(offset) - codes) >>> 63);
    }
    return slots;
  }

  /** Offers the entries that these bits stand for, in the lines from the first on. */
  private static <F> int offerSlots(
      LongLongTable table, long first, long unseen, SlotFilter<F> tester, F filter) {
    int removed = 0;
    while (unseen != 0) {
      int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(unseen);
      unseen ^= 1L << bit;
      int index = bit & (LongLongLine.SLOTS - 1);
      long slot = LongLongLine.slot(first + Region.bytes(bit >>> LongLongLine.SLOT_BITS), index);
      if (LongLongScans.offer(table, slot, tester, filter)) {
        int lineStart = bit - index;
        int inLine = (int) (unseen >>> lineStart);
        unseen ^= (long) (inLine ^ table.removeWalked(slot, inLine, tester)) << lineStart;
        removed++;
      }
    }
    return removed;
  }
}
