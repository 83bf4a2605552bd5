package io.tabhash.bench.race;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Readies the heap between turns. */
public final class Heap {
  private static final int PIECE = 1 << 16;

  @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the allocations
  private static volatile byte[] garbage = new byte[0];

  private Heap() {}

  /**
   * Fills the free heap with garbage once. A service has touched those pages long ago, so a peer
   * that allocates, as HashMap does, must not be charged for their first use.
   */
  public static void touch() {
    for (long left = Runtime.getRuntime().freeMemory(); left > 0; left -= PIECE) {
      garbage = new byte[PIECE];
    }
  }

  /**
   * Runs a full collection that keeps the heap's pages. By default it would give them back, and the
   * peers, which live on the heap, would pay for faulting them in again.
   */
  public static void collect() {
    var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    if (vm != null) {
      vm.setVMOption("MaxHeapFreeRatio", "100");
    }
    System.gc();
  }
}
