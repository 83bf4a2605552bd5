package io.tabhash.offheap.table;

import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongValues;
import java.util.Objects;

/**
 * The walks that begin and end within one call. {@link LongLongWalk} can be paused.
 *
 * <p>Walks go backwards, through lines and through slots, from a line that is not full. A removal
 * moves only entries that lie further on in the same run of full lines, which a walk has therefore
 * seen, and moves them only to slots that it has seen. {@link LongLongTable#removeWalked} mends the
 * one exception.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongScans {
  private LongLongScans() {}

  /** {@return the line at which a walk over a region starts} */
  public static long start(Region region) {
    long line = region.lastLine();
    while (LongLongLine.isFull(line)) {
      line = region.previous(line);
    }
    return line;
  }

  public static <A> void forEach(LongLongTable table, SlotAction<A> caller, A action) {
    table.checkOpen();
    Objects.requireNonNull(action, "action");
    if (table.isEmpty()) {
      return;
    }
    long expected = table.changes;
    if (table.hasZeroKey) {
      caller.accept(action, table.zeroSlot());
      table.checkUnchanged(expected);
    }
    Region old = table.oldRegion();
    if (old != null) {
      forEach(table, old, caller, action);
    }
    forEach(table, table.region(), caller, action);
    table.keepAlive();
  }

  private static <A> void forEach(Table table, Region region, SlotAction<A> caller, A action) {
    long expected = table.changes;
    long line = start(region);
    for (int left = region.lines; left > 0; left--, line = region.previous(line)) {
      for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
        caller.accept(action, LongLongLine.slot(line, index));
        table.checkUnchanged(expected);
      }
    }
  }

  public static <F> int removeIf(LongLongTable table, SlotFilter<F> tester, F filter) {
    table.checkOpen();
    Objects.requireNonNull(filter, "filter");
    if (table.isEmpty()) {
      return 0;
    }
    int removed = offerZeroKey(table, tester, filter);
    Region old = table.oldRegion();
    if (old != null) {
      removed += offerRegion(table, old, tester, filter);
    }
    removed += offerRegion(table, table.region(), tester, filter);
    table.keepAlive();
    return removed;
  }

  public static <F> int sweep(LongLongTable table, int maxSlots, SlotFilter<F> tester, F filter) {
    table.checkOpen();
    Arguments.checkSweep(maxSlots, filter);
    int removed = table.sweepSlice(maxSlots, tester, filter);
    table.keepAlive();
    return removed;
  }

  public static <F> int offerZeroKey(LongLongTable table, SlotFilter<F> tester, F filter) {
    if (!table.hasZeroKey || !offer(table, table.zeroSlot(), tester, filter)) {
      return 0;
    }
    table.removeAt(table.zeroSlot(), tester);
    return 1;
  }

  private static <F> int offerRegion(
      LongLongTable table, Region region, SlotFilter<F> tester, F filter) {
    return offerLines(table, region, start(region), region.lines, tester, filter);
  }

  /** Offers the filter the entries of some lines, backwards from this one. */
  public static <F> int offerLines(
      LongLongTable table, Region region, long line, int lines, SlotFilter<F> tester, F filter) {
    int removed = 0;
    for (int left = lines; left > 0; left--, line = region.previous(line)) {
      for (int unseen = LongLongLine.used(line); unseen != 0; ) {
        long slot = LongLongLine.lastOf(line, unseen);
        unseen ^= Integer.highestOneBit(unseen);
        if (offer(table, slot, tester, filter)) {
          unseen = table.removeWalked(slot, unseen, tester);
          removed++;
        }
      }
    }
    return removed;
  }

  /** {@return whether the filter matches the entry, and has left the table as it was} */
  public static <F> boolean offer(Table table, long slot, SlotFilter<F> tester, F filter) {
    long expected = table.changes;
    boolean matches = tester.matches(filter, slot);
    table.checkUnchanged(expected);
    return matches;
  }

  public static boolean containsValue(LongLongTable table, long value) {
    if (table.isEmpty()) {
      return false;
    }
    Region old = table.oldRegion();
    boolean found =
        (table.hasZeroKey && LongValues.equal(LongLongLine.value(table.zeroSlot()), value))
            || (old != null && hasValue(old, value))
            || hasValue(table.region(), value);
    table.keepAlive();
    return found;
  }

  private static boolean hasValue(Region region, long value) {
    for (long line = region.base; line < region.end(); line += Memory.LINE) {
      for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
        if (LongValues.equal(LongLongLine.value(LongLongLine.slot(line, index)), value)) {
          return true;
        }
      }
    }
    return false;
  }
}
