package io.tabhash.bench.race;

import org.HdrHistogram.Histogram;

/**
 * One contender's table, driven a block at a time. A key's value follows from the key and is
 * positive; in a set it counts as 1, and an absent key's as 0. Results are sums of values, which
 * keep the work from being optimised away and let contenders be checked against each other.
 */
public interface Subject extends AutoCloseable {
  /** {@return the value that is put for a key: positive, and small enough to count up in an int} */
  static long valueOf(long key) {
    return ((key * 0x9E3779B97F4A7C15L) >>> 40) + 1;
  }

  /** Puts each key. */
  void put(Block block);

  /** Puts each key, and records the nanoseconds that each put takes. */
  void put(Block block, Histogram latencies);

  /** Looks up each key. The lookups are independent, so the processor can overlap them. */
  long get(Block block);

  /** Looks up each key, which is known only once the previous value is. */
  long getChained(Block block);

  /** Adds 1 to each key's value, one call at a time, and sums the new values. */
  long add(Block block);

  /** Removes each key and puts its replacement. */
  long churn(Block block);

  /** Removes each key, or puts it if it was absent. */
  long toggle(Block block);

  /** Looks up each key, and gives it the next number if it is absent. */
  long intern(Block block);

  /** Of each three keys, puts the first, gets the second and removes the third. */
  long trade(Block block);

  /** Starts the cache misses for these keys, if the library has a way to. */
  void prefetch(Block block);

  /** Looks up each key: in batches of this length if the table has them, else one by one. */
  long getAll(Block block, int batch);

  /** Adds 1 to each key's value: in batches of this length if the table has them. */
  void addAll(Block block, int batch);

  /** {@return a copy, by the library's own call for that} */
  Subject copy();

  /** {@return a checksum of all entries, taken by iteration, that does not depend on order} */
  long digest();

  /** {@return the keys in iteration order} */
  long[] keys();

  /** {@return the native memory that the table holds} */
  long offHeapBytes();

  @Override
  void close();

  /** Makes subjects. */
  interface Factory {
    /** {@return an empty table} */
    Subject create(Contender contender, TableType type, Sizing sizing);
  }
}
