package io.tabhash.bench.experiments.schemes;

import io.tabhash.Hashing;
import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.offheap.LongLongLinearMap;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * The hash that an adaptive map ends up with. That depends on the keys, so a real map takes them
 * first, and its draws from the seed are then repeated here.
 */
public enum Adaptive implements CodeSource {
  /** The only instance. */
  HASH;

  @Override
  public String label() {
    return "tabhash adaptive";
  }

  @Override
  public void fill(Keys keys, long seed, long[] codes) {
    long[] values = keys.values();
    LongUnaryOperator hash = hashAfter(reseeds(values, seed), seed);
    Arrays.setAll(codes, i -> hash.applyAsLong(values[i]));
  }

  private static long reseeds(long[] keys, long seed) {
    var config = TableConfig.defaults().hashing(Hashing.ADAPTIVE).seed(seed);
    try (LongLongMap map = new LongLongLinearMap(config.expectedSize(keys.length))) {
      map.putAll(keys, keys);
      return map.stats().reseeds();
    }
  }

  static LongUnaryOperator hashAfter(long reseeds, long seed) {
    var seeds = new Seeds(seed);
    TableHash drawn = TableHash.drawnFrom(seeds);
    long first = seeds.nextEvenlySpacingMultiplier();
    LongUnaryOperator hash = key -> key * first;
    for (long i = 0; i < reseeds; i++) {
      hash = new FoldedTableHash(drawn, seeds.nextMultiplier());
    }
    return hash;
  }
}
