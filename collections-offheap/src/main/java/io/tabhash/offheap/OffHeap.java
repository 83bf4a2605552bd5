package io.tabhash.offheap;

import io.tabhash.offheap.memory.Allocator;
import io.tabhash.offheap.memory.Reclaimer;
import io.tabhash.offheap.raw.Route;

/** The native memory of all tables together. */
public final class OffHeap {
  private OffHeap() {}

  /**
   * Counts the library's native memory. Any thread may call this, for example for a metrics gauge.
   *
   * @return the bytes that tables have allocated and not yet freed, which include unreachable
   *     tables, and memory that is being readied for a growing one
   */
  public static long liveBytes() {
    return Reclaimer.liveBytes();
  }

  /**
   * Describes how tables reach native memory, in one line to log at start-up. The wording may
   * change between releases. If no table exists yet, this call makes that choice, and so may cause
   * the JDK's warning about {@code Unsafe} or native access.
   *
   * @return the route to native memory and the allocator that are in use, and why
   */
  public static String describe() {
    String route = "route: " + Route.describe();
    return Route.isOpen() ? route + "; allocator: " + Allocator.describe() : route;
  }
}
