package io.tabhash.offheap.search;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Has C2 compile the vector search of a line before a table's first operation needs it. Until then
 * a search is a hundred times slower, and allocates. Unlike a bulk loop it cannot be swapped in
 * later, since it is inlined into every operation. Touch this class only where vectors are enabled.
 */
public final class SearchWarmUp {
  private static final long PATIENCE_NANOS = 500_000_000;
  private static final int CALLS_PER_ROUND = 64;

  /** Enough calls to put a method into C2's queue. After them it is better to leave C2 the core. */
  private static final int BRISK_ROUNDS = 128;

  private static final long PAUSE_NANOS = 500_000;

  /** One bit for each shape of line that has had its warm-up. */
  private static final AtomicInteger DONE = new AtomicInteger();

  private SearchWarmUp() {}

  /** Returns at once, except for a JVM's first table with such lines. */
  public static void await(long line, int keys, int keyBytes) {
    int shape = 1 << (keys + keyBytes / Long.BYTES);
    if ((DONE.get() & shape) == 0) {
      search(line, keys, keyBytes);
      DONE.accumulateAndGet(shape, (done, bit) -> done | bit);
    }
  }

  /**
   * Searches a line until that allocates nothing, or the JIT seems too busy to wait for. No method
   * may stand between the loop and the search, or C2 could compile that one instead.
   */
  private static void search(long line, int keys, int keyBytes) {
    VectorLines.loadWhatBulkLoopsWill();
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)) {
      return;
    }
    long start = System.nanoTime();
    for (int round = 0; System.nanoTime() - start < PATIENCE_NANOS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < CALLS_PER_ROUND; call++) {
        var unused =
            keyBytes == Long.BYTES
                ? VectorLines.indexOfLong(line, keys, call & 1)
                : VectorLines.indexOfInt(line, keys, call & 1);
      }
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        return;
      }
      if (round >= BRISK_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
