package io.tabhash.offheap.memory;

import java.lang.ref.PhantomReference;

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

  Allocation(Block block, long bytes) {
    super(block, ReclaimerThread.QUEUE);
    footprint = bytes + Block.LINE - Long.BYTES; // malloc aligns to a word at least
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

  private static long malloc(long bytes) {
    try {
      if (Memory.CHECKED) {
        Audit.permit(bytes);
      }
      return Memory.ACCESS.allocate(bytes);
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
    if (doomed) {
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

  void giveUp() {
    givenUp = true;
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
    if (Memory.CHECKED) {
      Audit.freed(address);
    }
    Memory.ACCESS.free(raw);
    Reclaimer.forget(this);
  }
}
