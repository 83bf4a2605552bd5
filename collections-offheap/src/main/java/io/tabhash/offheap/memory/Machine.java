package io.tabhash.offheap.memory;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** The size of the machine, or of the container. Looking it up takes milliseconds, once. */
final class Machine {
  /** The memory that a full heap leaves, and at least an eighth of all. */
  static final long ROOM = room(Runtime.getRuntime().maxMemory());

  private Machine() {}

  private static long room(long heap) {
    try {
      if (ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system) {
        long total = system.getTotalMemorySize();
        return Math.max(total - heap, total / 8);
      }
    } catch (RuntimeException | LinkageError | InternalError unknown) {
      // The management modules are absent, or cannot read the container's limits.
    }
    return 3 * Math.min(heap, Long.MAX_VALUE / 4); // by default the heap gets a quarter
  }
}
