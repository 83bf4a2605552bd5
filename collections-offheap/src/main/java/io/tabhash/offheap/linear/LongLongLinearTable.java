package io.tabhash.offheap.linear;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.OutOfLine;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.table.SlotFilter;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Placement by linear probing, after Pătraşcu and Thorup, "The Power of Simple Tabulation Hashing",
 * with a cache line as the step: see {@link LongLongProbing}. Each operation has a short path for a
 * table at rest, and calls the rest {@link OutOfLine}. The {@link Policy} sees to its size.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongLinearTable extends LongLongTable implements Host {
  /** Past 4 MiB, the instructions of a guess cost more than the mispredictions that it saves. */
  private static final int MAX_GUESSED_LINES = 1 << 16;

  private static MethodHandle findGated = OutOfLine.handle(MethodHandles.lookup(), "findGated");
  private static MethodHandle claimGated = OutOfLine.handle(MethodHandles.lookup(), "claimGated");
  private static MethodHandle putGated = OutOfLine.handle(MethodHandles.lookup(), "putGated");
  private static MethodHandle addGated = OutOfLine.handle(MethodHandles.lookup(), "addGated");
  private static MethodHandle insertRest = OutOfLine.handle(MethodHandles.lookup(), "insertRest");
  private static MethodHandle removeGated = OutOfLine.handle(MethodHandles.lookup(), "removeGated");
  private static MethodHandle removePast = OutOfLine.handle(MethodHandles.lookup(), "removePast");

  /** Null while the table is small, and has no history worth keeping. */
  private transient @Nullable Policy policy;

  // The current region and copies of its fields, which spare a lookup the dependent loads.
  private transient LinearRegion region;
  private transient long tabulation;
  private transient long base;
  private byte shift;
  private byte productShift;

  /** A mask: whether a scalar search goes without branches, where it can. */
  private byte guesses;

  /** Below this size, adding a key needs no further check. */
  private int quickLimit;

  /** An insertion that passes no more lines than this need not be reported. */
  private short allowance;

  public LongLongLinearTable(String owner, TableConfig config) {
    this(planFor(owner, config));
  }

  public LongLongLinearTable(LinearPlan plan) {
    super(plan);
    region = plan.firstRegion(this);
    policy = Policy.isNeededFromTheStart(plan) ? new Policy(this) : null;
    use(region);
    keepAlive();
  }

  private LongLongLinearTable(LongLongLinearTable source) {
    super(source);
    region = LongLongCopy.of(source, source.lastRegion(), this);
    if (source.policy != null) {
      policy = new Policy(this, Hash.seedsOfCopy(plan.config, region.multiplier));
    }
    use(region);
    source.keepAlive();
    keepAlive();
  }

  public LongLongLinearTable copy() {
    checkOpen();
    return new LongLongLinearTable(this);
  }

  public static LinearPlan planFor(String owner, TableConfig config) {
    return LinearPlan.of(
        owner, config, LongLongLine.SLOTS, LongValues.BYTES, LongValues.missingOf(config));
  }

  @Override
  public LinearPlan plan() {
    return (LinearPlan) plan;
  }

  /** {@return its policy, which it makes if it has none yet} */
  public Policy policy() {
    if (policy == null) {
      policy = new Policy(this);
    }
    return policy;
  }

  @Override
  public void use(LinearRegion region) {
    this.region = region;
    tabulation = region.tabulation;
    gate = oldRegion() == null ? region.multiplier : 0;
    base = region.base;
    shift = (byte) region.shift;
    productShift = (byte) (shift + Integer.SIZE - Integer.numberOfTrailingZeros(Memory.LINE));
    guesses = (byte) (region.lines <= MAX_GUESSED_LINES ? -1 : 0);
    quickLimit = policy == null ? Policy.quickLimit(plan(), region, size) : policy.quickLimit(size);
    allowance = (short) (policy == null ? Policy.allowance(this) : policy.watch.allowance);
  }

  /** {@return the home, in the current region, of the key that has this product} */
  private long home(long product) {
    long tabulation = this.tabulation;
    return tabulation == LinearTabulation.IDENTITY
        ? LinearRegion.homeOfProduct(base, productShift, product)
        : LinearRegion.homeOfCode(base, shift, LinearTabulation.tabulate(tabulation, product));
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
    for (long line = home(product); ; line = region.next(line)) {
      int index = LongLongLine.indexOf(line, key, guesses);
      if (index < LongLongLine.SLOTS) {
        return line + (long) LongKeys.BYTES * index;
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
    while (LongLongLine.indexOf(line, key, guesses) >= LongLongLine.SLOTS) {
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
    Move draining = Objects.requireNonNull(policy().regions.move);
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
    if (product == 0) {
      return OutOfLine.call(claimGated, this, key, initialValue, 0);
    }
    long home = home(product);
    for (long line = home; ; line = region.next(line)) {
      int index = LongLongLine.indexOf(line, key, guesses);
      if (index < LongLongLine.SLOTS) {
        return line + (long) LongKeys.BYTES * index;
      }
      if (!LongLongProbing.isPassed(line)) {
        return insert(home, key, initialValue);
      }
    }
  }

  /**
   * A hit calls no method that needs a profile to have its own calls inlined. While a table fills
   * it would get none, and the JIT would leave each of those as a call for good.
   */
  @Override
  public long put(@Key long key, long value) {
    long product = key * gate;
    if (product == 0) {
      return OutOfLine.call(putGated, this, key, value, 0);
    }
    long home = home(product);
    for (long line = home; ; line = region.next(line)) {
      int index = LongLongLine.indexOf(line, key, guesses);
      if (index < LongLongLine.SLOTS) {
        long values = line + LongLongLine.VALUES;
        long address = values + (long) LongValues.BYTES * index;
        long previous = LongValues.get(address);
        if (VectorChoice.ENABLED) {
          LongValues.set(values, index, value);
        } else {
          LongValues.put(address, value);
        }
        return previous;
      }
      if (!LongLongProbing.isPassed(line)) {
        insert(home, key, value);
        return plan.missing;
      }
    }
  }

  /** It does not share the code of {@link #put}, since their profiles differ in most programs. */
  @Override
  public long getAndAdd(@Key long key, long delta) {
    long product = key * gate;
    if (product == 0) {
      return OutOfLine.call(addGated, this, key, delta, 0);
    }
    long home = home(product);
    for (long line = home; ; line = region.next(line)) {
      int index = LongLongLine.indexOf(line, key, guesses);
      if (index < LongLongLine.SLOTS) {
        long values = line + LongLongLine.VALUES;
        long address = values + (long) LongValues.BYTES * index;
        long previous = LongValues.get(address);
        if (VectorChoice.ENABLED) {
          LongValues.set(values, index, LongValues.add(previous, delta));
        } else {
          LongValues.put(address, LongValues.add(previous, delta));
        }
        return previous;
      }
      if (!LongLongProbing.isPassed(line)) {
        insert(home, key, LongValues.add(0, delta));
        return 0;
      }
    }
  }

  long claimGated(long wideKey, long initialValue) {
    long slot = findGated(wideKey);
    return slot != absent ? slot : insertSlowly((@Key long) wideKey, initialValue);
  }

  long putGated(long wideKey, long value) {
    long slot = findGated(wideKey);
    if (slot != absent) {
      return exchange(slot, value);
    }
    insertSlowly((@Key long) wideKey, value);
    return plan.missing;
  }

  long addGated(long wideKey, long delta) {
    long slot = findGated(wideKey);
    if (slot != absent) {
      return exchange(slot, LongValues.add(LongLongLine.value(slot), delta));
    }
    insertSlowly((@Key long) wideKey, LongValues.add(0, delta));
    return 0;
  }

  /** Adds an absent key, and returns its slot. */
  private long insert(long home, @Key long key, long value) {
    if (LongLongLine.isFull(home) || size >= quickLimit) {
      return OutOfLine.call(insertRest, this, home, key, value);
    }
    Headroom.require();
    try {
      return added(LongLongProbing.append(home, key, value));
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  long insertRest(long home, long wideKey, long value) {
    @Key long key = (@Key long) wideKey;
    return size < quickLimit ? add(home, key, value) : insertSlowly(key, value);
  }

  private long insertSlowly(@Key long key, long value) {
    if (key == 0) {
      return claimZeroKey(value);
    }
    if (size >= quickLimit) {
      makeRoom();
    }
    return add(region.home(key), key, value);
  }

  private long add(long home, @Key long key, long value) {
    Headroom.require();
    try {
      long slot = LongLongProbing.place(region, home, key, value);
      int passed = region.distance(home, slot);
      if (passed > allowance) {
        reportLongProbe(key, passed);
      }
      added(slot);
      if (passed > 0 && Crowding.isCrowded(region, size, LongLongLine.SLOTS)) {
        quickLimit = 0;
      }
      return slot;
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  private void reportLongProbe(@Key long key, int passed) {
    try {
      policy().reportLongProbe(key, passed);
    } catch (OutOfMemoryError heapIsFull) {
      // If the keys keep colliding, a later report will do.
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
    int index = LongLongLine.indexOf(home, key, guesses);
    if (index >= LongLongLine.SLOTS) {
      return plan.missing;
    }
    long slot = LongLongLine.slot(home, index);
    long value = LongLongLine.value(slot);
    int count = LongLongLine.count(home);
    Headroom.require();
    try {
      if (LongLongLine.BLENDS && VectorChoice.CHEAP_STORES) {
        LongLongLine.removeByBlending(home, index, count);
      } else {
        LongLongLine.remove(home, slot, count);
      }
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
    LinearRegion holder = region.contains(slot) ? region : Objects.requireNonNull(oldRegion());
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
        ? LongLongLine.SLOTS != 4 && super.prefersPasses(keys)
        : keys >= Scratch.BLOCK / 2 || super.prefersPasses(keys);
  }

  @Override
  public int addWhileAtHome(@Key long[] keys, @Value long[] deltas, int from, int to) {
    return VectorChoice.ENABLED && tabulation == LinearTabulation.IDENTITY
        ? LongLongLinearPasses.addWhileAtHome(gate, base, productShift, keys, deltas, from, to)
        : from;
  }

  @Override
  public boolean tryPutAll(LongLongTable source) {
    return source instanceof LongLongLinearTable linear && LongLongMerge.tryMerge(linear, this);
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
    if (oldRegion() == null && !region.isShared()) {
      LongLongLoader.load(this, keys, values, count);
    } else {
      super.load(keys, values, count);
    }
    if (multiplied && !isSmallFor(size)) {
      policy().settle();
    }
    keepAlive();
  }

  @Override
  protected <F> int sweepSlice(int maxSlots, SlotFilter<F> tester, F filter) {
    Policy policy = policy();
    long end = policy.lap.beginSlice(maxSlots, region.lines);
    int removed = LongLongSweep.run(this, policy.lap, end, tester, filter);
    if (policy.lap.endSlice(end, removed, region.lines, size)) {
      policy.laps++;
    }
    return removed;
  }

  @Override
  public void drain(Move move, long lines) {
    for (long left = lines; left > 0 && !move.isDone(); left--) {
      if (move.drainedLines > 0 || !LongLongLine.isFull(move.line)) {
        LongLongProbing.drain(move.line, move.target);
        move.drainedLines++;
      }
      move.line = move.source.previous(move.line);
    }
  }

  @Override
  public void copyTo(LinearRegion target) {
    LongLongProbing.copyAll(region, target);
  }

  @Override
  protected void makeRoom() {
    checkBelowMaxSize();
    if (policy != null || !Policy.tryMakeRoom(this)) {
      policy().makeRoom();
    }
  }

  /** {@return whether it has no policy, and so many entries fit without one} */
  private boolean isSmallFor(int entries) {
    return policy == null
        && entries <= quickLimit
        && !Crowding.isCrowded(region, size, LongLongLine.SLOTS);
  }

  @Override
  protected void expandFor(int entries) {
    if (!isSmallFor(entries)) {
      policy().expandFor(entries);
    }
  }

  @Override
  protected void shrinkFor(int entries) {
    boolean hasMemoryToSpare =
        plan().linesFor(entries) < region.lines || (entries == 0 && !region.isShared());
    if (hasMemoryToSpare || !isSmallFor(entries)) {
      policy().shrinkFor(entries);
    }
  }

  /** {@return the region that is left once any move has ended} */
  private LinearRegion lastRegion() {
    return policy == null ? region : policy.regions.last();
  }

  @Override
  protected int threshold() {
    return plan().thresholdOf(lastRegion().lines);
  }

  @Override
  public Hashing hashing() {
    return lastRegion().multiplies() ? Hashing.ADAPTIVE : Hashing.TABULATION;
  }

  @Override
  public LinearRegion region() {
    return region;
  }

  @Override
  public @Nullable LinearRegion oldRegion() {
    return policy == null ? null : policy.regions.old();
  }

  /** {@return whether it has found no room for a reseed} */
  public boolean reseedWaits() {
    return policy != null && policy.reseedWaits;
  }

  @Override
  public long resizes() {
    return policy == null ? Policy.doublings(this) : policy.resizes;
  }

  @Override
  public long reseeds() {
    return policy == null ? 0 : policy.reseeds;
  }

  @Override
  protected long laps() {
    return policy == null ? 0 : policy.laps;
  }

  @Override
  protected long footprint() {
    return policy == null ? region.block.footprint() : policy.regions.footprint();
  }

  @Override
  protected void clearRegions() {
    LinearRegion last = lastRegion();
    if (policy != null) {
      policy.regions.abortMove();
    }
    last.zero();
    last.displacement = 0;
    use(last);
  }

  @Override
  protected void freeRegions() {
    if (policy == null) {
      Regions.free(this, region);
    } else {
      policy.regions.free();
    }
  }
}
