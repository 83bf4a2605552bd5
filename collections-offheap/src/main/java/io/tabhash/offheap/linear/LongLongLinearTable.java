package io.tabhash.offheap.linear;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LinearEntries;
import io.tabhash.offheap.table.Budget;
import io.tabhash.offheap.table.Headroom;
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

  /** Past 4 MiB, the instructions of a guess cost more than the mispredictions that it saves. */
  private static final int MAX_GUESSED_LINES = 1 << 16;

  private static MethodHandle findGated = OutOfLine.handle(MethodHandles.lookup(), "findGated");
  private static MethodHandle addAbsent = OutOfLine.handle(MethodHandles.lookup(), "addAbsent");
  private static MethodHandle claimRest = OutOfLine.handle(MethodHandles.lookup(), "claimRest");
  private static MethodHandle removeGated = OutOfLine.handle(MethodHandles.lookup(), "removeGated");
  private static MethodHandle removePast = OutOfLine.handle(MethodHandles.lookup(), "removePast");

  private final transient LongLongRegions regions;
  private final transient ProbeWatch watch;
  private final transient Lap lap;
  private final transient Budget budget;

  // The current region and copies of its fields, which spare a lookup the dependent loads.
  private transient LinearRegion region;
  private transient long entries;
  private transient long base;
  private int shift;
  private int productShift;

  /**
   * Whether a scalar search goes without branches. That would speed up small tabulated tables too,
   * but the JIT then compiles the search of a large one in the same JVM a third slower.
   */
  private boolean guesses;

  /** Below this size, adding a key needs no further check. */
  private int quickLimit;

  /**
   * Set once the budget has had no room for a reseed, until the owner {@linkplain #rebuild
   * rebuilds}.
   */
  public boolean reseedWaits;

  public LongLongLinearTable(String owner, TableConfig config) {
    this(owner, config, Budget.NONE);
  }

  /** Where the budget has no room, a resize throws, and a reseed or a shrinking is put off. */
  public LongLongLinearTable(String owner, TableConfig config, Budget budget) {
    super(owner, config, 0.75);
    this.budget = budget;
    watch = new ProbeWatch(loadFactor, LongLongLine.SLOTS);
    lap = new Lap(LongLongLine.SLOTS, loadFactor);
    int lines = linesFor(Math.min(config.expectedSize(), maxSize));
    try {
      budget.require(LongLongRegions.footprintOf(lines, config), header.footprint());
      regions = new LongLongRegions(lines, seedsOf(config), config);
    } catch (OutOfMemoryError | TableFullException e) {
      header.free();
      throw e;
    }
    refresh();
  }

  /** {@return the home, in the current region, of the key that has this product} */
  private long home(long product) {
    long entries = this.entries;
    return entries == LinearEntries.IDENTITY
        ? LinearRegion.homeOfProduct(base, productShift, product)
        : base + Region.bytes(LinearEntries.tabulate(entries, product) >>> shift);
  }

  /**
   * The probe loop stays inline: a call that is taken this often makes the JIT spill registers. It
   * repeats {@link LongLongProbing#find} so that the region and the absent slot are read only when
   * needed; as arguments they cost JDK 17 a tenth of a hit.
   */
  @Override
  public long find(@Key long key) {
    long product = key * gate;
    if (product == 0) {
      return OutOfLine.call(findGated, this, key, 0, 0);
    }
    long home = home(product);
    if (!VectorChoice.ENABLED && guesses) {
      return LongLongProbing.findByGuessing(region, home, key, absent);
    }
    for (long line = home; ; line = region.next(line)) {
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
    long product = key * gate;
    if (product == 0) {
      return isPresent(OutOfLine.call(findGated, this, key, 0, 0));
    }
    boolean present = probe(home(product), key);
    keepAlive();
    return present;
  }

  private boolean probe(long line, @Key long key) {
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
    return slot != absent ? slot : LongLongProbing.find(region, region.home(key), key, absent);
  }

  @Override
  public long claim(@Key long key, long initialValue) {
    long product = key * gate;
    long home = GATED;
    if (product != 0) {
      home = home(product);
      int index = LongLongLine.indexOf(home, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(home, index);
      }
      if (!LongLongLine.isFull(home) && size < quickLimit) {
        int count = LongLongLine.count(home);
        Headroom.require();
        try {
          return added(LongLongProbing.append(home, count, key, initialValue));
        } catch (Throwable e) {
          gate = 0;
          failure = e;
          throw e;
        }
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
    return home != GATED && size < quickLimit
        ? add(home, key, initialValue)
        : addAbsent(key, initialValue);
  }

  @Override
  public long addMissed(@Key long key, long value) {
    return OutOfLine.call(addAbsent, this, key, value, 0);
  }

  long addAbsent(long wideKey, long initialValue) {
    @Key long key = (@Key long) wideKey;
    if (key == 0) {
      return claimZeroKey(initialValue);
    }
    if (size >= quickLimit) {
      makeRoom();
    }
    return add(region.home(key), key, initialValue);
  }

  private long findPast(long home, @Key long key) {
    return LongLongProbing.isPassed(home)
        ? LongLongProbing.find(region, region.next(home), key, absent)
        : absent;
  }

  private long add(long home, @Key long key, long value) {
    Headroom.require();
    try {
      long slot = LongLongProbing.place(region, home, key, value);
      int passed = region.distance(home, slot);
      if (passed > watch.allowance) {
        reportLongProbe(key, passed);
      }
      added(slot);
      if (passed > 0 && isCrowded()) {
        quickLimit = 0;
      }
      return slot;
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  private boolean isCrowded() {
    return Crowding.isCrowded(region, size, LongLongLine.SLOTS);
  }

  private boolean needsReseed() {
    return watch.isAlarmed() || isCrowded();
  }

  private void reportLongProbe(@Key long key, int passed) {
    if (regions.move == null) {
      watch.report(passed, region.code(key), writes(), size, region.lines);
      refresh();
    }
  }

  @Override
  public long remove(@Key long key) {
    long product = key * gate;
    if (product == 0) {
      return OutOfLine.call(removeGated, this, key, 0, 0);
    }
    long home = home(product);
    if (LongLongProbing.isPassed(home)) {
      return OutOfLine.call(removePast, this, home, key, 0);
    }
    int index = LongLongLine.indexOf(home, key);
    if (index >= LongLongLine.SLOTS) {
      return missing;
    }
    long slot = LongLongLine.slot(home, index);
    long value = LongLongLine.value(slot);
    int count = LongLongLine.count(home);
    Headroom.require();
    try {
      LongLongLine.remove(home, slot, count);
      removed();
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
    return value;
  }

  long removeGated(long wideKey) {
    return super.remove((@Key long) wideKey);
  }

  long removePast(long home, long wideKey) {
    @Key long key = (@Key long) wideKey;
    LinearRegion region = this.region;
    long slot = LongLongProbing.find(region, home, key, absent);
    long value = LongLongLine.value(slot);
    if (slot != absent) {
      Headroom.require();
      try {
        LongLongProbing.remove(region, slot, region.distance(home, slot));
        removed();
      } catch (Throwable e) {
        gate = 0;
        failure = e;
        throw e;
      }
    }
    return value;
  }

  @Override
  protected void vacate(long slot) {
    LinearRegion holder = regions.of(slot);
    long key = LongLongLine.key(slot);
    LongLongProbing.remove(
        holder, slot, holder.multiplies() ? holder.distanceFromHome(key, slot) : 0);
  }

  /** Tabulating a long run of keys in a loop of its own pays in cache too. */
  @Override
  public boolean prefersPasses(int keys) {
    if (!region.isCached()) {
      return super.prefersPasses(keys);
    }
    return region.multiplies()
        ? !guesses && super.prefersPasses(keys)
        : keys >= Scratch.BLOCK / 2 || super.prefersPasses(keys);
  }

  @Override
  public int addWhileAtHome(@Key long[] keys, @Value long[] deltas, int from, int to) {
    return VectorChoice.ENABLED && entries == LinearEntries.IDENTITY
        ? LongLongLinearPasses.addWhileAtHome(gate, base, productShift, keys, deltas, from, to)
        : from;
  }

  @Override
  public void fetch(@Key long[] keys, int from, int count, Object[] scratch) {
    LinearRegion old = oldRegion();
    if (old != null) {
      LongLongLinearPasses.fetch(old, keys, from, count, scratch);
    }
    LongLongLinearPasses.fetch(region, keys, from, count, scratch);
  }

  @Override
  public long[] locate(@Key long[] keys, int from, int count) {
    Object[] scratch = Scratch.get();
    long[] slots = Scratch.slots(scratch);
    if (gate != 0) {
      LongLongLinearPasses.locate(region, keys, from, count, scratch, absent, findZeroKey());
      return slots;
    }
    fetch(keys, from, count, scratch);
    for (int i = 0; i < count; i++) {
      slots[i] = findGated(keys[from + i]);
    }
    return slots;
  }

  @Override
  public void load(@Key long[] keys, long[] values, int count) {
    boolean multiplied = region.multiplies();
    if (oldRegion() == null) {
      LongLongLoader.load(this, keys, values, count);
    } else {
      super.load(keys, values, count);
    }
    if (multiplied) {
      settle();
    }
    keepAlive();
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
      if (threshold() < maxSize && !budget.isCapped()) { // a spare region would go uncounted
        regions.forecast.follow(size, threshold(), 2 * Region.bytes(regions.last().lines));
      }
    } else if (needsReseed()) {
      beginReseed();
    } else if (size >= regions.forecast.nextCheck) {
      regions.forecast.check(size, threshold());
      refresh();
    }
  }

  private void beginResize(int lines) {
    requireRoomFor(lines);
    regions.beginResize(lines);
    resizes++;
    watch.resized();
    refresh();
  }

  private void beginReseed() {
    watch.reseeded();
    try {
      reseedWaits = !hasRoomFor(region.lines);
      if (!reseedWaits) {
        regions.beginReseed();
        reseeds++;
      }
    } catch (OutOfMemoryError tryLater) {
      // There is room for the key all the same. The watch asks again if the keys keep colliding.
    }
    refresh();
  }

  private boolean hasRoomFor(int lines) {
    long bytes = LongLongRegions.footprintOf(lines);
    return room(bytes) >= bytes;
  }

  private void requireRoomFor(int lines) {
    if (!hasRoomFor(lines)) {
      budget.require(LongLongRegions.footprintOf(lines), offHeapBytes());
    }
  }

  /** Throws if one more key would need a resize for which the budget has no room. */
  public void checkRoomToGrow() {
    if (size >= quickLimit && size >= threshold()) {
      requireRoomFor(linesFor(size + 1));
    }
  }

  /** {@return the bytes that it would hold at rest, if it were sized for so many entries} */
  public long bytesFor(int entries) {
    return header.footprint() + LongLongRegions.footprintOf(linesFor(entries), config);
  }

  /**
   * Resizes or reseeds in one step, with no memory for a second region. The table is emptied, and
   * its owner adds every entry again.
   */
  public void rebuild(int entries, boolean reseed, Runnable refill) {
    finishMove();
    int lines = linesFor(entries);
    Headroom.requireForTwo();
    region.block.resize(Region.bytes(lines));
    try {
      resizes += lines == region.lines ? 0 : 1;
      if (reseed) {
        reseeds++;
        lap.restart();
      } else {
        watch.resized();
      }
      regions.restart(lines, reseed);
      reseedWaits = false;
      emptied();
      refresh();
      refill.run();
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  /** {@return the bytes that the budget has left} So many of them, at least, are really free. */
  public long room(long wanted) {
    long room = budget.room(offHeapBytes());
    if (room - regions.retiredBytes() < wanted) {
      regions.freeRetired();
    }
    return room;
  }

  private void advance(Move move, long pace) {
    Headroom.require();
    try {
      if (regions.advance(move, pace)) {
        relocated();
        if (move.isReseed()) {
          lap.restart();
        }
        refresh();
      }
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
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
    entries = region.entries;
    gate = oldRegion() == null ? region.multiplier : 0;
    base = region.base;
    shift = region.shift;
    productShift = shift + Integer.SIZE - Integer.numberOfTrailingZeros(Block.LINE);
    guesses = region.multiplies() && LongLongLine.SLOTS == 4 && region.lines <= MAX_GUESSED_LINES;
    quickLimit =
        regions.move == null && !needsReseed()
            ? Math.min(Math.min(threshold(), maxSize), regions.forecast.nextCheck)
            : 0;
  }

  @Override
  protected void expandFor(int entries) {
    finishMove();
    if (linesFor(entries) > region.lines) {
      beginResize(linesFor(entries));
    }
    settle();
  }

  @Override
  protected void shrinkFor(int entries) {
    regions.forecast.stop();
    finishMove();
    if (linesFor(entries) < region.lines && hasRoomFor(linesFor(entries))) {
      beginResize(linesFor(entries));
    }
    settle();
  }

  /**
   * For calls that may take their time: no addition need follow, to end a crowded table's moves.
   */
  private void settle() {
    finishMove();
    if (isCrowded()) {
      beginReseed();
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
    return thresholdOf(regions.last().lines);
  }

  @Override
  public Hashing hashing() {
    return regions.last().multiplies() ? Hashing.ADAPTIVE : Hashing.TABULATION;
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
