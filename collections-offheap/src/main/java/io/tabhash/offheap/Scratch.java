package io.tabhash.offheap;

import io.tabhash.offheap.memory.Memory;

/** One thread's working space for batches. It is not the table's, so that readers can share one. */
final class Scratch {
  /** How many keys a batch handles per round of passes. */
  static final int BLOCK = 256;

  private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(Scratch::new);

  /** Each key's first line, and in the end its slot. */
  final long[] slots = new long[BLOCK];

  /** Each key's other line, in a cuckoo table. */
  final long[] seconds = new long[BLOCK];

  /** Each key's code, and later the indices of the keys that need a further look. */
  final int[] words = new int[BLOCK];

  /** Keeps the JIT from dropping the loads that fetch lines. */
  long touched;

  private Scratch() {}

  static Scratch get() {
    return OWN.get();
  }

  /** Reads a word of each line. So short a loop lets the processor overlap the most misses. */
  void touch(long[] lines, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Memory.getLong(lines[i]);
    }
    touched = sum;
  }
}
