package io.tabhash.offheap.table;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.memory.Reclaimer;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The state and life cycle that all tables share, whatever their types and placement.
 *
 * <p>Raw addresses never outlive a change: every callback is followed by {@link #checkUnchanged},
 * and so is every step of a cursor. Every call of the user's that touches memory ends in {@link
 * #keepAlive}, or the reclaimer could free the memory while the call still runs. Fields that hold
 * or guard an address are transient: see {@link Tripwire}.
 *
 * <p>A service may have millions of tables. So an engine has fields only for what its short paths
 * read, and leaves the rest to its {@link Plan}.
 */
public abstract class Table implements Engine, FailFast {
  public final Plan plan;

  /**
   * The hash's odd multiplier while lookups may take the short path, and 0 otherwise. So the one
   * test {@code key * gate == 0} catches key 0, a move in progress, and a closed or failed table.
   */
  public transient long gate;

  /**
   * What cut a change short, so that the table refuses every call. Each change starts with {@link
   * Headroom#require}, and has a handler that sets this and zeroes the gate. The handler calls no
   * method, since the stack may have no room for one. Allocation comes before the change.
   */
  public transient @Nullable Throwable failure;

  protected int size;
  boolean hasZeroKey;

  /** Counts the changes that invalidate an address. 64 bits, so that it never comes round. */
  transient long changes;

  /** Counts the times that entries moved between regions. Only its recent changes matter. */
  int relocations;

  private transient boolean open = true;

  Table(Plan plan) {
    this.plan = plan;
    Scope.checkOpen(plan.config);
    Reclaimer.collectIfDue();
  }

  /** Starts a copy, as if each of the source's keys had been added once. */
  Table(Table source) {
    this(source.plan);
    size = source.size;
    hasZeroKey = source.hasZeroKey;
    changes = size;
  }

  /** {@return the region that takes new entries} */
  public abstract Region region();

  /** {@return the region that a move is draining, if any} */
  public abstract @Nullable Region oldRegion();

  /** {@return how many entries fit before the table grows, maxSize aside} */
  protected abstract int threshold();

  /** {@return the native bytes that it holds} */
  protected abstract long footprint();

  protected abstract long laps();

  public abstract long resizes();

  public abstract long reseeds();

  protected abstract void clearRegions();

  protected abstract void freeRegions();

  /**
   * Finishes any move, and resizes to the smallest size for this many entries if that is larger.
   */
  protected abstract void expandFor(int entries);

  /**
   * Finishes any move, and resizes to the smallest size for this many entries if that is smaller.
   */
  protected abstract void shrinkFor(int entries);

  @Override
  public final TableConfig config() {
    return plan.config;
  }

  @Override
  public final int size() {
    checkOpen();
    return size;
  }

  public final boolean isEmpty() {
    return size() == 0;
  }

  public final void clear() {
    if (isEmpty()) {
      return;
    }
    Headroom.require();
    try {
      clearRegions();
      emptied();
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
    keepAlive();
  }

  public final void emptied() {
    size = 0;
    hasZeroKey = false;
    changes++;
  }

  public final int capacity() {
    checkOpen();
    return Math.min(threshold(), plan.maxSize);
  }

  public final void ensureCapacity(int entries) {
    checkOpen();
    Arguments.checkEntries(entries);
    expandFor(Math.min(entries, plan.maxSize));
    keepAlive();
  }

  public final void trim() {
    checkOpen();
    shrinkFor(plan.fixed ? plan.maxSize : size);
    keepAlive();
  }

  public final long sweepLaps() {
    checkOpen();
    return laps();
  }

  public final long offHeapBytes() {
    checkOpen();
    return footprint();
  }

  @Override
  public final Reading reading() {
    if (region() == null) { // copied field by field
      throw closed();
    }
    var reading =
        new Reading(size, Math.min(threshold(), plan.maxSize), footprint(), resizes(), reseeds());
    return open ? reading : reading.closed();
  }

  /** It is synchronized since a scope may close it while its user does. */
  @Override
  public final synchronized void close() {
    if (!open) {
      return;
    }
    open = false;
    gate = 0;
    changes++;
    freeRegions();
    Scope.leave(this);
  }

  /** {@return the hash in use, or the one that a move has been begun for} */
  public Hashing hashing() {
    return Hashing.TABULATION;
  }

  @Override
  public final long changes() {
    return changes;
  }

  /** {@return how many additions, removals and clearings there have been} */
  public final long writes() {
    return changes - Integer.toUnsignedLong(relocations);
  }

  /** {@return whether it still has its memory, as it does after a failure} */
  public final boolean awaitsClose() {
    return open;
  }

  @Override
  public final boolean isClosed() {
    return !open || failure != null;
  }

  @Override
  public final String describeClosed() {
    return plan.owner + (open ? "[failed]" : "[closed]");
  }

  @Override
  public final void checkOpen() {
    if (!open || failure != null) {
      throw closed();
    }
  }

  private IllegalStateException closed() {
    if (open && failure != null) {
      return Refusals.failed(plan.owner, failure);
    }
    return new IllegalStateException(
        "this " + plan.owner + (region() == null ? Tripwire.COPIED : " is closed"));
  }

  @Override
  public final void checkUnchanged(long expectedChanges) {
    if (changes != expectedChanges || failure != null) {
      throw changed();
    }
  }

  private RuntimeException changed() {
    checkOpen();
    return FailFast.changed();
  }

  public final void checkBelowMaxSize() {
    if (size >= plan.maxSize) {
      throw new TableFullException(plan.maxSize);
    }
  }

  public final void relocated() {
    relocations++;
    changes++;
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  public final void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
