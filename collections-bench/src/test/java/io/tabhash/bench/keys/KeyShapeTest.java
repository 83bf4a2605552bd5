package io.tabhash.bench.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KeyShapeTest {
  @ParameterizedTest
  @EnumSource
  void keysAndAbsentKeysAreAllDistinct(KeyShape shape) {
    for (int n : new int[] {0, 1, 8, 9011}) {
      LongStream keys = LongStream.of(shape.keys(n, 5));
      LongStream absent = LongStream.of(shape.absentKeys(n, 5, 20_000));
      assertThat(LongStream.concat(keys, absent).distinct().count()).isEqualTo(n + 20_000L);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSeedRepeats(KeyShape shape) {
    long[] first = shape.keys(100, 1);
    assertThat(shape.keys(100, 1)).isEqualTo(first);
  }

  @Test
  void aMillionKeysMakeThePapersHypercube() {
    long[] keys = KeyShape.HYPERCUBE.keys(1 << 20, 0);
    assertThat(LongStream.of(keys).reduce(0, (a, b) -> a | b)).isEqualTo(0x1f1f1f1f);
  }

  @Test
  void packedKeysFillASquare() {
    assertThat(KeyShape.PACKED.keys(4, 0)).containsExactly(0, 1, 1L << 32, (1L << 32) + 1);
  }
}
