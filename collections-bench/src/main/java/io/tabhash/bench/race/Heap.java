package io.tabhash.bench.race;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.ToLongFunction;

/** Readies the heap between turns, and counts the pauses of its collectors. */
public final class Heap {
  private static final int PIECE = 1 << 16;

  /** The collectors that stop the program. The others count concurrent cycles. */
  private static final GarbageCollectorMXBean[] COLLECTORS =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          .filter(collector -> !collector.getName().endsWith("Cycles"))
          .toArray(GarbageCollectorMXBean[]::new);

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

  /** {@return how many collections have stopped this JVM} */
  public static long pauses() {
    return total(GarbageCollectorMXBean::getCollectionCount);
  }

  /** {@return for how long collections have stopped this JVM in all} */
  public static long pausedMillis() {
    return total(GarbageCollectorMXBean::getCollectionTime);
  }

  /** A stream would make garbage, and so cause some of the pauses that it counts. */
  private static long total(ToLongFunction<GarbageCollectorMXBean> figure) {
    long total = 0;
    for (GarbageCollectorMXBean collector : COLLECTORS) {
      total += figure.applyAsLong(collector);
    }
    return total;
  }
}
