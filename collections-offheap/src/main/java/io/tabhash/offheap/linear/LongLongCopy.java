package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;

/**
 * Copies a linear table, and merges a copy with its source. A copy keeps the source's hash, so that
 * lines can be copied as they are. If a user's own loop puts one table into the other, the {@link
 * ProbeWatch} parts their hashes.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongCopy {
  /** Up to this size an unseeded copy draws its own hash, since many may stem from one template. */
  private static final int MAX_REDRAWN_LINES = 16;

  private LongLongCopy() {}

  /** {@return the source's entries in a region like its last, as if any move had ended} */
  static LinearRegion of(LongLongLinearTable source, LinearRegion last, Object owner) {
    LinearRegion current = source.region();
    if (current.isShared()) {
      return current;
    }
    LinearPlan plan = source.plan();
    boolean redrawn = last.lines <= MAX_REDRAWN_LINES && plan.config.seed().isEmpty();
    LinearRegion copy =
        redrawn ? plan.firstRegion(owner, last, last.lines) : plan.regionLike(owner, last);
    if (current == last && !redrawn) {
      copy.copyNew(current);
      copy.displacement = current.displacement;
    } else {
      copy.zeroNew();
      placeAll(current, copy);
    }
    LinearRegion old = source.oldRegion();
    if (old != null) {
      placeAll(old, copy);
    }
    copy.takeZeroKey(plan, current);
    return copy;
  }

  /**
   * {@return whether it has put a table's entries into another with the same hash} In the order of
   * a walk they would crowd one end. So chunks of lines come by their numbers read backwards, bit
   * by bit, which spreads them evenly at all times. A seeded table must keep the order that a walk
   * gives.
   */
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

  private static void placeAll(LinearRegion source, LinearRegion target) {
    for (long line = source.base; line < source.end(); line += Memory.LINE) {
      for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        @Key long key = LongLongLine.key(slot);
        LongLongProbing.place(target, target.home(key), key, LongLongLine.value(slot));
      }
    }
  }
}
