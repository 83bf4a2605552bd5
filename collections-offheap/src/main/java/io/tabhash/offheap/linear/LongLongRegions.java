package io.tabhash.offheap.linear;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LinearEntries;
import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a linear table: its region, its hash, and the {@link Move} to another region if one
 * is under way. The table decides when to move, and how fast.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongRegions {
  static final int MAX_LINES = 1 << 30;

  /** The region that takes new entries. */
  LinearRegion current;

  @Nullable Move move;

  final Forecast forecast = new Forecast();

  private final Seeds seeds;
  private final Tuning tuning;
  private final @Nullable Block ownEntries;

  /** The entries to tabulate with, which an adaptive table takes up at its first reseed. */
  private final long entries;

  /** The last move's source, which the reclaimer may still be freeing. */
  private @Nullable Block retired;

  /** A seeded table has hash entries of its own. The others differ by their multipliers alone. */
  LongLongRegions(int lines, Seeds seeds, TableConfig config) {
    this.seeds = seeds;
    tuning = Context.of(config).tuning;
    Block own = null;
    try {
      long multiplier;
      if (config.seed().isPresent()) {
        TableHash hash = TableHash.drawnFrom(seeds);
        own = LinearEntries.fill(Block.allocate(LinearEntries.BYTES), hash);
        multiplier = hash.multiplier();
      } else {
        multiplier = seeds.nextMultiplier();
      }
      entries = own == null ? LinearEntries.shared() : own.address();
      current =
          config.hashing() == Hashing.ADAPTIVE
              ? new LinearRegion(lines, LinearEntries.IDENTITY, seeds.nextEvenlySpacingMultiplier())
              : new LinearRegion(lines, entries, multiplier);
    } catch (OutOfMemoryError e) {
      Block.freeIfAny(own);
      throw e;
    }
    ownEntries = own;
    current.zero();
  }

  /** {@return the region that a move is draining, if any} */
  @Nullable LinearRegion old() {
    return move != null && move.isDraining() ? move.source : null;
  }

  /** {@return the region in which a slot lies} */
  LinearRegion of(long slot) {
    return move == null || current.contains(slot) ? current : move.source;
  }

  /** {@return the region that is left once any move has ended} */
  LinearRegion last() {
    return move == null ? current : move.target;
  }

  void beginResize(int lines) {
    begin(lines, current.entries, current.multiplier, forecast.handOver(Region.bytes(lines)));
  }

  /** It leaves the forecast alone: freeing a large spare would stall the writer. */
  void beginReseed() {
    Pretouch pretouch = Pretouch.lease(Region.bytes(current.lines));
    begin(current.lines, entries, seeds.nextMultiplier(), pretouch);
  }

  /** Makes an empty region of the current one's block, which has been given this size. */
  void restart(int lines, boolean reseed) {
    current =
        reseed
            ? new LinearRegion(current.block, lines, entries, seeds.nextMultiplier())
            : new LinearRegion(current.block, lines, current.entries, current.multiplier);
    current.zero();
  }

  private void begin(int lines, long entries, long multiplier, @Nullable Pretouch pretouch) {
    Block block = pretouch == null ? null : pretouch.take();
    move =
        block == null
            ? new Move(current, new LinearRegion(lines, entries, multiplier), null)
            : new Move(current, new LinearRegion(block, lines, entries, multiplier), pretouch);
  }

  /** {@return whether this step was one that moves entries} */
  boolean advance(Move move, long pace) {
    if (!move.isDraining()) {
      move.zeroSome(pace * tuning.zeroStep());
      if (!move.isDraining()) {
        return false;
      }
      current = move.target;
    }
    drainSome(move, pace * tuning.drainStep());
    if (move.isDone()) {
      endMove(move);
    }
    return true;
  }

  private static void drainSome(Move move, long lines) {
    for (long left = lines; left > 0 && !move.isDone(); left--) {
      if (move.drainedLines > 0 || !LongLongLine.isFull(move.line)) {
        LongLongProbing.drain(move.line, move.target);
        move.drainedLines++;
      }
      move.line = move.source.previous(move.line);
    }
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

  /** {@return the footprint of a new table's regions} */
  static long footprintOf(int lines, TableConfig config) {
    long entries = config.seed().isPresent() ? Block.footprintOf(LinearEntries.BYTES) : 0;
    return footprintOf(lines) + entries;
  }

  static long footprintOf(int lines) {
    return Block.footprintOf(Region.bytes(lines));
  }

  long footprint() {
    long regions =
        move == null
            ? current.block.footprint()
            : move.source.block.footprint() + move.target.block.footprint();
    return regions + (ownEntries == null ? 0 : ownEntries.footprint());
  }

  void clear() {
    forecast.stop();
    if (move != null) {
      current = move.target;
      endMove(move);
    }
    current.zero();
    current.displacement = 0;
  }

  void free() {
    forecast.stop();
    if (move != null) {
      move.source.block.free();
      move.target.block.free();
    }
    current.block.free();
    freeRetired();
    Block.freeIfAny(ownEntries);
  }
}
