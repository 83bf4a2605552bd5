package io.tabhash.offheap.memory;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The memory that closed tables had to leave to the collector, and when that is worth a collection.
 *
 * <p>Each constructor looks at it, and counts a step if it has risen by a quarter of the slack. The
 * fourth step brings a collection. So a cycle of opening and closing holds the slack and four of
 * its tables at most, and even the largest pay for a collection only in every fourth round.
 */
final class Backlog {
  private static final int STEPS = 4;

  private final AtomicLong bytes = new AtomicLong();
  private final long step;

  /** The bytes at the last step, up or down. */
  private volatile long level;

  private volatile int steps;

  Backlog(long slack) {
    step = Math.max(1, slack / STEPS);
  }

  void add(long change) {
    bytes.addAndGet(change);
  }

  boolean isDue() {
    if (Math.abs(bytes.get() - level) >= step) {
      takeStep();
    }
    return steps >= STEPS;
  }

  private synchronized void takeStep() {
    long now = bytes.get();
    if (Math.abs(now - level) >= step) {
      steps = now > level ? steps + 1 : (int) Math.min(steps, now / step);
      level = now;
    }
  }

  /** What is left is still reachable, and no reason for another collection. */
  synchronized void collected() {
    level = bytes.get();
    steps = 0;
  }
}
