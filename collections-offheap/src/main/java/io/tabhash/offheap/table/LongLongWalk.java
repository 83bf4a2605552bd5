package io.tabhash.offheap.table;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import org.jspecify.annotations.Nullable;

/**
 * A walk that can be paused: key 0, then a region being drained, then the current one, each in the
 * order that {@link LongLongScans} describes. Cursors, streams and views are built on it.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongWalk {
  private static final long NO_SLOT = 0;

  private final LongLongTable table;
  private long expectedChanges;
  private transient int remaining;
  private transient @Nullable Region region;
  private int linesLeft;
  private transient long line;

  /** One bit for each slot of the line that is still to come. */
  private int unseen;

  private transient long slot;

  public LongLongWalk(LongLongTable table) {
    this.table = table;
    reset();
  }

  public void reset() {
    remaining = table.size();
    expectedChanges = table.changes;
    region = null;
    linesLeft = 0;
    line = table.zeroSlot();
    unseen = table.hasZeroKey ? 1 : 0;
    slot = NO_SLOT;
  }

  public boolean moveNext() {
    table.checkUnchanged(expectedChanges);
    if (remaining == 0) {
      slot = NO_SLOT;
      return false;
    }
    while (unseen == 0) {
      nextLine();
    }
    remaining--;
    slot = LongLongLine.lastOf(line, unseen);
    unseen ^= Integer.highestOneBit(unseen);
    table.keepAlive();
    return true;
  }

  private void nextLine() {
    if (region != null && linesLeft > 0) {
      line = region.previous(line);
    } else {
      Region old = table.oldRegion();
      region = region == null && old != null ? old : table.region();
      line = LongLongScans.start(region);
      linesLeft = region.lines;
    }
    linesLeft--;
    unseen = LongLongLine.used(line);
  }

  public @Key long key() {
    @Key long key = LongLongLine.key(current());
    table.keepAlive();
    return key;
  }

  public void remove() {
    remove(SlotOwner.NOBODY);
  }

  public void remove(SlotOwner owner) {
    unseen = table.removeWalked(current(), unseen, owner);
    expectedChanges = table.changes;
    slot = NO_SLOT;
    table.keepAlive();
  }

  public long wideValue() {
    long value = LongLongLine.value(current());
    table.keepAlive();
    return value;
  }

  public void setWideValue(long value) {
    LongLongLine.setValue(current(), value);
    table.keepAlive();
  }

  /** {@return how many entries are still to come} */
  public int remaining() {
    table.checkOpen();
    return remaining;
  }

  public int probeLines() {
    int lines = region == null ? 1 : region.probeLines(key(), line);
    table.keepAlive();
    return lines;
  }

  /** {@return the slot that it is at} It holds until the table changes. */
  public long current() {
    table.checkUnchanged(expectedChanges);
    if (slot == NO_SLOT) {
      throw new IllegalStateException("the cursor is on no entry: call moveNext() first");
    }
    return slot;
  }
}
