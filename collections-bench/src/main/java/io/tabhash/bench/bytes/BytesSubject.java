package io.tabhash.bench.bytes;

/** One contender's map from byte strings to counters. Each result is a sum of values. */
public interface BytesSubject extends AutoCloseable {
  /** Looks each key up; an absent one counts as 0. */
  long get(Packet keys);

  /** Adds 1 to each key's value, which an absent key starts at 0. */
  long count(Packet keys);

  /** Removes the first key of each pair, and counts the second. */
  long churn(Packet pairs);

  /** {@return the native memory that the map reports} */
  long offHeapBytes();

  @Override
  void close();
}
