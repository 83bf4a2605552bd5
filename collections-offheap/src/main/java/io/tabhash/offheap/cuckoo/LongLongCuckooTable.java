package io.tabhash.offheap.cuckoo;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.LongLongScans;
import io.tabhash.offheap.table.LongLongTable;
import io.tabhash.offheap.table.OutOfLine;
import io.tabhash.offheap.table.Plan;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.table.SlotFilter;
import io.tabhash.offheap.tabulation.CuckooTabulation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Placement by two-table cuckoo hashing: see {@link LongLongBuckets}. Under simple tabulation an
 * insertion fails more often than under a random hash, and a stash does not help (Pătraşcu and
 * Thorup), so a failure rebuilds the table at the same size with a fresh tabulation. A rebuild
 * fills a new region and only then gives up the old one, so no failure can lose an entry.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongCuckooTable extends LongLongTable {
  /** After this many failed reseeds in a row, the table grows by an eighth. */
  private static final int RESEEDS_PER_SIZE = 4;

  private static final int MAX_ATTEMPTS = 64;

  private static MethodHandle claimRest = OutOfLine.handle(MethodHandles.lookup(), "claimRest");

  private final transient Seeds seeds;

  // The region and copies of its fields, which spare a lookup the dependent loads.
  private transient CuckooRegion region;
  private transient long tabulation;
  private transient long firstBase;
  private transient long secondBase;
  private long bucketCount;

  /** Below this size, adding a key needs no further check. */
  private int quickLimit;

  private int sweepLine;

  private long resizes;
  private long reseeds;
  private long laps;

  public LongLongCuckooTable(String owner, TableConfig config) {
    super(new Plan(owner, config, LongValues.BYTES, LongValues.missingOf(config), 0.9));
    seeds = Hash.seedsOf(config);
    Hash hash =
        config.seed().isPresent()
            ? Hash.freshCuckoo(seeds, plan.context.account)
            : Hash.sharedCuckoo(seeds);
    region = emptyWithNewHash(bucketsFor(Plan.firstEntries(config)), hash, null);
    refresh();
    keepAlive();
  }

  private LongLongCuckooTable(LongLongCuckooTable source) {
    super(source);
    seeds = Hash.seedsOfCopy(plan.config, source.region.multiplier);
    region = source.region.copyFor(this);
    refresh();
    source.keepAlive();
    keepAlive();
  }

  public LongLongCuckooTable copy() {
    checkOpen();
    return new LongLongCuckooTable(this);
  }

  private CuckooRegion emptyWithNewHash(int buckets, Hash hash, @Nullable Region before) {
    try {
      return CuckooRegion.empty(this, buckets, hash, before);
    } catch (OutOfMemoryError | TableFullException e) {
      hash.free();
      throw e;
    }
  }

  /** Derives the fields that the short paths read. */
  private void refresh() {
    tabulation = region.tabulation;
    gate = region.multiplier;
    firstBase = region.base;
    secondBase = region.secondBase;
    bucketCount = region.buckets;
    quickLimit = capacity();
  }

  private long first(long codes) {
    return firstBase + Region.bytes(CuckooRegion.firstBucket(codes, bucketCount));
  }

  private long second(long codes) {
    return secondBase + Region.bytes(CuckooRegion.secondBucket(codes, bucketCount));
  }

  @Override
  public long find(@Key long key) {
    long product = key * gate;
    if (product == 0) {
      checkOpen();
      return findZeroKey();
    }
    long codes = CuckooTabulation.codes(tabulation, product);
    return LongLongBuckets.find(first(codes), second(codes), key, absent);
  }

  @Override
  public long claim(@Key long key, long initialValue) {
    long product = key * gate;
    if (product != 0) {
      long codes = CuckooTabulation.codes(tabulation, product);
      long first = first(codes);
      long second = second(codes);
      long slot = LongLongBuckets.find(first, second, key, absent);
      if (slot != absent) {
        return slot;
      }
      return addToEmptier(
          first, LongLongLine.count(first), second, LongLongLine.count(second), key, initialValue);
    }
    return OutOfLine.call(claimRest, this, key, initialValue, 0);
  }

  @Override
  public long put(@Key long key, long value) {
    long before = changes();
    long slot = claim(key, value);
    return changes() == before ? exchange(slot, value) : plan.missing;
  }

  /** Unlike {@link #claim}, it puts no call into the caller's loop until a key is absent. */
  @Override
  public long getAndAdd(@Key long key, long delta) {
    long slot = find(key);
    if (slot == absent) {
      OutOfLine.call(claimRest, this, key, LongValues.add(0, delta), 0);
      return 0;
    }
    return exchange(slot, LongValues.add(LongLongLine.value(slot), delta));
  }

  /**
   * All that follows the vector searches is one method. They can use up the JIT's budget for
   * inlining into a caller's loop, and then each small method after them would be a call.
   */
  private long addToEmptier(
      long first, int inFirst, long second, int inSecond, @Key long key, long value) {
    long slot = LongLongBuckets.vacancy(first, inFirst, second, inSecond);
    return slot != LongLongBuckets.NONE && size < quickLimit
        ? add(slot, key, value)
        : OutOfLine.call(claimRest, this, key, value, 0);
  }

  private long add(long slot, @Key long key, long value) {
    Headroom.require();
    try {
      LongLongLine.set(slot, key, value);
      return added(slot);
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  /** Claims key 0, or adds an absent key for which the short path had no room. */
  long claimRest(long wideKey, long initialValue) {
    checkOpen();
    @Key long key = (@Key long) wideKey;
    if (key == 0) {
      return claimZeroKey(initialValue);
    }
    makeRoom();
    long slot = displaceAndAdd(key, initialValue);
    return slot != LongLongBuckets.NONE ? slot : rebuild(region.buckets, key, initialValue);
  }

  /** {@return the key's slot, or NONE if no chain of entries can make way} */
  private long displaceAndAdd(@Key long key, long value) {
    Headroom.require();
    try {
      long slot = LongLongBuckets.place(region, key, value);
      return slot == LongLongBuckets.NONE ? slot : added(slot);
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  @Override
  protected void makeRoom() {
    checkBelowMaxSize();
    if (size >= quickLimit) {
      rebuild(bucketsFor((int) Math.min(Math.max(2L * size, 1), plan.maxSize)), 0, 0);
    }
  }

  /**
   * Moves every entry to a new region of at least this many buckets. A resize tries the present
   * hash first.
   *
   * @param pending a key to add with this value, or 0
   * @return that key's slot
   */
  private long rebuild(int buckets, @Key long pending, long value) {
    int failedReseeds = 0;
    boolean reseed = buckets == region.buckets;
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++, reseed = true) {
      CuckooRegion target = allocate(buckets, reseed);
      long slot = fill(target, pending, value);
      if (slot != LongLongBuckets.NONE) {
        Headroom.require();
        try {
          adopt(target, reseed);
          return pending == 0 ? slot : added(slot);
        } catch (Throwable e) {
          gate = 0;
          failure = e;
          throw e;
        }
      }
      release(target, reseed);
      if (reseed && ++failedReseeds % RESEEDS_PER_SIZE == 0) {
        buckets = (int) Math.min(buckets + buckets / 8 + 1L, CuckooRegion.MAX_BUCKETS);
      }
    }
    throw new IllegalStateException("no hash placed the keys in " + MAX_ATTEMPTS + " attempts");
  }

  private CuckooRegion allocate(int buckets, boolean reseed) {
    if (!reseed) {
      return CuckooRegion.empty(this, buckets, region.hash, region);
    }
    CuckooRegion target =
        emptyWithNewHash(buckets, Hash.freshCuckoo(seeds, plan.context.account), region);
    reseeds++;
    return target;
  }

  private long fill(CuckooRegion target, @Key long pending, long value) {
    if (!LongLongBuckets.copyAll(region, target)) {
      return LongLongBuckets.NONE;
    }
    return pending == 0 ? absent : LongLongBuckets.place(target, pending, value);
  }

  private void adopt(CuckooRegion target, boolean reseeded) {
    CuckooRegion old = region;
    region = target;
    resizes += old.buckets == target.buckets ? 0 : 1;
    refresh();
    sweepLine = 0;
    relocated();
    release(old, reseeded);
  }

  private static void release(CuckooRegion unused, boolean withHash) {
    unused.block.free();
    if (withHash) {
      unused.hash.free();
    }
  }

  /** It counts here: one call deeper, JDK 25 would stop inlining inside the vector load. */
  @Override
  protected void vacate(long slot) {
    long line = LongLongLine.of(slot);
    LongLongLine.remove(line, slot, LongLongLine.count(line));
  }

  @Override
  public void fetch(@Key long[] keys, int from, int count, Object[] scratch) {
    LongLongCuckooPasses.fetch(region, keys, from, count, scratch);
    Scratch.touch(scratch, region, Scratch.seconds(scratch), count);
  }

  @Override
  public long[] locate(@Key long[] keys, int from, int count) {
    Object[] scratch = Scratch.get();
    LongLongCuckooPasses.locate(region, keys, from, count, scratch, absent, findZeroKey());
    return Scratch.slots(scratch);
  }

  @Override
  protected void expandFor(int entries) {
    if (entries > threshold()) {
      rebuild(bucketsFor(entries), 0, 0);
    }
  }

  @Override
  protected void shrinkFor(int entries) {
    try {
      if (!plan.fixed && bucketsFor(entries) < region.buckets) {
        rebuild(bucketsFor(entries), 0, 0);
      }
    } catch (TableFullException full) {
      // Its scope has no room for the smaller region beside this one.
    }
  }

  private int bucketsFor(int entries) {
    return CuckooRegion.bucketsFor(entries, LongLongLine.SLOTS, plan.loadFactor);
  }

  @Override
  protected int threshold() {
    return CuckooRegion.capacity(region.buckets, LongLongLine.SLOTS, plan.loadFactor);
  }

  @Override
  protected <F> int sweepSlice(int maxSlots, SlotFilter<F> tester, F filter) {
    int from = sweepLine;
    int lines = Math.min(Math.max(1, maxSlots / LongLongLine.SLOTS), region.lines - from);
    int removed = from == 0 ? LongLongScans.offerZeroKey(this, tester, filter) : 0;
    removed +=
        LongLongScans.offerLines(
            this, region, region.line(from + lines - 1L), lines, tester, filter);
    sweepLine = (from + lines) % region.lines;
    laps += sweepLine == 0 ? 1 : 0;
    return removed;
  }

  @Override
  public CuckooRegion region() {
    return region;
  }

  @Override
  public @Nullable Region oldRegion() {
    return null;
  }

  @Override
  public long resizes() {
    return resizes;
  }

  @Override
  public long reseeds() {
    return reseeds;
  }

  @Override
  protected long laps() {
    return laps;
  }

  @Override
  protected long footprint() {
    return region.block.footprint() + region.hash.footprint();
  }

  @Override
  protected void clearRegions() {
    region.zero();
  }

  /** Leaves the memory to be freed once the table is unreachable, as that of a closed table. */
  public void abandon() {
    region.block.abandon(this, 0);
    region.hash.abandon();
  }

  @Override
  protected void freeRegions() {
    release(region, true);
  }
}
