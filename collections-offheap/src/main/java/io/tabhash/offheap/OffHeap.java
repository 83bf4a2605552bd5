package io.tabhash.offheap;

import io.tabhash.offheap.memory.Reclaimer;

/** The native memory of all tables together. */
public final class OffHeap {
  private OffHeap() {}

  /**
   * A figure for a metrics gauge, safe to read from any thread.
   *
   * @return the bytes that tables have allocated and not yet freed, unreachable tables included
   */
  public static long liveBytes() {
    return Reclaimer.liveBytes();
  }
}
