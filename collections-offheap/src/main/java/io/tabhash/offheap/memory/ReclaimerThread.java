package io.tabhash.offheap.memory;

import io.tabhash.internal.Daemons;
import io.tabhash.internal.Settings;
import io.tabhash.offheap.raw.Audit;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import org.jspecify.annotations.Nullable;

/**
 * The thread that frees unreachable and retired blocks, and serves {@link Pretouch}.
 *
 * <p>A running thread pins the library's class loader, and with it a whole web application. So it
 * starts with the first block, and ends soon after the last is freed or abandoned. It lingers for a
 * moment, so that a loop which opens and closes one table neither starts nor wakes it each time.
 *
 * <p>Each side writes its own volatile variable before it reads the other's: an owner the count of
 * watched blocks, the thread {@link #current} or {@link #asleep}. So one of them sees the other.
 */
final class ReclaimerThread {
  static final ReferenceQueue<Object> QUEUE = new ReferenceQueue<>();

  private static final long LINGER_MILLIS = 200;

  private static volatile @Nullable Thread current;
  private static volatile boolean asleep;

  private ReclaimerThread() {}

  /** If no thread can be had, the next block tries again. */
  static void ensureRunning() {
    if (current == null) {
      start();
    }
  }

  static boolean isRunning() {
    return current != null;
  }

  /** Where no thread runs, the caller does what little is left for it: see {@link JdkCleaner}. */
  static void standIn() {
    if (current == null) {
      freeAll(QUEUE.poll());
    }
  }

  /** Has the thread look for {@link Pretouch} work. */
  static void wake() {
    new PhantomReference<>(null, QUEUE).enqueue();
  }

  static void nothingLeft() {
    if (asleep) {
      wake();
    }
  }

  private static synchronized void start() {
    if (current == null) {
      current = Daemons.start("tabhash-reclaimer", ReclaimerThread::run);
    }
  }

  private static synchronized boolean endsIfIdle() {
    current = null;
    if (Reclaimer.isWatching()) {
      current = Thread.currentThread();
    }
    return current == null;
  }

  private static void run() {
    if (Settings.CHECKED) {
      Audit.overlookThisThread();
    }
    boolean ended = false;
    while (!ended) {
      try {
        ended = !workUntilQuiet() && endsIfIdle();
      } catch (InterruptedException | OutOfMemoryError ignored) {
        // Nobody else frees dropped tables, so this thread carries on.
      } catch (NoClassDefFoundError undeployed) {
        current = null; // the application has closed its class loader
        ended = true;
      }
    }
  }

  /** {@return whether there was work, or memory to wait for} */
  private static boolean workUntilQuiet() throws InterruptedException {
    if (Pretouch.serve()) {
      freeAll(QUEUE.poll());
      return true;
    }
    Reference<?> first = QUEUE.remove(LINGER_MILLIS);
    return freeAll(first != null ? first : sleepWhileMemoryLives());
  }

  private static @Nullable Reference<?> sleepWhileMemoryLives() throws InterruptedException {
    asleep = true;
    try {
      return Reclaimer.isWatching() ? QUEUE.remove() : null;
    } finally {
      asleep = false;
    }
  }

  private static boolean freeAll(@Nullable Reference<?> first) {
    for (Reference<?> next = first; next != null; next = QUEUE.poll()) {
      if (next instanceof Block block) {
        Reclaimer.noteIfDropped(block);
        block.freeGently();
      }
    }
    return first != null;
  }
}
