package io.tabhash.offheap.linear;

import io.tabhash.TableFullException;
import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a linear table: its region, and the {@link Move} to another if one is under way.
 * The {@link Policy} decides when to move, and how fast.
 */
final class Regions {
  /** The region that takes new entries. */
  LinearRegion current;

  @Nullable Move move;

  final Forecast forecast = new Forecast();

  private final Host table;

  /** The multipliers of reseeds, once there has been one, or from the start in a copy. */
  private @Nullable Seeds seeds;

  /** The last move's source, which the reclaimer may still be freeing. */
  private @Nullable Block retired;

  Regions(Host table, @Nullable Seeds seeds) {
    this.table = table;
    this.seeds = seeds;
    current = table.region();
  }

  /** {@return the region that a move is draining, if any} */
  @Nullable LinearRegion old() {
    return move != null && move.isDraining() ? move.source : null;
  }

  /** {@return the region that is left once any move has ended} */
  LinearRegion last() {
    Move move = this.move; // once, for a Reading
    return move == null ? current : move.target;
  }

  /** Replaces a shared region by one of so many lines. */
  void takeMemory(int lines) {
    current = table.plan().firstRegion(table, current, lines);
  }

  /** Replaces the region of an empty table at rest by a shared one. */
  void giveUpMemory(int lines) {
    LinearRegion old = current;
    current = LinearPlan.emptyRegion(lines, old.multiplies(), old.multiplier);
    free(table, old);
  }

  void beginResize(int lines) {
    Pretouch pretouch = forecast.handOver(table, table.plan().bytesOf(lines));
    begin(lines, current.tabulation, current.multiplier, pretouch);
  }

  /** It leaves the forecast alone: freeing a large spare would stall the writer. */
  void beginReseed() {
    Pretouch pretouch = Pretouch.lease(table, table.plan().bytesOf(current.lines));
    begin(current.lines, table.plan().tabulation(), nextMultiplier(), pretouch);
  }

  private long nextMultiplier() {
    if (seeds == null) {
      Seeds drawn = Hash.seedsOf(table.plan().config);
      var unused = Hash.linearMultiplier(drawn, table.plan().config);
      seeds = drawn;
    }
    return seeds.nextMultiplier();
  }

  /** Makes an empty region of the current one's block, which has been given this size. */
  void restart(int lines, boolean reseed) {
    current =
        reseed
            ? new LinearRegion(current.block, lines, table.plan().tabulation(), nextMultiplier())
            : new LinearRegion(current.block, lines, current.tabulation, current.multiplier);
    current.zeroNew();
    current.takeZeroKey(table.plan(), null);
  }

  private void begin(int lines, long tabulation, long multiplier, @Nullable Pretouch pretouch) {
    Block block = pretouch == null ? null : pretouch.take();
    move =
        block == null
            ? new Move(current, table.plan().newRegion(table, lines, tabulation, multiplier), null)
            : new Move(
                current, new LinearRegion(charged(block), lines, tabulation, multiplier), pretouch);
  }

  private Block charged(Block leased) {
    try {
      leased.chargeTo(table.plan().context.account);
      return leased;
    } catch (TableFullException full) {
      leased.free();
      throw full;
    }
  }

  /** {@return whether this step was one that moves entries} */
  boolean advance(Move move, long pace) {
    Tuning steps = table.plan().context.tuning;
    if (!move.isDraining()) {
      move.zeroSome(pace * steps.zeroStep());
      if (!move.isDraining()) {
        return false;
      }
      enterTarget(move);
    }
    table.drain(move, pace * drainStep(move, steps.drainStep()));
    if (move.isDone()) {
      endMove(move);
    }
    return true;
  }

  /**
   * Out of cache a put waits for two regions already, so it takes half a step. A seeded table
   * cannot, since the steps decide its order, and a reseed must hurry.
   */
  private int drainStep(Move move, int usual) {
    boolean whole =
        move.source.isCached() || move.isReseed() || table.plan().config.seed().isPresent();
    return whole ? usual : (usual + 1) / 2;
  }

  private void enterTarget(Move move) {
    move.target.takeZeroKey(table.plan(), current);
    current = move.target;
  }

  private void endMove(Move done) {
    move = null;
    retired = done.source.block;
    retired.freeSoon();
  }

  /** Returns once the last move's source is free. */
  void freeRetired() {
    Block.freeIfAny(retired);
    retired = null;
  }

  /** {@return the bytes that {@link #footprint} leaves out, though they may not be free yet} */
  long retiredBytes() {
    return retired == null ? 0 : retired.footprint();
  }

  long footprint() {
    Move move = this.move; // once, for a Reading
    return move == null
        ? current.block.footprint()
        : move.source.block.footprint() + move.target.block.footprint();
  }

  /** Ends any move at once, for a table that is about to empty the current region. */
  void abortMove() {
    forecast.stop();
    if (move != null) {
      enterTarget(move);
      endMove(move);
    }
  }

  void free() {
    forecast.stop();
    if (move != null) {
      move.source.block.free();
      move.target.block.free();
    }
    freeRetired();
    free(table, current);
  }

  /** Frees a table's last region. */
  static void free(Host table, LinearRegion last) {
    if (!last.isShared()) {
      last.block.free();
      table.plan().release();
    }
  }
}
