package io.tabhash.bench.race;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Collects garbage between turns. */
public final class Heap {
  private Heap() {}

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
