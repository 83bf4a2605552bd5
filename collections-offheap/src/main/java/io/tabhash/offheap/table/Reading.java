package io.tabhash.offheap.table;

/**
 * An engine's metrics at about one moment. Whoever takes one may race with a writer or a close. So
 * it reads no native memory, takes no lock, and reads a field that can become null only once.
 */
public record Reading(int size, int capacity, long offHeapBytes, long resizes, long reseeds) {
  /** {@return what is left of it once the table is closed} */
  public Reading closed() {
    return new Reading(0, 0, 0, resizes, reseeds);
  }
}
