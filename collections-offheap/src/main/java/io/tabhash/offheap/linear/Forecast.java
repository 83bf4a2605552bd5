package io.tabhash.offheap.linear;

import io.tabhash.offheap.memory.Pretouch;
import org.jspecify.annotations.Nullable;

/**
 * Has a fast-growing table's next region readied before it is due. A {@link Move} needs a page for
 * each added key, and keys can arrive a hundred times faster than a helper can take page faults.
 *
 * <p>That memory may never be needed. So only a table that has just outgrown a region is followed,
 * and only for the last sixth of its capacity. The helper starts only once the table's pace leaves
 * it no time to spare, and it keeps in step with the table's size. When the table stops growing,
 * its lease on the memory runs out.
 */
final class Forecast {
  private static final int KEYS_PER_CHECK = 4096;

  /** A table is followed for this last share of its capacity. */
  private static final int LAST_SHARE = 6;

  /** Twice what a page fault takes on a slow virtual machine. */
  private static final double NANOS_PER_BYTE = 20_000.0 / 4096;

  /** The size at which {@link #check} is due. */
  int nextCheck = Integer.MAX_VALUE;

  private @Nullable Pretouch spare;
  private long nextBytes;
  private int firstSize;
  private int lastSize;
  private long lastNanos;

  /** Starts to follow a table of this capacity, whose next region would have so many bytes. */
  void follow(int size, int threshold, long bytes) {
    if (Pretouch.paysFor(bytes)) {
      nextBytes = bytes;
      firstSize = Math.max(size + 1, threshold - threshold / LAST_SHARE);
      checked(size, System.nanoTime());
      nextCheck = firstSize;
    }
  }

  void check(Object owner, int size, int threshold) {
    long now = System.nanoTime();
    double nanosLeft = (double) (now - lastNanos) / (size - lastSize) * (threshold - size);
    if (spare == null && nanosLeft < NANOS_PER_BYTE * (double) nextBytes) {
      spare = Pretouch.lease(owner, nextBytes);
    }
    double progress = (double) (size - firstSize) / (threshold - firstSize);
    if (spare != null && !spare.renew((long) (2 * progress * (double) nextBytes))) {
      dropSpare();
    }
    checked(size, now);
  }

  private void checked(int size, long now) {
    lastSize = size;
    lastNanos = now;
    nextCheck = (int) Math.min(Integer.MAX_VALUE, (long) size + KEYS_PER_CHECK);
  }

  /** {@return a block of this size on lease, if a helper is worth it} It ends the forecast. */
  @Nullable Pretouch handOver(Object owner, long bytes) {
    Pretouch ready = spare != null && spare.bytes == bytes ? spare : null;
    if (ready != null) {
      spare = null;
    }
    stop();
    return ready != null ? ready : Pretouch.lease(owner, bytes);
  }

  void stop() {
    nextCheck = Integer.MAX_VALUE;
    dropSpare();
  }

  private void dropSpare() {
    if (spare != null) {
      spare.cancel();
      spare = null;
    }
  }
}
