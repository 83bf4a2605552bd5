package io.tabhash.bench.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;

/** The random keys that shared maps hold, and blocks of queries on them. */
final class SharedKeys {
  static final int BLOCK = 1024;

  /** As in YCSB: of 10,000 keys the hottest gets a tenth of the calls. */
  private static final double SKEW = 0.99;

  final long[] live;

  private final SplittableRandom random = new SplittableRandom(1);
  private final ZipfDistribution ranks;

  SharedKeys(int entries) {
    live = LongStream.generate(this::fresh).limit(entries).toArray();
    ranks = new ZipfDistribution(new Well19937c(1), entries, SKEW);
  }

  /** {@return a key that is new, as far as 62 random bits can tell} */
  long fresh() {
    return (random.nextLong() >>> 1) | 1;
  }

  long uniform() {
    return live[random.nextInt(live.length)];
  }

  /** The hot keys lie scattered over the order in which the maps were filled. */
  long skewed() {
    return live[(int) (ranks.sample() * 2_147_483_647L % live.length)];
  }

  /** {@return at least so many keys, in blocks} */
  static List<long[]> blocks(int count, LongSupplier keys) {
    List<long[]> blocks = new ArrayList<>();
    for (int left = count; left > 0; left -= BLOCK) {
      blocks.add(LongStream.generate(keys).limit(BLOCK).toArray());
    }
    return blocks;
  }

  /**
   * {@return blocks of keys to remove, each followed by a block of their replacements} Each of the
   * threads has keys of its own, so the result does not depend on their timing.
   */
  List<long[]> churn(int count, int thread, int threads) {
    List<long[]> blocks = new ArrayList<>();
    for (int left = count; left > 0; left -= BLOCK) {
      long[] old = new long[BLOCK];
      long[] replacements = new long[BLOCK];
      for (int i = 0; i < BLOCK; i++) {
        int place = random.nextInt(live.length / threads) * threads + thread;
        old[i] = live[place];
        live[place] = fresh();
        replacements[i] = live[place];
      }
      blocks.addAll(List.of(old, replacements));
    }
    return blocks;
  }
}
