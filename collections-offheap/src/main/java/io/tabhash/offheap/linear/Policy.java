package io.tabhash.offheap.linear;

import io.tabhash.TableFullException;
import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.table.Budget;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.SharedLines;
import io.tabhash.offheap.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a linear table grows, shrinks, reseeds or refuses, whatever its types.
 *
 * <p>It changes regions without a pause: each added key pays a bounded share of a {@link Move}, to
 * a larger region or to a new multiplier. Nothing else moves entries between regions, so reads
 * change nothing and cursors survive their removals.
 *
 * <p>A small table has no policy for as long as it has only doubled, with no removal before. The
 * static methods serve it. All that a policy would know then follows from the table's lines, so one
 * that is made later decides as if it had always been there.
 */
public final class Policy {
  /** Up to this size, one added key pays for a whole move. */
  static final int SMALL_LINES = SharedLines.EMPTY_LINES;

  /**
   * Set once there has been no room for a reseed, until the owner {@linkplain #rebuild rebuilds}.
   */
  boolean reseedWaits;

  final Regions regions;
  final ProbeWatch watch;
  final Lap lap;
  long resizes;
  long reseeds;
  long laps;

  // Both are the same object.
  private final Table table;
  private final Host host;

  private final LinearPlan plan;
  private Budget budget = Budget.NONE;

  <T extends Table & Host> Policy(T table) {
    this(table, null);
    resizes = doublings(host);
    if (resizes > 0) {
      int grownAt = plan.thresholdOf(regions.current.lines / 2);
      watch.grew(grownAt, grownAt);
    }
  }

  /** Starts without a history. A copy brings the numbers for its reseeds. */
  <T extends Table & Host> Policy(T table, @Nullable Seeds seeds) {
    this.table = table;
    host = table;
    plan = host.plan();
    regions = new Regions(host, seeds);
    watch = new ProbeWatch(plan.loadFactor, plan.slots);
    lap = new Lap(plan.slots, plan.loadFactor);
  }

  /** {@return whether a new table needs a policy at once, so that no write has to make one} */
  static boolean isNeededFromTheStart(LinearPlan plan) {
    return plan.fixed || plan.firstLines > SMALL_LINES || !plan.context.hasUsualTuning();
  }

  /** {@return how often a table without a policy has grown} */
  static int doublings(Host table) {
    return Integer.numberOfTrailingZeros(table.region().lines / table.plan().firstLines);
  }

  /** {@return what the watch of a table without a policy would allow} */
  static int allowance(Host table) {
    return doublings(table) == 0 ? table.plan().firstAllowance : table.plan().grownAllowance;
  }

  /** {@return whether a table without a policy now has room for a key, or else needs one} */
  static <T extends Table & Host> boolean tryMakeRoom(T table) {
    Host host = table;
    LinearPlan plan = host.plan();
    if (host.region().isShared()) {
      use(table, host, plan.firstRegion(table, host.region(), plan.firstLines));
    }
    LinearRegion region = host.region();
    int size = table.size();
    if (size < plan.thresholdOf(region.lines)) {
      return !Crowding.isCrowded(region, size, plan.slots);
    }
    boolean plain =
        table.writes() == size
            && region.lines < SMALL_LINES
            && size == plan.thresholdOf(region.lines)
            && size < plan.thresholdOf(2 * region.lines);
    if (plain) {
      moveAtOnce(
          table, plan.newRegion(table, 2 * region.lines, region.tabulation, region.multiplier));
    }
    return plain;
  }

  private static <T extends Table & Host> void moveAtOnce(T table, LinearRegion target) {
    Host host = table;
    LinearRegion source = host.region();
    Headroom.require();
    try {
      target.zero();
      target.takeZeroKey(host.plan(), source);
      host.copyTo(target);
      host.use(target);
      table.relocated();
      source.block.free();
    } catch (Throwable e) {
      table.gate = 0;
      table.failure = e;
      throw e;
    }
  }

  private static void use(Table table, Host host, LinearRegion region) {
    try {
      host.use(region);
    } catch (Throwable e) {
      table.gate = 0;
      table.failure = e;
      throw e;
    }
  }

  private void refresh() {
    use(table, host, regions.current);
  }

  /** {@return the size below which adding a key to a table without a policy needs no check} */
  static int quickLimit(LinearPlan plan, LinearRegion region, int size) {
    return region.isShared() || Crowding.isCrowded(region, size, plan.slots)
        ? 0
        : Math.min(plan.thresholdOf(region.lines), plan.maxSize);
  }

  /** The same for this policy's table. */
  int quickLimit(int size) {
    return regions.move != null || watch.isAlarmed()
        ? 0
        : Math.min(quickLimit(plan, regions.current, size), regions.forecast.nextCheck);
  }

  /** Where the budget has no room, a resize throws, and a reseed or a shrinking is put off. */
  public void limitBy(Budget budget) {
    this.budget = budget;
  }

  /** Readies the table for one more entry, or throws with the entries unchanged. */
  void makeRoom() {
    takeMemoryIfNone();
    do {
      if (regions.move == null) {
        beginMoveIfDue();
      }
      if (regions.move == null) {
        return;
      }
      advance(regions.move, pace());
    } while (table.size() + 1L >= (long) regions.current.lines * plan.slots);
  }

  private void takeMemoryIfNone() {
    if (regions.current.isShared()) {
      regions.takeMemory(regions.current.lines);
      refresh();
    }
  }

  /** A sparse table adds fewer keys between two moves, so each must do more. */
  private long pace() {
    return (long) Math.min(64, Math.ceil(0.4 / plan.loadFactor));
  }

  private int threshold() {
    return plan.thresholdOf(regions.last().lines);
  }

  private boolean isCrowded() {
    return Crowding.isCrowded(regions.current, table.size(), plan.slots);
  }

  private void beginMoveIfDue() {
    int size = table.size();
    if (size >= threshold()) {
      grow(size);
    } else if (watch.isAlarmed() || isCrowded()) {
      beginReseed();
    } else if (size >= regions.forecast.nextCheck) {
      regions.forecast.check(table, size, threshold());
      refresh();
    }
  }

  private void grow(int size) {
    beginResize(plan.linesFor(size + 1));
    watch.grew(table.writes(), size);
    if (threshold() < plan.maxSize && !isCapped()) { // a spare region would go uncounted
      regions.forecast.follow(size, threshold(), plan.bytesOf(2L * regions.last().lines));
    }
  }

  private void beginResize(int lines) {
    requireRoomFor(lines);
    if (regions.current.isShared()) {
      regions.takeMemory(lines);
    } else {
      regions.beginResize(lines);
    }
    resized();
  }

  private void resized() {
    resizes++;
    watch.resized();
    refresh();
  }

  private void beginReseed() {
    watch.reseeded();
    try {
      reseedWaits = !hasRoomFor(regions.current.lines);
      if (!reseedWaits) {
        regions.beginReseed();
        reseeds++;
      }
    } catch (OutOfMemoryError | TableFullException tryLater) {
      // There is room for the key all the same. The watch asks again if the keys keep colliding.
    }
    refresh();
  }

  /** Hears, within a change, of a key that has passed more lines than the table's allowance. */
  void reportLongProbe(long key, int passed) {
    if (regions.move == null) {
      LinearRegion region = regions.current;
      watch.report(passed, region.code(key), table.writes(), table.size(), region.lines);
      refresh();
    }
  }

  private boolean isCapped() {
    return budget.isCapped() || plan.context.hasCap();
  }

  private boolean hasRoomFor(int lines) {
    long bytes = plan.footprintOf(lines);
    Account account = plan.context.account;
    return room(bytes) >= bytes && (account == null || account.room() >= bytes);
  }

  private void requireRoomFor(int lines) {
    long bytes = plan.footprintOf(lines);
    if (room(bytes) < bytes) {
      budget.require(bytes, reservedBytes());
    }
    if (plan.context.account != null) {
      plan.context.account.require(bytes);
    }
  }

  /** Throws if one more key would need a resize for which there is no room. */
  public void checkRoomToGrow() {
    if (table.size() >= threshold()) {
      requireRoomFor(plan.linesFor(table.size() + 1));
    }
  }

  /** {@return the bytes that the table holds, or will with its first key} The budget keeps them. */
  public long reservedBytes() {
    return regions.current.isShared()
        ? plan.footprintOf(regions.current.lines)
        : regions.footprint();
  }

  /** {@return the bytes that the budget has left} As many of them as are wanted are really free. */
  public long room(long wanted) {
    long room = budget.room(reservedBytes());
    if (room - regions.retiredBytes() < wanted) {
      regions.freeRetired();
    }
    return room;
  }

  /**
   * Resizes or reseeds in one step, with no memory for a second region. The table is emptied, and
   * its owner adds every entry again.
   */
  public void rebuild(int entries, boolean reseed, Runnable refill) {
    finishMove();
    takeMemoryIfNone();
    int lines = plan.linesFor(entries);
    Headroom.requireForTwo();
    regions.current.block.resize(plan.bytesOf(lines));
    try {
      resizes += lines == regions.current.lines ? 0 : 1;
      if (reseed) {
        reseeds++;
        lap.restart();
      } else {
        watch.resized();
      }
      regions.restart(lines, reseed);
      reseedWaits = false;
      table.emptied();
      refresh();
      refill.run();
    } catch (Throwable e) {
      table.gate = 0;
      table.failure = e;
      throw e;
    }
  }

  private void advance(Move move, long pace) {
    Headroom.require();
    try {
      if (regions.advance(move, pace)) {
        table.relocated();
        if (move.isReseed()) {
          lap.restart();
        }
        host.use(regions.current);
      }
    } catch (Throwable e) {
      table.gate = 0;
      table.failure = e;
      throw e;
    }
  }

  private void finishMove() {
    while (regions.move != null) {
      advance(regions.move, LinearPlan.MAX_LINES);
    }
    regions.freeRetired();
  }

  /** Finishes any move, and resizes for this many entries if that takes more lines. */
  void expandFor(int entries) {
    finishMove();
    if (plan.linesFor(entries) > regions.current.lines) {
      beginResize(plan.linesFor(entries));
    } else if (entries > 0) {
      takeMemoryIfNone();
    }
    settle();
  }

  /** Finishes any move, and resizes for this many entries if that takes fewer lines, and fits. */
  void shrinkFor(int entries) {
    regions.forecast.stop();
    finishMove();
    int lines = plan.linesFor(entries);
    if (entries == 0 && !plan.fixed) {
      giveUpMemory(lines);
    } else if (lines < regions.current.lines && hasRoomFor(lines)) {
      tryResize(lines);
    }
    settle();
  }

  private void giveUpMemory(int lines) {
    boolean shrinks = lines < regions.current.lines;
    Headroom.require();
    try {
      regions.giveUpMemory(lines);
      if (shrinks) {
        table.relocated();
        resized();
      }
      host.use(regions.current);
    } catch (Throwable e) {
      table.gate = 0;
      table.failure = e;
      throw e;
    }
  }

  private void tryResize(int lines) {
    try {
      beginResize(lines);
    } catch (TableFullException full) {
      // Another table of the scope has just taken the room.
    }
  }

  /**
   * For calls that may take their time: no addition need follow, to end a crowded table's moves.
   */
  void settle() {
    finishMove();
    if (isCrowded()) {
      beginReseed();
      finishMove();
    }
  }
}
