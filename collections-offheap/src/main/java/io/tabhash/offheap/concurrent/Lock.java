package io.tabhash.offheap.concurrent;

import io.tabhash.internal.Handles;
import io.tabhash.offheap.table.Headroom;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A lock that allocates nothing, even under contention, and is not reentrant.
 *
 * <p>A thread that keeps retaking it could shut out one that is parked. So a thread that has long
 * waited marks it as <i>wanted</i>, and until it is next taken only such threads may take it.
 *
 * <p>Once the stack has overflowed, even {@link #unlock} can fail. So its holder enters a {@code
 * try} before any other call, and the handler zeroes {@link #held} itself. Paths that can spare the
 * fence of that volatile store always unlock so.
 */
class Lock {
  private static final VarHandle HELD = Handles.ofField(MethodHandles.lookup(), "held", int.class);

  volatile int held;
  private volatile boolean wanted;

  /** It also sees to the stack that the holder's changes need. */
  final void lock() {
    Headroom.require();
    if (wanted || !tryLock()) {
      await();
    }
  }

  final boolean tryLock() {
    return HELD.compareAndSet(this, 0, 1);
  }

  private void await() {
    for (int tries = 0; ; tries = Backoff.pause(tries)) {
      boolean starved = tries == Backoff.STARVED;
      if (held == 0 && (starved || !wanted) && tryLock()) {
        wanted = false;
        return;
      }
      if (starved) {
        want();
      }
    }
  }

  /** A release store: the caller adds any fence that it needs. */
  final void unlock() {
    HELD.setRelease(this, 0);
  }

  /** Keeps newcomers from the lock, for a few milliseconds at most. */
  final void want() {
    if (!wanted) {
      wanted = true;
    }
  }

  final void stopWanting() {
    if (wanted) {
      wanted = false;
    }
  }
}
