package io.tabhash.offheap;

import io.tabhash.offheap.memory.MemoryInternals;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Makes the garbage collector and the reclaimer run. */
final class Collector {
  private Collector() {}

  /** Returns once all tables that were dropped before have been freed. */
  static void collectDroppedTables() {
    collectUntil(() -> !MemoryInternals.hasOwnerlessBlock());
  }

  /** Gives up in the end, so that a leak fails its test. */
  static void collectUntil(BooleanSupplier done) {
    int rounds = 0;
    do {
      System.gc();
      for (int i = 0; i < 100 && !done.getAsBoolean(); i++) {
        LockSupport.parkNanos(1_000_000);
      }
    } while (!done.getAsBoolean() && ++rounds < 200);
    if (!done.getAsBoolean()) {
      throw new AssertionError("not freed: " + OffHeap.liveBytes() + " bytes are live");
    }
  }
}
