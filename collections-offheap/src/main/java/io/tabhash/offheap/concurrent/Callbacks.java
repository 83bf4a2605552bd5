package io.tabhash.offheap.concurrent;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Knows whether the current thread is inside a callback of one map. Every write asks, so the usual
 * answer takes two loads from a line that other threads leave alone.
 *
 * <p>All maps share one row of <i>seats</i>, and a thread's id picks its seat. A thread that finds
 * its seat taken, by another thread or by an outer callback, stands: it is counted at the seat, and
 * notes the map in a thread-local.
 */
final class Callbacks {
  private static final int SEAT_COUNT = 128;
  private static final int SEAT_WORDS = 16;

  // The words of a seat.
  private static final int THREAD = 8;
  private static final int MAP = 9;
  private static final int STANDING = 10;

  private static final AtomicLongArray SEATS = new AtomicLongArray(SEAT_COUNT * SEAT_WORDS);
  private static final AtomicLong MAPS = new AtomicLong();

  /** The maps for which a thread stands, and 0 in free places. */
  private static final ThreadLocal<long[]> STANDS = ThreadLocal.withInitial(() -> new long[4]);

  private final long map = MAPS.incrementAndGet();

  /** Whether any thread has entered. Most maps have no callbacks, and need look no further. */
  private boolean used;

  private static int seatOf(long thread) {
    return ((int) thread & (SEAT_COUNT - 1)) * SEAT_WORDS;
  }

  /** Plain loads do, since only the thread's own marks matter. */
  void checkOutside() {
    if (used) {
      checkSeat();
    }
  }

  private void checkSeat() {
    long thread = Threads.id();
    int seat = seatOf(thread);
    if ((SEATS.getPlain(seat + THREAD) | SEATS.getPlain(seat + STANDING)) != 0) {
      checkMarks(thread, seat);
    }
  }

  private void checkMarks(long thread, int seat) {
    boolean sits = SEATS.get(seat + THREAD) == thread && SEATS.get(seat + MAP) == map;
    if (sits || (SEATS.get(seat + STANDING) != 0 && indexOf(STANDS.get(), map) >= 0)) {
      throw new IllegalStateException(
          "a callback of this "
              + ConcurrentTable.NAME
              + " must not write to it; to write while walking, use a cursor or an iterator");
    }
  }

  /** {@return what to pass to {@link #leave}, in a finally block} */
  boolean enter() {
    if (!used) {
      used = true;
    }
    long thread = Threads.id();
    int seat = seatOf(thread);
    if (SEATS.compareAndSet(seat + THREAD, 0, thread)) {
      SEATS.setPlain(seat + MAP, map);
      return true;
    }
    stand(seat);
    return false;
  }

  private void stand(int seat) {
    long[] maps = STANDS.get();
    if (indexOf(maps, 0) < 0) {
      maps = Arrays.copyOf(maps, 2 * maps.length);
      STANDS.set(maps);
    }
    maps[indexOf(maps, 0)] = map;
    SEATS.incrementAndGet(seat + STANDING);
  }

  void leave(boolean seated) {
    int seat = seatOf(Threads.id());
    if (seated) {
      SEATS.setRelease(seat + THREAD, 0);
    } else {
      long[] maps = STANDS.get();
      maps[indexOf(maps, map)] = 0;
      SEATS.decrementAndGet(seat + STANDING);
    }
  }

  private static int indexOf(long[] maps, long map) {
    int index = maps.length - 1;
    while (index >= 0 && maps[index] != map) {
      index--;
    }
    return index;
  }
}
