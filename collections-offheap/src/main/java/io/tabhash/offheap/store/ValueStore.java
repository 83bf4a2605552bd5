package io.tabhash.offheap.store;

/** Where a {@link LongIndexedTable} keeps its values, each under a number that the index holds. */
interface ValueStore {
  /** {@return something of the place that a reference names} Reading it is what matters. */
  long touch(long reference);

  /** {@return how many values fit in the memory that it has} */
  int room();

  /** {@return how many fit before it has to grow} That counts the memory of its first value. */
  int capacity();

  /** Grows until this many values fit, or throws with the values unchanged. */
  void reserve(int values);

  /** Gives up a value's place. It allocates nothing, so it cannot fail. */
  void release(long reference);

  void clear();

  long offHeapBytes();

  void close();
}
