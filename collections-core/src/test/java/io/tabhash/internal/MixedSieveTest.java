package io.tabhash.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixedSieveTest {
  @BeforeEach
  void needsWideVectors() {
    assumeTrue(VectorChoice.BITS >= 512, "the sieve is for 512-bit vectors");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 17, 127, 128, 254, 255})
  void keepsExactlyTheKeysWithASmallTopByte(int limit) {
    var tables = new MixedTables(limit);
    long[] keys = new SplittableRandom(limit).longs(5000).toArray();
    long[] survivors = MixedSieve.survivors();
    for (int from = 3; from + MixedSieve.BLOCK <= keys.length; from += MixedSieve.BLOCK) {
      int count = MixedSieve.sift(tables, keys, from, limit);
      long[] kept = Arrays.copyOf(survivors, count);
      long[] wanted =
          Arrays.stream(keys, from, from + MixedSieve.BLOCK)
              .filter(key -> tables.hash(key) >>> 56 <= limit)
              .sorted()
              .toArray();
      assertThat(Arrays.stream(kept).sorted().toArray()).isEqualTo(wanted);
      assertThat(Arrays.copyOfRange(survivors, MixedSieve.BLOCK, MixedSieve.BLOCK + count))
          .isEqualTo(Arrays.stream(kept).map(tables::hash).toArray());
    }
  }
}
