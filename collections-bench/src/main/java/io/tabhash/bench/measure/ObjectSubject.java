package io.tabhash.bench.measure;

/** One contender's map of objects. Results are sums of the values' numbers. */
public interface ObjectSubject extends AutoCloseable {
  /** Puts each key, with a new value. */
  void put(long[] keys);

  /** Looks up each key, and reads a field of its value. */
  long get(long[] keys);

  /** Moves each key's value to its replacement, and so allocates only what the map itself does. */
  long churn(long[] keys, long[] replacements);

  @Override
  void close();
}
