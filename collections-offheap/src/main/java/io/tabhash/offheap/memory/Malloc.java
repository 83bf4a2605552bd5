package io.tabhash.offheap.memory;

import io.tabhash.offheap.raw.Audit;
import io.tabhash.offheap.raw.Memory;

/** Asks the system for memory, and words its refusal. */
final class Malloc {
  private Malloc() {}

  static long allocate(long bytes) {
    return reallocate(0, bytes);
  }

  /** As in C, the address 0 asks for new memory. The old stays as it is on failure. */
  static long reallocate(long address, long bytes) {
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
  static void checkPermitted(long bytes) {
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
}
