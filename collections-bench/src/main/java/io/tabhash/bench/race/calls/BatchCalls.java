package io.tabhash.bench.race.calls;

import io.tabhash.bench.race.Block;

/**
 * The calls of a library that also has batches.
 *
 * @param <T> the library's table
 */
interface BatchCalls<T> extends Calls<T> {
  /** Looks up a block in batches of this length, and sums the values. */
  long getAll(T table, Block block, int batch);

  /** Adds 1 to the value of each key of a block, in batches of this length. */
  void incrementAll(T table, Block block, int batch);
}
