package io.tabhash.offheap.linear;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.SeedStream;
import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Plan;
import io.tabhash.offheap.table.SharedLines;
import io.tabhash.offheap.tabulation.LinearTabulation;
import io.tabhash.offheap.tabulation.SeedTabulation;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What the linear tables of one class with equal configs share: their sizes, their tabulation, and
 * the empty region in which they start.
 */
public final class LinearPlan extends Plan {
  static final int MAX_LINES = 1 << 30;

  private static final int KNOWN_COUNT = 256;

  /** Recent plans, each in one of two places that its hash picks. */
  private static final AtomicReferenceArray<@Nullable WeakReference<LinearPlan>> KNOWN =
      new AtomicReferenceArray<>(KNOWN_COUNT);

  final int slots;
  final int firstLines;

  /** The first hash, and the lines that stand in until a table takes memory. */
  private final transient LinearRegion empty;

  // What a watch would allow in a table that has none: before it has grown, and after.
  final int firstAllowance;
  final int grownAllowance;

  // The tabulation of the seed, held while any table has memory. The monitor guards both.
  private transient @Nullable SeedTabulation seedTabulation;
  private long tablesWithMemory;

  private LinearPlan(String owner, TableConfig config, int slots, int valueBytes, long missing) {
    super(owner, config, valueBytes, missing, 0.75);
    this.slots = slots;
    firstLines = linesFor(firstEntries(config));
    empty =
        emptyRegion(
            Math.min(firstLines, SharedLines.EMPTY_LINES),
            config.hashing() == Hashing.ADAPTIVE,
            Hash.linearMultiplier(Hash.seedsOf(config), config));
    var watch = new ProbeWatch(loadFactor, slots);
    firstAllowance = watch.allowance;
    watch.grew(0, 0);
    grownAllowance = watch.allowance;
  }

  /** {@return the plan for tables with lines of so many slots} */
  static LinearPlan of(String owner, TableConfig config, int slots, int valueBytes, long missing) {
    int first = hashOf(owner, config, missing) & (KNOWN_COUNT - 1);
    LinearPlan known = knownAt(first);
    if (known != null && known.isFor(owner, config)) {
      return known;
    }
    LinearPlan second = knownAt(first ^ 1);
    if (second != null && second.isFor(owner, config)) {
      return second;
    }
    var plan = new LinearPlan(owner, config, slots, valueBytes, missing);
    KNOWN.set(known == null ? first : first ^ 1, new WeakReference<>(plan));
    return plan;
  }

  private static @Nullable LinearPlan knownAt(int place) {
    WeakReference<LinearPlan> known = KNOWN.get(place);
    return known == null ? null : known.get();
  }

  private boolean isFor(String owner, TableConfig config) {
    return this.owner.equals(owner) && this.config.equals(config);
  }

  /** It allocates nothing, unlike the config's own. */
  private static int hashOf(String owner, TableConfig config, long missing) {
    long hash = 31L * owner.hashCode() + Context.of(config).hashCode();
    hash = 31 * hash + config.expectedSize();
    hash = 31 * hash + config.maxSize();
    hash = 31 * hash + config.seed().orElse(1);
    hash = 31 * hash + Long.hashCode(missing);
    hash = 31 * hash + config.loadFactor().hashCode() + config.hashing().name().length();
    return (int) ((hash * SeedStream.GOLDEN_GAMMA) >>> Integer.SIZE);
  }

  int linesFor(int entries) {
    int lines = 1;
    while (thresholdOf(lines) < entries) {
      lines *= 2;
    }
    return lines;
  }

  /** {@return how many entries fit in so many lines} */
  int thresholdOf(int lines) {
    return lines == MAX_LINES ? Integer.MAX_VALUE : (int) (loadFactor * lines * slots);
  }

  long footprintOf(int lines) {
    return Block.footprintOf(bytesOf(lines));
  }

  /** {@return the bytes that a table would hold at rest, if it were sized for so many entries} */
  public long footprintFor(int entries) {
    return footprintOf(linesFor(entries));
  }

  /**
   * {@return a region that takes no memory} Its tabulation does not matter, since it has no key.
   */
  static LinearRegion emptyRegion(int lines, boolean multiplies, long multiplier) {
    long tabulation = multiplies ? LinearTabulation.IDENTITY : SharedLines.EMPTY.address();
    return new LinearRegion(SharedLines.EMPTY, lines, tabulation, multiplier);
  }

  /** {@return a region for a table that has one already, with its lines not zeroed yet} */
  LinearRegion newRegion(Object table, int lines, long tabulation, long multiplier) {
    Block block = Block.allocate(table, bytesOf(lines), context.account);
    return new LinearRegion(block, lines, tabulation, multiplier);
  }

  /** {@return the region of a new table} */
  LinearRegion firstRegion(Object table) {
    return isSizedInAdvance(config) || firstLines > empty.lines
        ? firstRegion(table, empty, firstLines)
        : empty;
  }

  /** {@return a zeroed region in place of an empty one} The table owes a {@link #release} then. */
  LinearRegion firstRegion(Object table, LinearRegion empty, int lines) {
    acquire();
    try {
      long tabulation = empty.multiplies() ? LinearTabulation.IDENTITY : tabulation();
      LinearRegion region = newRegion(table, lines, tabulation, multiplierAfter(empty));
      region.zeroNew();
      region.takeZeroKey(this, null);
      return region;
    } catch (OutOfMemoryError | TableFullException e) {
      release();
      throw e;
    }
  }

  /**
   * {@return a region of another's size and hash, for a copy} Its lines are not written yet, and
   * the copy owes a {@link #release}. A small one without a seed draws its own multiplier, since
   * many may stem from one template.
   */
  LinearRegion regionLike(Object table, LinearRegion model) {
    long multiplier = model.lines <= Policy.SMALL_LINES ? multiplierAfter(model) : model.multiplier;
    acquire();
    try {
      return newRegion(table, model.lines, model.tabulation, multiplier);
    } catch (OutOfMemoryError | TableFullException e) {
      release();
      throw e;
    }
  }

  /** Unseeded tables must each have their own. */
  private long multiplierAfter(LinearRegion model) {
    if (config.seed().isPresent()) {
      return model.multiplier;
    }
    Seeds seeds = Seeds.random();
    return model.multiplies() ? seeds.nextEvenlySpacingMultiplier() : seeds.nextMultiplier();
  }

  /** {@return the address of the tabulation, for a table that has memory} */
  long tabulation() {
    return config.seed().isPresent()
        ? Objects.requireNonNull(seedTabulation).address
        : LinearTabulation.shared();
  }

  private void acquire() {
    if (config.seed().isPresent()) {
      synchronized (this) {
        if (tablesWithMemory == 0) {
          seedTabulation = SeedTabulation.acquire(config.seed().getAsLong(), context.account);
        }
        tablesWithMemory++;
      }
    }
  }

  /**
   * Notes that a table has given up all its memory. A dropped one does so by letting go of this.
   */
  void release() {
    if (config.seed().isPresent()) {
      synchronized (this) {
        if (--tablesWithMemory == 0) {
          Objects.requireNonNull(seedTabulation).release();
          seedTabulation = null;
        }
      }
    }
  }
}
