package io.tabhash.offheap.concurrent;

/** Tells threads apart without a thread-local, which each new virtual thread would allocate. */
public final class Threads {
  private Threads() {}

  /** {@return a positive number; those of a pool's threads are mostly consecutive} */
  @SuppressWarnings("deprecation") // threadId() came with JDK 19
  public static long id() {
    return Thread.currentThread().getId();
  }
}
