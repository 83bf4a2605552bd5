package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;

/**
 * Puts a linear table's entries into its copy, or the reverse. The two have one hash, so in the
 * order of a walk the entries would crowd one end. Chunks of lines come by their numbers read
 * backwards, bit by bit, which spreads them evenly at all times.
 *
 * <p>A seeded table must keep the order that a walk gives. There, and in a user's own loop, the
 * {@link ProbeWatch} parts the two hashes.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongMerge {
  private LongLongMerge() {}

  /** {@return whether it has put all entries, which it does if the two share a hash but no seed} */
  static boolean tryMerge(LongLongLinearTable source, LongLongLinearTable target) {
    source.checkOpen();
    LinearRegion region = source.region();
    if (source == target
        || target.config().seed().isPresent()
        || region.multiplier != target.region().multiplier) {
      return false;
    }
    if (source.contains(0)) {
      target.put(0, source.valueAt(source.find(0)));
    }
    LinearRegion old = source.oldRegion();
    int turns = Math.max(region.lines, old == null ? 0 : old.lines);
    for (int turn = 0; turn < turns; turn++) {
      putLineIfDue(region, turn, turns, target);
      if (old != null) {
        putLineIfDue(old, turn, turns, target);
      }
    }
    source.keepAlive();
    target.keepAlive();
    return true;
  }

  /** The smaller region of a move skips turns, so that both end together. */
  private static void putLineIfDue(
      LinearRegion source, int turn, int turns, LongLongLinearTable target) {
    int turnsPerLine = turns / source.lines;
    if (turn % turnsPerLine != 0) {
      return;
    }
    int taken = turn / turnsPerLine;
    long chunk =
        source.homeOfCode(Integer.toUnsignedLong(Integer.reverse(taken / Lap.CHUNK_LINES)));
    long line = chunk + Region.bytes(taken % Lap.CHUNK_LINES);
    for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
      long slot = LongLongLine.slot(line, index);
      target.put(LongLongLine.key(slot), LongLongLine.value(slot));
    }
  }
}
