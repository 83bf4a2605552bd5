package io.tabhash.bench.experiments.trials;

import java.util.function.LongUnaryOperator;

/** The loops that time a hash. Each returns a digest, which keeps its work from being dropped. */
public interface Hashing {
  /** Hashes independent keys, so that the processor overlaps them. */
  long independent(LongUnaryOperator hash, long[] keys);

  /** Makes each key depend on the code before it. */
  long chained(LongUnaryOperator hash, long[] keys);
}
