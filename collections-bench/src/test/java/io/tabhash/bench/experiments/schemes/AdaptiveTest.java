package io.tabhash.bench.experiments.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.offheap.LongLongLinearMap;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AdaptiveTest {
  /** A map's walk follows its codes but for a few lines, so each step is short. */
  @Test
  void theCodesAreThoseOfTheMapBeforeAndAfterItsMove() {
    long[] keys = Keys.snowflake(13, 1).values();
    Set<Hashing> seen = EnumSet.noneOf(Hashing.class);
    for (long seed = 0; seed < 100; seed++) {
      var config = TableConfig.defaults().hashing(Hashing.ADAPTIVE).seed(seed);
      try (var map = new LongLongLinearMap(config)) {
        map.putAll(keys, keys);
        map.trim();
        seen.add(map.stats().hashing());
        LongUnaryOperator hash = Adaptive.hashAfter(map.stats().reseeds(), seed);
        long[] codes = map.keys().map(hash).toArray();
        assertThat(LongStream.range(1, codes.length).map(i -> codes[(int) i] - codes[(int) i - 1]))
            .allMatch(step -> Math.abs(step >> 56) < 8);
      }
    }
    assertThat(seen).containsExactly(Hashing.values());
  }
}
