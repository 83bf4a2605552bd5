package io.tabhash.sketch;

import static io.tabhash.sketch.Sketches.minHash;
import static io.tabhash.sketch.Sketches.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tabhash.hash.KeyHash;
import io.tabhash.internal.Allocation;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MinHashSketchTest {
  @ParameterizedTest
  @EnumSource(HashFamily.class)
  void holdsTheSmallestCodeOfEachBin(HashFamily family) {
    KeyHash hash = Sketches.hash(family, 5);
    var minima = new TreeMap<Integer, Long>();
    for (long key = 3; key < 200; key++) {
      minima.merge(hash.bin(key, 100), hash.hash(key) >>> 2, Math::min);
    }
    var sketch = new MinHashSketch(100, 5, family);
    sketch.addAll(range(0, 300), 3, 200);
    assertThat(SketchFormat.readWords(sketch.toBytes()))
        .isEqualTo(minima.values().stream().mapToLong(rank -> rank).toArray());
  }

  @Test
  void shardsMergeToOneStateInAnyOrder() {
    var shards = List.of(range(0, 5), range(3, 90), range(0, 0), range(60, 200));
    var whole = minHash(64, 1, range(0, 200));
    for (int order = 0; order < 8; order++) {
      var merged = minHash(64, 1);
      for (int i = 0; i < 4; i++) {
        merged.merge(minHash(64, 1, shards.get((order < 4 ? order + i : order - i) % 4)));
      }
      assertThat(merged).isEqualTo(whole).hasSameHashCodeAs(whole).isNotEqualTo(minHash(64, 1));
      assertThat(merged.toBytes()).isEqualTo(whole.toBytes());
    }
  }

  @Test
  void equalDisjointAndEmptySetsAreExact() {
    var sketch = minHash(64, 1, range(0, 10));
    assertThat(sketch.jaccard(minHash(64, 1, range(0, 10)))).isEqualTo(1);
    assertThat(sketch.jaccard(minHash(64, 1, range(10, 1000)))).isZero();
    assertThat(sketch.jaccard(minHash(64, 1))).isZero();
    assertThat(sketch.isEmpty()).isFalse();
    sketch.clear();
    assertThat(sketch.isEmpty()).isTrue();
    assertThat(sketch.jaccard(minHash(64, 1))).isEqualTo(1);
  }

  @Test
  void refusesWhatDoesNotMatch() {
    var sketch = minHash(8, 1, 5);
    for (var other :
        List.of(minHash(9, 1), minHash(8, 2), new MinHashSketch(8, 1, HashFamily.TWISTED))) {
      assertThatIllegalArgumentException().isThrownBy(() -> sketch.merge(other));
      assertThatIllegalArgumentException().isThrownBy(() -> sketch.jaccard(other));
    }
    assertThatIllegalArgumentException().isThrownBy(() -> new MinHashSketch(0, 1));
  }

  @Test
  void addingMergingAndComparingAllocateNothing() {
    long[] keys = range(0, 1000);
    var sketch = minHash(64, 1);
    var other = minHash(64, 1, 5);
    double[] similarity = new double[1];
    Runnable work =
        () -> {
          sketch.addAll(keys);
          other.merge(sketch);
          similarity[0] = sketch.jaccard(other);
        };
    assertThat(Allocation.onceCompiled(work)).isZero();
    assertThat(similarity[0]).isEqualTo(1);
  }
}
