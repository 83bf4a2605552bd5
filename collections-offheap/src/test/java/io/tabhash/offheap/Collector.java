package io.tabhash.offheap;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Makes the garbage collector and the reclaimer run. */
final class Collector {
  private Collector() {}

  /** Returns once a table that was dropped after all earlier ones has been freed. */
  static void collectDroppedTables() {
    var canary = new LongLinearSet[] {new LongLinearSet(100_000)};
    long withCanary = OffHeap.liveBytes();
    long bytes = canary[0].offHeapBytes();
    canary[0] = null;
    collectUntil(() -> OffHeap.liveBytes() <= withCanary - bytes);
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
