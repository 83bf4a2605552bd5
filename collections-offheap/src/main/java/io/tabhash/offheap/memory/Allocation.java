package io.tabhash.offheap.memory;

import java.lang.ref.PhantomReference;
import org.agrona.UnsafeApi;

/** One call of malloc, and the one call of free that belongs to it. It outlives its block. */
final class Allocation extends PhantomReference<Block> {
  final long address;
  final long footprint;

  private final long raw;
  private final boolean counted;
  private boolean freed;

  Allocation(Block block, long bytes, boolean counted) {
    super(block, Reclaimer.QUEUE);
    this.counted = counted;
    footprint = bytes + Block.LINE - Long.BYTES; // malloc aligns to a word at least
    raw = malloc(footprint);
    address = (raw + Block.LINE - 1) & -Block.LINE;
    if (Memory.CHECKED) {
      Audit.allocated(address, bytes);
    }
    if (counted) {
      track();
    }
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
      return UnsafeApi.allocateMemory(bytes);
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

  synchronized void free() {
    if (freed) {
      return;
    }
    freed = true;
    if (Memory.CHECKED) {
      Audit.freed(address);
    }
    UnsafeApi.freeMemory(raw);
    if (counted) {
      Reclaimer.forget(this);
    }
  }
}
