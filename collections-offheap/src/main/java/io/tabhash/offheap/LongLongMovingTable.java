package io.tabhash.offheap;

import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LinearEntries;
import io.tabhash.offheap.memory.LongValues;
import org.jspecify.annotations.Nullable;

/**
 * The regions of a linear table, and how it changes them without a pause: each added key pays a
 * bounded share of a {@link Move}, to a larger region or to a new multiplier. Nothing else moves
 * entries between regions, so reads change nothing and cursors survive their removals.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
abstract class LongLongMovingTable<A, F> extends LongLongTable<A, F> {
  private static final int MAX_LINES = 1 << 30;

  private final Seeds seeds;
  final ProbeWatch watch;
  private final @Nullable Block ownEntries;

  // Copies of the region's fields, which spare a look-up one dependent load.
  private final long entries;
  private long multiplier;
  private long base;
  private int shift;

  /** Below this size, adding a key needs no further check. */
  int quickLimit;

  LinearRegion region;
  @Nullable Move move;

  /** The last move's source, which the reclaimer may still be freeing. */
  private @Nullable Block retired;

  /** Sweeps resume by code, since neither removals nor growth change a key's code. */
  long sweepCode;

  LongLongMovingTable(TableConfig config) {
    super(config, 0.75, missingValueOf(config, LongValues.BYTES));
    seeds = seedsOf(config);
    watch = new ProbeWatch(loadFactor, LongLongLine.SLOTS);
    Block own = null;
    try {
      if (config.seed().isPresent()) {
        TableHash hash = TableHash.drawnFrom(seeds);
        own = LinearEntries.fill(Block.allocate(LinearEntries.BYTES), hash);
        multiplier = hash.multiplier();
      } else {
        multiplier = seeds.nextMultiplier();
      }
      entries = own == null ? LinearEntries.shared() : own.address();
      region =
          new LinearRegion(linesFor(Math.min(config.expectedSize(), maxSize)), entries, multiplier);
    } catch (OutOfMemoryError e) {
      free(own);
      header.free();
      throw e;
    }
    ownEntries = own;
    region.zero();
    refresh();
  }

  /** {@return the key's home in the current region} */
  final long home(@Key long key) {
    long code = Integer.toUnsignedLong(LinearEntries.code(entries, key * multiplier));
    return base + Region.bytes(code >>> shift);
  }

  final void reportLongProbe(int passed) {
    if (move == null) {
      watch.report(passed, changes - relocations, size, region.lines);
      refresh();
    }
  }

  @Override
  final void makeRoom() {
    checkBelowMaxSize();
    do {
      if (move == null) {
        beginMoveIfDue();
      }
      if (move == null) {
        return;
      }
      advance(move, pace());
    } while (size + 1L >= (long) region.lines * LongLongLine.SLOTS);
  }

  /** A sparse table adds fewer keys between two moves, so each must do more. */
  private long pace() {
    return (long) Math.min(64, Math.ceil(0.4 / loadFactor));
  }

  private void beginMoveIfDue() {
    if (size >= thresholdOf(region.lines)) {
      beginResize(linesFor(size + 1));
      watch.grew(changes - relocations, size);
    } else if (watch.isAlarmed()) {
      beginReseed();
    }
  }

  private void beginResize(int lines) {
    move = new Move(region, new LinearRegion(lines, entries, multiplier));
    resizes++;
    watch.resized();
    refresh();
  }

  private void beginReseed() {
    watch.reseeded();
    try {
      move = new Move(region, new LinearRegion(region.lines, entries, seeds.nextMultiplier()));
      reseeds++;
    } catch (OutOfMemoryError tryLater) {
      // There is room for the key all the same. The watch asks again if the keys keep colliding.
    }
    refresh();
  }

  private void advance(Move move, long pace) {
    if (!move.isDraining()) {
      move.zeroSome(pace);
      if (!move.isDraining()) {
        return;
      }
      region = move.target;
    }
    drainSome(move, pace * Move.drainStep);
    relocated();
    if (move.isReseed()) {
      sweepCode = 0;
    }
    if (move.isDone()) {
      endMove(move);
    }
    refresh();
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

  private void finishMove() {
    while (move != null) {
      advance(move, MAX_LINES);
    }
    free(retired);
  }

  /** Derives the fields that the short paths read. */
  private void refresh() {
    multiplier = region.multiplier;
    base = region.base;
    shift = region.shift;
    gate = oldRegion() == null ? -1 : 0;
    quickLimit = move == null && !watch.isAlarmed() ? Math.min(threshold(), maxSize) : 0;
  }

  @Override
  final void expandFor(int entries) {
    finishMove();
    if (linesFor(entries) > region.lines) {
      beginResize(linesFor(entries));
      finishMove();
    }
  }

  @Override
  final void shrinkFor(int entries) {
    finishMove();
    if (linesFor(entries) < region.lines) {
      beginResize(linesFor(entries));
      finishMove();
    }
  }

  private int linesFor(int entries) {
    int lines = 1;
    while (thresholdOf(lines) < entries) {
      lines *= 2;
    }
    return lines;
  }

  private int thresholdOf(int lines) {
    return lines == MAX_LINES ? Integer.MAX_VALUE : (int) (loadFactor * lines * LongLongLine.SLOTS);
  }

  @Override
  final int threshold() {
    return thresholdOf(move == null ? region.lines : move.target.lines);
  }

  @Override
  final LinearRegion region() {
    return region;
  }

  @Override
  final @Nullable LinearRegion oldRegion() {
    return move != null && move.isDraining() ? move.source : null;
  }

  @Override
  final long placementBytes() {
    long regions =
        move == null
            ? region.block.footprint()
            : move.source.block.footprint() + move.target.block.footprint();
    return regions + (ownEntries == null ? 0 : ownEntries.footprint());
  }

  @Override
  final void clearRegions() {
    if (move != null) {
      region = move.target;
      endMove(move);
    }
    region.zero();
    refresh();
  }

  @Override
  final void freeRegions() {
    if (move != null) {
      move.source.block.free();
      move.target.block.free();
    }
    region.block.free();
    free(retired);
    free(ownEntries);
  }
}
