package io.tabhash.bench.experiments.schemes;

import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;

/**
 * The yardstick. On distinct keys, a truly random function is one independent draw for each key, so
 * the keys' values play no part. It has no formula that could be timed.
 */
public enum TrulyRandom implements CodeSource {
  /** The only instance. */
  HASH;

  private static final RandomGeneratorFactory<RandomGenerator> GENERATORS =
      RandomGeneratorFactory.of("L64X128MixRandom");

  @Override
  public String label() {
    return "truly random";
  }

  @Override
  public void fill(Keys keys, long seed, long[] codes) {
    RandomGenerator random = GENERATORS.create(seed);
    for (int i = 0; i < keys.size(); i++) {
      codes[i] = random.nextLong();
    }
  }
}
