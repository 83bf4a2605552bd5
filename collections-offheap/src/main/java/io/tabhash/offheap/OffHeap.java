package io.tabhash.offheap;

import io.tabhash.offheap.memory.Reclaimer;

/** The native memory of all tables together. */
public final class OffHeap {
  private OffHeap() {}

  /**
   * A figure for a metrics gauge, safe to read from any thread.
   *
   * @return the bytes that tables have allocated and not yet freed, which include unreachable
   *     tables, and memory that is being readied for a growing one
   */
  public static long liveBytes() {
    return Reclaimer.liveBytes();
  }
}
