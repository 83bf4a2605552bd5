package io.tabhash.offheap.linear;

import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.LinearEntries;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.OutOfLine;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.table.SlotFilter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Placement by linear probing, after Pătraşcu and Thorup, "The Power of Simple Tabulation Hashing",
 * with a cache line as the step: see {@link LongLongProbing}. Each operation has a short path for a
 * table at rest, and calls the rest {@link OutOfLine}.
 *
 * <p>It changes regions without a pause: each added key pays a bounded share of a {@link Move}, to
 * a larger region or to a new multiplier. Nothing else moves entries between regions, so reads
 * change nothing and cursors survive their removals.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongLinearTable extends LongLongTable {
  /** Stands for the home of a key that the gate turned away. */
  private static final long GATED = 0;

  private static MethodHandle findGated = OutOfLine.handle(MethodHandles.lookup(), "findGated", 1);
  private static MethodHandle claimRest = OutOfLine.handle(MethodHandles.lookup(), "claimRest", 3);
  private static MethodHandle vacateRest =
      OutOfLine.handle(MethodHandles.lookup(), "vacateRest", 1);

  private final LongLongRegions regions;
  private final ProbeWatch watch;
  private final Lap lap;

  // The current region and copies of its fields, which spare a look-up the dependent loads.
  private LinearRegion region;
  private final long entries;
  private long multiplier;
  private long base;
  private int shift;

  /** Below this size, adding a key needs no further check. */
  private int quickLimit;

  public LongLongLinearTable(Class<?> owner, TableConfig config) {
    super(owner, config, 0.75);
    watch = new ProbeWatch(loadFactor, LongLongLine.SLOTS);
    lap = new Lap(LongLongLine.SLOTS, loadFactor);
    int lines = linesFor(Math.min(config.expectedSize(), maxSize));
    try {
      regions = new LongLongRegions(lines, seedsOf(config), config.seed().isPresent());
    } catch (OutOfMemoryError e) {
      header.free();
      throw e;
    }
    entries = regions.current.entries;
    refresh();
  }

  /** {@return the key's home in the current region} */
  private long home(@Key long key) {
    long code = Integer.toUnsignedLong(LinearEntries.code(entries, key * multiplier));
    return base + Region.bytes(code >>> shift);
  }

  /**
   * The probe loop stays inline: a call that is taken this often makes the JIT spill registers. It
   * repeats {@link LongLongProbing#find} so that the region and the absent slot are read only when
   * needed; as arguments they cost JDK 17 a tenth of a hit.
   */
  @Override
  public long find(@Key long key) {
    if ((key & gate) == 0) {
      return OutOfLine.call(findGated, this, key, 0, 0);
    }
    for (long line = home(key); ; line = region.next(line)) {
      int index = LongLongLine.indexOf(line, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(line, index);
      }
      if (!LongLongProbing.isPassed(line)) {
        return absent;
      }
    }
  }

  /** It needs no slot, and leaving that out makes a set's hits a fifth faster out of cache. */
  @Override
  public boolean contains(@Key long key) {
    if ((key & gate) == 0) {
      return isPresent(OutOfLine.call(findGated, this, key, 0, 0));
    }
    boolean present = probe(key);
    keepAlive();
    return present;
  }

  private boolean probe(@Key long key) {
    long line = home(key);
    while (LongLongLine.indexOf(line, key) >= LongLongLine.SLOTS) {
      if (!LongLongProbing.isPassed(line)) {
        return false;
      }
      line = region.next(line);
    }
    return true;
  }

  long findGated(long wideKey) {
    @Key long key = (@Key long) wideKey;
    checkOpen();
    if (key == 0) {
      return findZeroKey();
    }
    Move draining = Objects.requireNonNull(regions.move);
    long oldHome = draining.source.home(key);
    long slot =
        draining.hasDrained(oldHome)
            ? absent
            : LongLongProbing.find(draining.source, oldHome, key, absent);
    return slot != absent ? slot : LongLongProbing.find(region, home(key), key, absent);
  }

  @Override
  public long claim(@Key long key, long initialValue) {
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

  long claimRest(long home, long wideKey, long initialValue) {
    @Key long key = (@Key long) wideKey;
    long slot = home == GATED ? findGated(key) : findPast(home, key);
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

  private long findPast(long home, @Key long key) {
    return LongLongProbing.isPassed(home)
        ? LongLongProbing.find(region, region.next(home), key, absent)
        : absent;
  }

  private long add(long home, @Key long key, long value) {
    long slot = LongLongProbing.place(region, home, key, value);
    int passed = region.distance(home, slot);
    if (passed > watch.allowance) {
      reportLongProbe(key, passed);
    }
    return added(slot);
  }

  private void reportLongProbe(@Key long key, int passed) {
    if (regions.move == null) {
      watch.report(passed, region.code(key), writes(), size, region.lines);
      refresh();
    }
  }

  @Override
  public void removeAt(long slot) {
    if (!removing(slot)) {
      return;
    }
    if (LongLongProbing.isPassed(LongLongLine.of(slot))) {
      OutOfLine.call(vacateRest, this, slot, 0, 0);
    } else {
      LongLongLine.remove(slot);
    }
  }

  long vacateRest(long slot) {
    LongLongProbing.removeFromPassed(regions.of(slot), slot);
    return slot;
  }

  @Override
  public void fetch(@Key long[] keys, int from, int count, Scratch scratch) {
    LinearRegion old = oldRegion();
    if (old != null) {
      LongLongLinearPasses.fetch(old, keys, from, count, scratch);
    }
    LongLongLinearPasses.fetch(region, keys, from, count, scratch);
  }

  @Override
  public long[] locate(@Key long[] keys, int from, int count) {
    Scratch scratch = Scratch.get();
    if (gate != 0) {
      LongLongLinearPasses.locate(region, keys, from, count, scratch, absent, findZeroKey());
      return scratch.slots;
    }
    fetch(keys, from, count, scratch);
    for (int i = 0; i < count; i++) {
      scratch.slots[i] = findGated(keys[from + i]);
    }
    return scratch.slots;
  }

  @Override
  public void load(@Key long[] keys, long[] values, int count) {
    if (oldRegion() == null) {
      LongLongLoader.load(this, keys, values, count);
    } else {
      super.load(keys, values, count);
    }
  }

  @Override
  protected <F> int sweepSlice(int maxSlots, SlotFilter<F> tester, F filter) {
    long end = lap.beginSlice(maxSlots, region.lines);
    int removed = LongLongSweep.run(this, lap, end, tester, filter);
    if (lap.endSlice(end, removed, region.lines, size)) {
      laps++;
    }
    return removed;
  }

  @Override
  protected void makeRoom() {
    checkBelowMaxSize();
    do {
      if (regions.move == null) {
        beginMoveIfDue();
      }
      if (regions.move == null) {
        return;
      }
      advance(regions.move, pace());
    } while (size + 1L >= (long) region.lines * LongLongLine.SLOTS);
  }

  /** A sparse table adds fewer keys between two moves, so each must do more. */
  private long pace() {
    return (long) Math.min(64, Math.ceil(0.4 / loadFactor));
  }

  private void beginMoveIfDue() {
    if (size >= thresholdOf(region.lines)) {
      beginResize(linesFor(size + 1));
      watch.grew(writes(), size);
    } else if (watch.isAlarmed()) {
      beginReseed();
    }
  }

  private void beginResize(int lines) {
    regions.beginResize(lines);
    resizes++;
    watch.resized();
    refresh();
  }

  private void beginReseed() {
    watch.reseeded();
    try {
      regions.beginReseed();
      reseeds++;
    } catch (OutOfMemoryError tryLater) {
      // There is room for the key all the same. The watch asks again if the keys keep colliding.
    }
    refresh();
  }

  private void advance(Move move, long pace) {
    if (regions.advance(move, pace)) {
      relocated();
      if (move.isReseed()) {
        lap.restart();
      }
      refresh();
    }
  }

  private void finishMove() {
    while (regions.move != null) {
      advance(regions.move, LongLongRegions.MAX_LINES);
    }
    regions.freeRetired();
  }

  /** Derives the fields that the short paths read. */
  private void refresh() {
    region = regions.current;
    multiplier = region.multiplier;
    base = region.base;
    shift = region.shift;
    gate = oldRegion() == null ? -1 : 0;
    quickLimit = regions.move == null && !watch.isAlarmed() ? Math.min(threshold(), maxSize) : 0;
  }

  @Override
  protected void expandFor(int entries) {
    finishMove();
    if (linesFor(entries) > region.lines) {
      beginResize(linesFor(entries));
      finishMove();
    }
  }

  @Override
  protected void shrinkFor(int entries) {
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
    return lines == LongLongRegions.MAX_LINES
        ? Integer.MAX_VALUE
        : (int) (loadFactor * lines * LongLongLine.SLOTS);
  }

  @Override
  protected int threshold() {
    return thresholdOf(regions.finalLines());
  }

  @Override
  public LinearRegion region() {
    return region;
  }

  @Override
  public @Nullable LinearRegion oldRegion() {
    return regions.old();
  }

  @Override
  protected long placementBytes() {
    return regions.footprint();
  }

  @Override
  protected void clearRegions() {
    regions.clear();
    refresh();
  }

  @Override
  protected void freeRegions() {
    regions.free();
  }
}
