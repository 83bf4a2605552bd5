package io.tabhash.offheap.concurrent;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The number of entries, which never passes {@code maxSize}. Under a cap it is one number, so that
 * exactly one thread gets the last place. Otherwise threads count on different cache lines.
 */
final class Count {
  private static final int STRIPES = 16;
  private static final int SPACING = 8;
  private static final AtomicLongArray UNUSED = new AtomicLongArray(indexOf(STRIPES));

  final int max;

  private final int mask;
  private AtomicLongArray stripes = UNUSED;

  /** Set before the map has slots for more entries than an int can count. */
  private volatile boolean huge;

  Count(int max) {
    this.max = max;
    mask = max == Integer.MAX_VALUE ? STRIPES - 1 : 0;
  }

  /** Makes its stripes, which take 1 KiB. That comes before the first directory is published. */
  void prepare() {
    if (stripes == UNUSED) {
      stripes = new AtomicLongArray(indexOf(mask + 1));
    }
  }

  private static int indexOf(int stripe) {
    return (stripe + 1) * SPACING - 1;
  }

  /** {@return the count, which is exact unless it is changing} */
  int get() {
    return (int) Math.max(0, Math.min(sum(), max));
  }

  private long sum() {
    long sum = 0;
    for (int stripe = 0; stripe <= mask; stripe++) {
      sum += stripes.get(indexOf(stripe));
    }
    return sum;
  }

  boolean isFull() {
    return (mask == 0 || huge) && sum() >= max;
  }

  /** {@return whether there was room for one more} */
  boolean tryAdd() {
    if (mask == 0) {
      return tryAddBelowCap();
    }
    add(1);
    if (huge && sum() > max) {
      add(-1);
      return false;
    }
    return true;
  }

  private boolean tryAddBelowCap() {
    for (long seen; (seen = stripes.get(indexOf(0))) < max; ) {
      if (stripes.compareAndSet(indexOf(0), seen, seen + 1)) {
        return true;
      }
    }
    return false;
  }

  void add(long entries) {
    stripes.getAndAdd(indexOf((int) Threads.id() & mask), entries);
  }

  /** Takes the most slots that the map is about to have. */
  void expect(long slots) {
    if (slots > max) {
      huge = true;
    }
  }
}
