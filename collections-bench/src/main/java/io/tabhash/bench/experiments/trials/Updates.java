package io.tabhash.bench.experiments.trials;

/** Insert/delete cycles on a table that holds a window of a ring of keys. */
public interface Updates {
  /** Empties the table, then inserts the first {@code resident} keys, which must not be all. */
  void load(long[] keys, int resident);

  /** Inserts the next key and deletes the oldest, so many times; returns the slots probed. */
  long cycle(int cycles);
}
