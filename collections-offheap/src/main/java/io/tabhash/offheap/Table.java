package io.tabhash.offheap;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.AgronaAccess;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.Reclaimer;
import java.lang.ref.Reference;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/**
 * The state and life cycle that all tables share, whatever their types and placement.
 *
 * <p>Raw addresses never outlive a change: every callback is followed by {@link #checkUnchanged},
 * and so is every step of a cursor. Every public method that touches memory ends in {@link
 * #keepAlive}, or the reclaimer could free the memory while the method still runs.
 */
abstract class Table implements OffHeapTable {

  final int maxSize;
  final double loadFactor;

  /** Whether the table took all its memory in advance, and so must keep it. */
  final boolean fixed;

  /** One line outside the regions: a slot for key 0, and a slot that stands for absence. */
  final Block header;

  /**
   * All ones while look-ups may take the short path, and 0 otherwise. So the one test {@code (key &
   * gate) == 0} catches key 0, a move in progress and a closed table.
   */
  long gate;

  int size;
  boolean hasZeroKey;

  /** Counts the changes that invalidate an address. 64 bits, so that it never comes round. */
  long changes;

  /** Counts the times that entries moved between regions. */
  long relocations;

  long resizes;
  long reseeds;
  long laps;

  private boolean closed;

  Table(TableConfig config, double defaultLoadFactor) {
    AgronaAccess.require();
    maxSize = config.maxSize();
    loadFactor = config.loadFactor().orElse(defaultLoadFactor);
    fixed = config.expectedSize() >= maxSize;
    Reclaimer.collectIfDue();
    header = Block.allocate(Block.LINE);
    header.zero(0, Block.LINE);
  }

  /** {@return the region that takes new entries} */
  abstract Region region();

  /** {@return the region that a move is draining, if any} */
  abstract @Nullable Region oldRegion();

  /** {@return how many entries fit before the table grows, maxSize aside} */
  abstract int threshold();

  /** {@return the native bytes held beside the header} */
  abstract long placementBytes();

  abstract void clearRegions();

  abstract void freeRegions();

  /**
   * Finishes any move, and resizes to the smallest size for this many entries if that is larger.
   */
  abstract void expandFor(int entries);

  /**
   * Finishes any move, and resizes to the smallest size for this many entries if that is smaller.
   */
  abstract void shrinkFor(int entries);

  @Override
  public int size() {
    checkOpen();
    return size;
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public void clear() {
    if (isEmpty()) {
      return;
    }
    clearRegions();
    size = 0;
    hasZeroKey = false;
    changes++;
    keepAlive();
  }

  @Override
  public int capacity() {
    checkOpen();
    return Math.min(threshold(), maxSize);
  }

  @Override
  public void ensureCapacity(int entries) {
    checkOpen();
    if (entries < 0) {
      throw new IllegalArgumentException(
          "entries must be from 0 to " + Integer.MAX_VALUE + ", but is " + entries);
    }
    expandFor(Math.min(entries, maxSize));
    keepAlive();
  }

  @Override
  public void trim() {
    checkOpen();
    shrinkFor(fixed ? maxSize : size);
    keepAlive();
  }

  @Override
  public long sweepLaps() {
    checkOpen();
    return laps;
  }

  @Override
  public long offHeapBytes() {
    checkOpen();
    return header.footprint() + placementBytes();
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    gate = 0;
    changes++;
    freeRegions();
    header.free();
  }

  final boolean isClosed() {
    return closed;
  }

  final void checkOpen() {
    if (closed) {
      throw new IllegalStateException("this " + getClass().getSimpleName() + " is closed");
    }
  }

  final void checkUnchanged(long expectedChanges) {
    if (changes != expectedChanges) {
      throw changed();
    }
  }

  private RuntimeException changed() {
    checkOpen();
    return new ConcurrentModificationException(
        "a key was added or removed, or the table resized, during a walk or a callback");
  }

  final void checkBelowMaxSize() {
    if (size >= maxSize) {
      throw new TableFullException(maxSize);
    }
  }

  final void relocated() {
    relocations++;
    changes++;
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  final void keepAlive() {
    Reference.reachabilityFence(this);
  }

  static void free(@Nullable Block block) {
    if (block != null) {
      block.free();
    }
  }

  static Seeds seedsOf(TableConfig config) {
    return config.seed().isPresent() ? new Seeds(config.seed().getAsLong()) : Seeds.random();
  }

  /** {@return the missing value, refused unless it fits in this many bytes; 0 for a set} */
  static long missingValueOf(TableConfig config, int valueBytes) {
    long value = valueBytes == 0 ? 0 : config.missingValue().orElse(0);
    if (valueBytes == Integer.BYTES && value != (int) value) {
      throw new IllegalArgumentException(
          "missingValue must be from "
              + Integer.MIN_VALUE
              + " to "
              + Integer.MAX_VALUE
              + " for int values, but is "
              + value);
    }
    return value;
  }
}
