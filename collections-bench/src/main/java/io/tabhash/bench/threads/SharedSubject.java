package io.tabhash.bench.threads;

import org.HdrHistogram.Histogram;

/** A shared map behind its timed loops. Keys are positive, as BookKeeper's map requires. */
public interface SharedSubject extends AutoCloseable {
  /** {@return the sum of the keys' values} */
  long get(long[] keys);

  /** {@return the same, by batches if the map has them} */
  long getAll(long[] keys);

  /** Gives each key in a range itself as its value. */
  void put(long[] keys, int from, int to);

  /** Removes each key in a range. */
  void remove(long[] keys, int from, int to);

  /** Adds 1 to each key's counter. */
  void count(long[] keys);

  /** The same, by batches if the map has them. */
  void countAll(long[] keys);

  /** Removes each key and puts its replacement, and returns the sum of the removed values. */
  long churn(long[] keys, long[] replacements);

  /** Puts each key, and records how long that took. */
  void timePuts(long[] keys, Histogram nanos);

  /** {@return the number of entries} */
  long size();

  @Override
  void close();
}
