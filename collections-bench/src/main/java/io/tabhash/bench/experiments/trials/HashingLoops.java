package io.tabhash.bench.experiments.trials;

import java.util.function.LongUnaryOperator;

/** The one implementation of {@link Hashing}, of which each scheme gets a copy. */
public final class HashingLoops implements Hashing {
  @Override
  public long independent(LongUnaryOperator hash, long[] keys) {
    long digest = 0;
    for (long key : keys) {
      digest ^= hash.applyAsLong(key);
    }
    return digest;
  }

  @Override
  public long chained(LongUnaryOperator hash, long[] keys) {
    long code = 0;
    for (long key : keys) {
      // The rotation brings a 32-bit code down to where a 32-bit scheme reads its key.
      code = hash.applyAsLong(key ^ Long.rotateLeft(code, 32));
    }
    return code;
  }
}
