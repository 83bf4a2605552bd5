package io.tabhash.internal;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Says whether callers may run a bulk vector loop, in place of its scalar twin.
 *
 * <p>Until C2 has compiled it, such a loop is a hundred times slower than the twin, and allocates.
 * So callers start on the twin. Once they have done enough work for the loop to pay, a helper
 * thread runs it on data of its own, and lets callers in when it has seen it beat the twin. That
 * one test shows both that the loop is compiled, and that it is worth having on this processor.
 *
 * <p>The loop must be entered through {@link Handles#of}, so that callers run the very code that
 * was raced. Inlined deep in a caller, it would be compiled anew, and could keep its vectors on the
 * heap for good.
 *
 * <p>Subclasses are classes and not lambdas, and leave even {@link VectorChoice} to the helper,
 * since either would cost a fresh JVM more than its first million numbers do.
 */
public abstract class VectorKernel implements Runnable {
  /** The checked mode is for tests, which are there to run the vector code. */
  private static final boolean AT_ONCE = Settings.CHECKED;

  /**
   * Callers check in after so many elements. The JIT would take a branch that waits for the whole
   * count as one that never comes, and then throw the caller's code away.
   */
  private static final int CHECK_IN = 1 << 16;

  /**
   * The helper rests for at least so long, and four fifths of its time, to leave the cores free.
   */
  private static final long MIN_PAUSE_NANOS = 500_000;

  private static final int MAX_ROUNDS = 30_000;
  private static final int MAX_RACES = 50;

  /** A loop that takes more than so many times as long as its twin is not compiled yet. */
  private static final int EMULATED = 4;

  private static final int HEATS = 9;
  private static final int CALLS_PER_HEAT = 64;

  private volatile boolean ready;

  /** Threads may lose each other's counts, which only delays the helper. */
  private int untilCheckIn;

  private long checkInsLeft;

  /** The same short piece of work in both ways. It must take every branch that callers can. */
  public interface Trial {
    /** Runs the vector loop. */
    void vector();

    /** Runs its twin. */
    void scalar();

    /** {@return the clock that they are timed by} */
    default long nanoTime() {
      return System.nanoTime();
    }
  }

  /** The helper starts once callers have handled so many elements. */
  protected VectorKernel(long workFirst) {
    checkInsLeft = AT_ONCE ? 0 : workFirst / CHECK_IN;
  }

  /** {@return a trial, or null if this JVM cannot run the loop} */
  protected abstract @Nullable Trial newTrial();

  /** Counts a caller's elements, and returns whether it may use the vector loop for them. */
  public final boolean takes(int elements) {
    if (ready) {
      return true;
    }
    untilCheckIn -= elements;
    if (untilCheckIn < 0) {
      checkIn();
    }
    return false;
  }

  private synchronized void checkIn() {
    long before = checkInsLeft;
    checkInsLeft -= 1 - untilCheckIn / CHECK_IN;
    untilCheckIn = CHECK_IN;
    if (before >= 0 && checkInsLeft < 0) {
      start();
    }
  }

  private void start() {
    if (AT_ONCE) {
      ready = newTrial() != null;
    } else if (Settings.HELPERS) {
      Daemons.start(Daemons.WARM_UP, this); // without a thread, callers stay on the twin
    }
  }

  @Override
  public final void run() {
    synchronized (VectorKernel.class) { // one at a time
      try {
        Trial trial = newTrial();
        ready = trial != null && warmsUpAndWins(trial);
      } catch (NoClassDefFoundError undeployed) {
        // The application has closed its class loader, and has no callers left to let in.
      }
    }
  }

  static boolean warmsUpAndWins(Trial trial) {
    for (int round = 0, races = 0; round < MAX_ROUNDS && races < MAX_RACES; round++) {
      long start = trial.nanoTime();
      if (time(trial, true, 1) < EMULATED * time(trial, false, 1)) {
        if (winsRace(trial)) {
          return true;
        }
        races++;
      }
      LockSupport.parkNanos(Math.max(MIN_PAUSE_NANOS, 4 * (trial.nanoTime() - start)));
    }
    return false;
  }

  /** Each side's best heat counts, since whatever else the machine does can only slow one down. */
  private static boolean winsRace(Trial trial) {
    long vector = Long.MAX_VALUE;
    long scalar = Long.MAX_VALUE;
    for (int heat = 0; heat < HEATS; heat++) {
      vector = Math.min(vector, time(trial, true, CALLS_PER_HEAT));
      scalar = Math.min(scalar, time(trial, false, CALLS_PER_HEAT));
      if (vector > EMULATED * scalar) {
        return false;
      }
    }
    return vector < scalar - scalar / 16;
  }

  private static long time(Trial trial, boolean vector, int calls) {
    long start = trial.nanoTime();
    for (int call = 0; call < calls; call++) {
      if (vector) {
        trial.vector();
      } else {
        trial.scalar();
      }
    }
    return trial.nanoTime() - start;
  }
}
