package io.tabhash.offheap.memory;

import io.tabhash.internal.Daemons;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the live blocks, and frees on a daemon thread those that are unreachable or retired.
 *
 * <p>A dropped table is tiny on the heap, so a quiet heap might never be collected while native
 * memory runs out. Hence {@link #collectIfDue}, which only constructors call: no write ever waits
 * for a collection, and a program whose tables are all in use pays one per doubling at most.
 */
public final class Reclaimer {
  static final ReferenceQueue<Block> QUEUE = new ReferenceQueue<>();

  private static final long SLACK = Long.getLong("tabhash.collectAfterBytes", defaultSlack());
  private static final Set<Allocation> LIVE = ConcurrentHashMap.newKeySet();
  private static final AtomicLong LIVE_BYTES = new AtomicLong();
  private static final Thread THREAD = start();

  /** The fewest live bytes since the last collection: what is known not to be garbage. */
  private static final AtomicLong LOW_WATER = new AtomicLong();

  private Reclaimer() {}

  public static long liveBytes() {
    return LIVE_BYTES.get();
  }

  /** Asks for a collection if enough has been allocated, and not freed, since the last one. */
  public static void collectIfDue() {
    if (isDue()) {
      collect();
    }
  }

  private static boolean isDue() {
    long lowWater = LOW_WATER.get();
    return liveBytes() - lowWater > Math.max(SLACK, lowWater);
  }

  private static synchronized void collect() {
    if (!isDue()) {
      return;
    }
    System.gc();
    for (Allocation allocation : LIVE) {
      if (allocation.refersTo(null)) {
        allocation.free();
      }
    }
    LOW_WATER.set(liveBytes());
  }

  static void track(Allocation allocation) {
    LIVE_BYTES.addAndGet(allocation.footprint);
    LIVE.add(allocation);
  }

  static void forget(Allocation allocation) {
    LIVE.remove(allocation);
    LOW_WATER.accumulateAndGet(LIVE_BYTES.addAndGet(-allocation.footprint), Math::min);
  }

  /** Has the thread look for {@link Pretouch} work. */
  static void wake() {
    new PhantomReference<>(null, QUEUE).enqueue();
  }

  static boolean isCurrentThread() {
    return Thread.currentThread().equals(THREAD);
  }

  private static long defaultSlack() {
    return Math.max(256L << 20, Math.min(Runtime.getRuntime().maxMemory(), 1L << 30));
  }

  private static Thread start() {
    Thread thread = Daemons.newThread("tabhash-reclaimer", Reclaimer::run);
    thread.start();
    return thread;
  }

  private static void run() {
    while (true) {
      try {
        Reference<?> next = Pretouch.serve() ? QUEUE.poll() : QUEUE.remove();
        for (; next != null; next = QUEUE.poll()) {
          if (next instanceof Allocation allocation) {
            allocation.freeGently();
          }
        }
      } catch (InterruptedException | OutOfMemoryError ignored) {
        // Nobody else frees dropped tables, so this thread carries on.
      }
    }
  }
}
