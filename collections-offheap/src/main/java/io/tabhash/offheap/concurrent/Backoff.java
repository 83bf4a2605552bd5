package io.tabhash.offheap.concurrent;

import java.util.concurrent.locks.LockSupport;

/**
 * How a thread waits: it spins for some microseconds, and then parks for ever longer times, up to a
 * millisecond. Nobody wakes it, so there is no queue to allocate and no wake-up to lose.
 */
public final class Backoff {
  /** After so many tries a thread parks. */
  static final int SPINS = 12;

  /** After so many it has waited longer than any one park lasts. */
  static final int STARVED = SPINS + 7;

  private static final int MAX_SPIN_BITS = 6;
  private static final long FIRST_PARK_NANOS = 16_000;
  private static final int MAX_PARK_BITS = 6;

  private Backoff() {}

  /** Waits after so many failed tries, and returns the count for the next time. */
  public static int pause(int tries) {
    if (tries < SPINS) {
      for (int left = 1 << Math.min(tries, MAX_SPIN_BITS); left > 0; left--) {
        Thread.onSpinWait();
      }
    } else {
      park(FIRST_PARK_NANOS << Math.min(tries - SPINS, MAX_PARK_BITS));
    }
    return Math.min(tries + 1, STARVED);
  }

  /**
   * An interrupted thread would not park at all. It keeps its status, and restoring that leaves a
   * permit, which would end the next park at once: a virtual thread would never leave its carrier.
   */
  private static void park(long nanos) {
    boolean interrupted = Thread.interrupted();
    if (interrupted) {
      LockSupport.parkNanos(1);
    }
    LockSupport.parkNanos(nanos);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
