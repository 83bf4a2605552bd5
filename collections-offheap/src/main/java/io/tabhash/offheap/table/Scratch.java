package io.tabhash.offheap.table;

import io.tabhash.offheap.raw.Memory;

/**
 * One thread's working space for batches. It is not the table's, so that readers can share one.
 *
 * <p>It is a plain array of arrays. An object of one of our classes, left in a pool's thread, would
 * pin the library's class loader for as long as that thread lives.
 */
public final class Scratch {
  /** How many keys a batch handles per round of passes. */
  public static final int BLOCK = 256;

  private static final ThreadLocal<Object[]> OWN =
      ThreadLocal.withInitial(
          () ->
              new Object[] {
                new long[BLOCK], new long[BLOCK], new int[BLOCK], new long[1], new long[BLOCK]
              });

  private Scratch() {}

  public static Object[] get() {
    return OWN.get();
  }

  /** {@return each key's first line, and in the end its slot} */
  public static long[] slots(Object[] scratch) {
    return (long[]) scratch[0];
  }

  /** {@return the lines to search after the first} */
  public static long[] seconds(Object[] scratch) {
    return (long[]) scratch[1];
  }

  /** {@return the indices of the keys that need a further look} */
  public static int[] open(Object[] scratch) {
    return (int[]) scratch[2];
  }

  /** {@return room for lines, where the other two arrays hold keys and codes} */
  public static long[] spare(Object[] scratch) {
    return (long[]) scratch[4];
  }

  /** Keeps the JIT from dropping the loads that fetched some lines. */
  public static void keep(Object[] scratch, long sum) {
    ((long[]) scratch[3])[0] = sum;
  }

  /** Starts loading some lines of a region, unless it sits in the cache. */
  public static void touch(Object[] scratch, Region region, long[] lines, int count) {
    if (!region.isCached()) {
      touch(scratch, lines, count);
    }
  }

  /** Reads a word of each line. So short a loop lets the processor overlap the most misses. */
  public static void touch(Object[] scratch, long[] lines, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Memory.getLong(lines[i]);
    }
    keep(scratch, sum);
  }
}
