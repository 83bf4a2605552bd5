package io.tabhash.offheap.memory;

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One call of malloc, and the one call of free that belongs to it. It outlives its block. */
final class Allocation extends PhantomReference<Block> {
  /** The smallest page in use. */
  static final int PAGE_BYTES = 4096;

  private static final long SLICE_BYTES = 2 << 20;

  final long address;
  final long footprint;

  private long raw;
  private boolean freed;

  /** Set before {@link #free} waits for the lock, which a helper would otherwise keep retaking. */
  private volatile boolean doomed;

  private volatile boolean givenUp;

  /** Set once the {@link JdkCleaner} answers for the memory. */
  private Cleaner.@Nullable Cleanable handedOver;

  /** Frees what the block lists, just before the block itself. */
  private @Nullable LongConsumer dependants;

  Allocation(Block block, long bytes) {
    super(block, ReclaimerThread.QUEUE);
    footprint = Block.footprintOf(bytes);
    raw = malloc(footprint);
    address = (raw + Block.LINE - 1) & -Block.LINE;
    if (Memory.CHECKED) {
      Audit.allocated(address, bytes);
    }
    track();
  }

  private void track() {
    try {
      Reclaimer.track(this);
    } catch (OutOfMemoryError heapIsFull) {
      free();
      throw heapIsFull;
    }
  }

  static long malloc(long bytes) {
    return realloc(0, bytes);
  }

  /** As in C, the address 0 asks for new memory. The old stays as it is on failure. */
  static long realloc(long address, long bytes) {
    try {
      if (Memory.CHECKED) {
        Audit.permit(bytes);
      }
      return address == 0
          ? Memory.ACCESS.allocate(bytes)
          : Memory.ACCESS.reallocate(address, bytes);
    } catch (OutOfMemoryError cause) {
      var error =
          new OutOfMemoryError(
              "cannot allocate "
                  + bytes
                  + " bytes of native memory; tabhash holds "
                  + Reclaimer.liveBytes());
      error.initCause(cause);
      throw error;
    }
  }

  /** Adding 0 atomically makes a page writable, and loses no write of another thread's. */
  synchronized boolean touchUnlessFreed(long from, long to) {
    for (long offset = from; offset < to && !doomed; offset += PAGE_BYTES) {
      Memory.ACCESS.addLong(address + (offset & -Long.BYTES), 0);
    }
    return !doomed;
  }

  /**
   * Frees it a slice at a time, for the reclaimer. Unmapping hundreds of megabytes in one call
   * holds up the process's other threads for milliseconds.
   */
  void freeGently() {
    long left = footprint - SLICE_BYTES;
    while (left > SLICE_BYTES && shrinksInPlace(left)) {
      left -= SLICE_BYTES;
    }
    free();
  }

  private synchronized boolean shrinksInPlace(long bytes) {
    if (doomed || handedOver != null) {
      return false;
    }
    long before = raw;
    try {
      raw = Memory.ACCESS.reallocate(raw, bytes);
    } catch (OutOfMemoryError wouldCopy) {
      return false;
    }
    return raw == before;
  }

  synchronized void beforeFree(LongConsumer action) {
    dependants = action;
  }

  void giveUp() {
    givenUp = true;
  }

  /**
   * Spares our thread the wait for the block. The checked mode must hear of a free before the
   * address is used again, so there the JDK steps in only once the library is unloaded.
   */
  synchronized void handOver(Block block) {
    giveUp();
    if (!freed && handedOver == null) {
      handedOver = JdkCleaner.freeOnceUnreachable(Memory.CHECKED ? this : block, raw);
      if (handedOver != null) {
        Reclaimer.stopWatching();
      }
    }
  }

  /** {@return whether its owner has neither freed it nor given it up} */
  boolean isInUse() {
    return !doomed && !givenUp;
  }

  void free() {
    doomed = true;
    freeOnce();
  }

  private synchronized void freeOnce() {
    if (freed) {
      return;
    }
    freed = true;
    if (dependants != null) {
      dependants.accept(address);
    }
    if (Memory.CHECKED) {
      Audit.freed(address);
    }
    if (handedOver != null) {
      handedOver.clean(); // which frees it, unless the JDK has
    } else {
      Memory.ACCESS.free(raw);
      Reclaimer.stopWatching();
    }
    Reclaimer.forget(this);
  }
}
