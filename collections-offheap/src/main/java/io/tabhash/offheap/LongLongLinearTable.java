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
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Placement by linear probing, after Pătraşcu and Thorup, "The Power of Simple Tabulation Hashing",
 * with a cache line as the step: see {@link LongLongProbing}. The table never pauses: each added
 * key pays a bounded share of a {@link Move}, to a larger region or to a new multiplier. Nothing
 * else moves entries between regions, so reads change nothing and cursors survive their removals.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
abstract class LongLongLinearTable<A, F> extends LongLongTable<A, F> {
  private static final int MAX_LINES = 1 << 30;

  /** Stands for the home of a key that the gate turned away. */
  private static final long GATED = 0;

  private static MethodHandle findRest = OutOfLine.handle(MethodHandles.lookup(), "findRest", 2);
  private static MethodHandle claimRest = OutOfLine.handle(MethodHandles.lookup(), "claimRest", 3);
  private static MethodHandle vacateRest =
      OutOfLine.handle(MethodHandles.lookup(), "vacateRest", 1);

  private final Seeds seeds;
  private final ProbeWatch watch;
  private final @Nullable Block ownEntries;

  // Copies of the region's fields, which spare a look-up one dependent load.
  private final long entries;
  private long multiplier;
  private long base;
  private int shift;

  /** Below this size, adding a key needs no further check. */
  private int quickLimit;

  private LinearRegion region;
  private @Nullable Move move;

  /** The last move's source, which the reclaimer may still be freeing. */
  private @Nullable Block retired;

  /** Sweeps resume by code, since neither removals nor growth change a key's code. */
  private long sweepCode;

  LongLongLinearTable(TableConfig config) {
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

  @Override
  final long find(@Key long key) {
    long home = GATED;
    if ((key & gate) != 0) {
      home = home(key);
      int index = LongLongLine.indexOf(home, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(home, index);
      }
      if (!LongLongProbing.isPassed(home)) {
        return absent;
      }
    }
    return OutOfLine.call(findRest, this, home, key, 0);
  }

  final long findRest(long home, long key) {
    return home == GATED
        ? findAside((@Key long) key)
        : LongLongProbing.find(region, region.next(home), (@Key long) key, absent);
  }

  private long home(@Key long key) {
    long code = Integer.toUnsignedLong(LinearEntries.code(entries, key * multiplier));
    return base + Region.bytes(code >>> shift);
  }

  private long findAside(@Key long key) {
    checkOpen();
    if (key == 0) {
      return findZeroKey();
    }
    Move draining = Objects.requireNonNull(move);
    long oldHome = draining.source.home(key);
    long slot =
        draining.hasDrained(oldHome)
            ? absent
            : LongLongProbing.find(draining.source, oldHome, key, absent);
    return slot != absent ? slot : LongLongProbing.find(region, home(key), key, absent);
  }

  @Override
  final long claim(@Key long key, long initialValue) {
    long home = GATED;
    if ((key & gate) != 0) {
      home = home(key);
      int index = LongLongLine.indexOf(home, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(home, index);
      }
      if (!LongLongLine.isFull(home) && size < quickLimit) {
        return added(LongLongProbing.append(home, LongLongLine.count(home), key, initialValue));
      }
    }
    return OutOfLine.call(claimRest, this, home, key, initialValue);
  }

  final long claimRest(long home, long wideKey, long initialValue) {
    @Key long key = (@Key long) wideKey;
    long slot = home == GATED || LongLongProbing.isPassed(home) ? findRest(home, key) : absent;
    if (slot != absent) {
      return slot;
    }
    if (key == 0) {
      return claimZeroKey(initialValue);
    }
    if (size < quickLimit) {
      return add(home, key, initialValue);
    }
    makeRoom();
    return add(home(key), key, initialValue);
  }

  private long add(long home, @Key long key, long value) {
    long slot = LongLongProbing.place(region, home, key, value);
    int passed = region.distance(home, slot);
    if (passed > watch.allowance) {
      reportLongProbe(passed);
    }
    return added(slot);
  }

  private void reportLongProbe(int passed) {
    if (move == null) {
      watch.report(passed, changes, size);
      refresh();
    }
  }

  @Override
  final void vacate(long slot) {
    if (LongLongProbing.isPassed(LongLongLine.of(slot))) {
      OutOfLine.call(vacateRest, this, slot, 0, 0);
    } else {
      LongLongLine.remove(slot);
    }
  }

  final long vacateRest(long slot) {
    LongLongProbing.removeFromPassed(
        move == null || region.contains(slot) ? region : move.source, slot);
    return slot;
  }

  @Override
  final void fetch(@Key long[] keys, int from, int count, Scratch scratch) {
    if (move != null && move.isDraining()) {
      LongLongPasses.fetch(move.source, keys, from, count, scratch);
    }
    LongLongPasses.fetch(region, keys, from, count, scratch);
  }

  @Override
  final long[] locate(@Key long[] keys, int from, int count) {
    Scratch scratch = Scratch.get();
    if (gate != 0) {
      LongLongPasses.locate(region, keys, from, count, scratch, absent, findZeroKey());
      return scratch.slots;
    }
    fetch(keys, from, count, scratch);
    for (int i = 0; i < count; i++) {
      scratch.slots[i] = findAside(keys[from + i]);
    }
    return scratch.slots;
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
      advance(
          move, (long) Math.min(64, Math.ceil(0.4 / loadFactor))); // sparse tables add fewer keys
    } while (size + 1L >= (long) region.lines * LongLongLine.SLOTS);
  }

  private void beginMoveIfDue() {
    if (size >= thresholdOf(region.lines)) {
      beginResize(linesFor(size + 1));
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
  final int sweepRegions(int maxSlots, F filter) {
    long fromCode = sweepCode;
    int lines =
        move != null && move.isDraining()
            ? Math.max(move.source.lines, region.lines)
            : region.lines;
    long codes = Math.max(1, maxSlots * Region.CODES / ((long) lines * LongLongLine.SLOTS));
    long toCode = Math.min(Region.CODES, fromCode + codes);
    int removed = fromCode == 0 ? offerZeroKey(filter) : 0;
    if (move != null && move.isDraining()) {
      removed += sweepCodes(move.source, fromCode, toCode, filter);
    }
    removed += sweepCodes(region, fromCode, toCode, filter);
    sweepCode = toCode % Region.CODES;
    laps += toCode / Region.CODES;
    return removed;
  }

  /** The keys of these codes lie between the first one's home and the end of the last one's run. */
  private int sweepCodes(LinearRegion part, long fromCode, long toCode, F filter) {
    long lastHome = part.homeOfCode(toCode - 1);
    long lastLine = LongLongProbing.endOfRun(part, lastHome);
    long lines =
        1L + part.distance(part.homeOfCode(fromCode), lastHome) + part.distance(lastHome, lastLine);
    return offerLines(part, lastLine, (int) Math.min(lines, part.lines), fromCode, toCode, filter);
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
