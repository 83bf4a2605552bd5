package io.tabhash.sketch;

import io.tabhash.hash.KeyHash;
import io.tabhash.hash.MixedTabulation;
import io.tabhash.hash.SimpleTabulation;
import io.tabhash.hash.TwistedTabulation;
import java.util.stream.LongStream;

/** Shorthand for the tests. */
final class Sketches {
  private Sketches() {}

  static long[] range(long from, long to) {
    return LongStream.range(from, to).toArray();
  }

  static BottomKSketch bottomK(int k, long seed, long... keys) {
    var sketch = new BottomKSketch(k, seed);
    sketch.addAll(keys);
    return sketch;
  }

  static MinHashSketch minHash(int k, long seed, long... keys) {
    var sketch = new MinHashSketch(k, seed);
    sketch.addAll(keys);
    return sketch;
  }

  static KeyHash hash(HashFamily family, long seed) {
    return switch (family) {
      case SIMPLE -> SimpleTabulation.of(seed);
      case TWISTED -> TwistedTabulation.of(seed);
      case MIXED -> MixedTabulation.of(seed);
    };
  }
}
