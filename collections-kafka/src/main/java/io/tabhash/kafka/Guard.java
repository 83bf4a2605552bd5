package io.tabhash.kafka;

import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.streams.errors.InvalidStateStoreException;

/**
 * Lets one thread at a time at a partition's native memory, and none once that is freed. The stream
 * thread, the restoring thread, queries and metric reporters all come here.
 *
 * <p>A short call takes the lock whenever it is free, since handing it over in order would cost a
 * switch of threads each time. The slices of a scan queue up, and leave the others half of the
 * time.
 */
final class Guard {
  /** A slice that took longer met a collection, which held up everyone. */
  private static final long MAX_PAUSE_NANOS = 1_000_000;

  private final ReentrantLock lock = new ReentrantLock(true);
  private final String title;
  private volatile boolean open = true;
  private long sliceStart;

  Guard(String title) {
    this.title = title;
  }

  /** {@return the exception on which interactive queries look for a store's new home} */
  static InvalidStateStoreException notOpen(String title) {
    return new InvalidStateStoreException(
        title + " is not open. Its task may have moved to another thread or instance.");
  }

  /** Takes the lock, or throws if the partition is closed. */
  void enter() {
    if (!enterIfOpen()) {
      throw notOpen(title);
    }
  }

  /** The same for a slice of a scan, after every thread that is already waiting. */
  @SuppressWarnings("LockNotBeforeTry") // the caller leaves
  void enterForSlice() {
    lock.lock();
    if (!stayIfOpen()) {
      throw notOpen(title);
    }
    sliceStart = System.nanoTime();
  }

  /** {@return whether the partition is open, in which case the caller has the lock} */
  @SuppressWarnings("LockNotBeforeTry") // the caller leaves
  boolean enterIfOpen() {
    if (!lock.tryLock()) {
      lock.lock();
    }
    return stayIfOpen();
  }

  private boolean stayIfOpen() {
    if (open) {
      return true;
    }
    lock.unlock();
    return false;
  }

  void leave() {
    lock.unlock();
  }

  /** Leaves, and stays away for as long as it has held up another thread, if it has. */
  void leaveAfterSlice() {
    long pause = lock.hasQueuedThreads() ? System.nanoTime() - sliceStart : 0;
    lock.unlock();
    LockSupport.parkNanos(Math.min(pause, MAX_PAUSE_NANOS));
  }

  boolean isOpen() {
    return open;
  }

  /** Turns every later caller away. This one must have the lock. */
  void shut() {
    open = false;
  }
}
