package io.tabhash.offheap;

import io.tabhash.offheap.memory.Allocator;
import io.tabhash.offheap.memory.Reclaimer;
import io.tabhash.offheap.raw.Route;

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

  /**
   * A line to log at start-up. Its wording may change between releases. Like a JVM's first table,
   * it picks the route, and so may draw the JDK's warning.
   *
   * @return the route to native memory and the allocator that are in use, and why
   */
  public static String describe() {
    String route = "route: " + Route.describe();
    return Route.isOpen() ? route + "; allocator: " + Allocator.describe() : route;
  }
}
