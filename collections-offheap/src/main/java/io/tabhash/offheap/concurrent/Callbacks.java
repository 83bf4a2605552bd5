package io.tabhash.offheap.concurrent;

import io.tabhash.internal.SeedStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Knows whether the current thread is inside a callback of one map. Every write asks, so the usual
 * answer takes two loads from a line that other threads leave alone.
 *
 * <p>All maps share one row of <i>seats</i>, and a thread's id picks its seat. A callback leaves a
 * <i>mark</i> there, which stands for the thread and the map. A thread that finds its seat taken,
 * by another thread or by an outer callback, is counted at that seat, and takes a spare one from a
 * thread-local.
 */
final class Callbacks {
  /** The word of a seat that holds the mark, or 0. */
  static final int MARK = 8;

  /** The word that counts the threads on spare seats. A spare seat ends before it. */
  private static final int DISPLACED = MARK + 1;

  private static final int SEAT_COUNT = 128;
  private static final int SEAT_WORDS = 16;
  private static final VarHandle WORDS =
      MethodHandles.arrayElementVarHandle(long[].class).withInvokeExactBehavior();
  private static final long[][] SEATS = new long[SEAT_COUNT][SEAT_WORDS];
  private static final ThreadLocal<long[][]> SPARES = ThreadLocal.withInitial(() -> new long[0][]);
  private static final AtomicLong MAPS = new AtomicLong();

  /**
   * A mark is this plus the thread's id. Steps of the golden ratio keep two marks apart until the
   * number of maps times that of threads nears 2^62.
   */
  private final long map = MAPS.incrementAndGet() * SeedStream.GOLDEN_GAMMA;

  /** Whether any thread has entered. Most maps have no callbacks, and need look no further. */
  private boolean used;

  private static long[] seatOf(long thread) {
    return SEATS[(int) thread & (SEAT_COUNT - 1)];
  }

  /** Plain loads do, since only the thread's own marks matter. */
  void checkOutside() {
    if (used) {
      checkSeat();
    }
  }

  private void checkSeat() {
    long thread = Threads.id();
    long[] seat = seatOf(thread);
    if ((seat[MARK] | seat[DISPLACED]) != 0) {
      checkMarks(seat, map + thread);
    }
  }

  private static void checkMarks(long[] seat, long mark) {
    if (seat[MARK] == mark || (seat[DISPLACED] != 0 && indexOf(SPARES.get(), mark) >= 0)) {
      throw new IllegalStateException(
          "a callback of this "
              + ConcurrentTable.NAME
              + " must not write to it; to write while walking, use a cursor or an iterator");
    }
  }

  /**
   * {@return the seat that it has marked} A finally block zeroes the {@link #MARK} itself, since a
   * call could fail, and then calls {@link #left}.
   */
  long[] enter() {
    if (!used) {
      used = true;
    }
    long thread = Threads.id();
    long[] seat = seatOf(thread);
    return WORDS.compareAndSet(seat, MARK, 0L, map + thread) ? seat : takeSpare(seat, map + thread);
  }

  private static long[] takeSpare(long[] taken, long mark) {
    long[][] spares = SPARES.get();
    if (indexOf(spares, 0) < 0) {
      spares = Arrays.copyOf(spares, spares.length + 1);
      spares[spares.length - 1] = new long[DISPLACED];
      SPARES.set(spares);
    }
    long[] spare = spares[indexOf(spares, 0)];
    var unused = (long) WORDS.getAndAdd(taken, DISPLACED, 1L);
    spare[MARK] = mark;
    return spare;
  }

  /** If this fails, it only costs later writes a look at the spare seats. */
  static void left(long[] seat) {
    if (seat.length != SEAT_WORDS) {
      var unused = (long) WORDS.getAndAdd(seatOf(Threads.id()), DISPLACED, -1L);
    }
  }

  private static int indexOf(long[][] seats, long mark) {
    int index = seats.length - 1;
    while (index >= 0 && seats[index][MARK] != mark) {
      index--;
    }
    return index;
  }
}
