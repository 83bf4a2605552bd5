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

  long address;
  long footprint;

  private long raw;
  private boolean freed;

  /** Set before {@link #free} waits for the lock, which a helper would otherwise keep retaking. */
  private volatile boolean doomed;

  private volatile boolean givenUp;

  /** Set once the {@link JdkCleaner} answers for the memory. */
  private Cleaner.@Nullable Cleanable handedOver;

  /** What it adds to the {@link Backlog}. */
  private long abandonedBytes;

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
    checkPermitted(bytes);
    try {
      return address == 0
          ? Memory.ACCESS.allocate(bytes)
          : Memory.ACCESS.reallocate(address, bytes);
    } catch (OutOfMemoryError cause) {
      throw (OutOfMemoryError) refusal(bytes).initCause(cause);
    }
  }

  /** The checked mode can refuse memory as the system would. */
  private static void checkPermitted(long bytes) {
    if (Memory.CHECKED && !Audit.permits(bytes)) {
      throw refusal(bytes);
    }
  }

  private static OutOfMemoryError refusal(long bytes) {
    return new OutOfMemoryError(
        "cannot allocate "
            + bytes
            + " bytes of native memory; tabhash holds "
            + Reclaimer.liveBytes());
  }

  /** Outside the checked mode no call follows the change, so a failure leaves it as it was. */
  synchronized void resize(long bytes) {
    long resized = Block.footprintOf(bytes);
    long before = address;
    Reclaimer.count(resized - footprint);
    try {
      raw = realloc(raw, resized);
    } catch (OutOfMemoryError e) {
      Reclaimer.count(footprint - resized);
      throw e;
    }
    footprint = resized;
    address = (raw + Block.LINE - 1) & -Block.LINE;
    if (Memory.CHECKED) {
      Audit.freed(before);
      Audit.allocated(address, bytes);
    }
  }

  /** Adding 0 atomically makes a page writable, and loses no write of another thread's. */
  synchronized boolean touchUnlessFreed(long from, long to) {
    long end = Math.min(to, footprint - Block.footprintOf(0));
    for (long offset = from; offset < end && !doomed; offset += PAGE_BYTES) {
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
  synchronized void handOver(Block block, long bytes) {
    giveUp();
    setAbandoned(freed ? 0 : bytes);
    if (!freed && handedOver == null) {
      handedOver = JdkCleaner.freeOnceUnreachable(Memory.CHECKED ? this : block, raw);
      if (handedOver != null) {
        Reclaimer.stopWatching();
      }
    }
  }

  /** The JDK still answers for the memory, which suits an owner as well. */
  synchronized void takeBack() {
    checkPermitted(footprint);
    givenUp = false;
    setAbandoned(0);
  }

  private void setAbandoned(long bytes) {
    if (bytes != abandonedBytes) {
      Reclaimer.BACKLOG.add(bytes - abandonedBytes);
      abandonedBytes = bytes;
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
    setAbandoned(0);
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
