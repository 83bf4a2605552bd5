package io.tabhash.offheap.table;

import io.tabhash.offheap.memory.Memory;

/** One thread's working space for batches. It is not the table's, so that readers can share one. */
public final class Scratch {
  /** How many keys a batch handles per round of passes. */
  public static final int BLOCK = 256;

  private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(Scratch::new);

  /** Each key's first line, and in the end its slot. */
  public final long[] slots = new long[BLOCK];

  /** The lines to search after the first. */
  public final long[] seconds = new long[BLOCK];

  /** The indices of the keys that need a further look. */
  public final int[] open = new int[BLOCK];

  /** Keeps the JIT from dropping the loads that fetch lines. */
  public long touched;

  private Scratch() {}

  public static Scratch get() {
    return OWN.get();
  }

  /** Reads a word of each line. So short a loop lets the processor overlap the most misses. */
  public void touch(Region region, long[] lines, int count) {
    if (region.isCached()) {
      return;
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Memory.getLong(lines[i]);
    }
    touched = sum;
  }
}
