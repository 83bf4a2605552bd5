package io.tabhash.sketch;

import static io.tabhash.sketch.Sketches.bottomK;
import static io.tabhash.sketch.Sketches.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tabhash.hash.KeyHash;
import io.tabhash.internal.Allocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BottomKSketchTest {
  @ParameterizedTest
  @EnumSource(HashFamily.class)
  void holdsTheKeysWithTheSmallestCodes(HashFamily family) {
    KeyHash hash = Sketches.hash(family, 5);
    long[] keys = new SplittableRandom(1).longs(30_001, -20_000, 20_000).toArray();
    long[] smallest =
        Arrays.stream(keys, 7, 30_000)
            .distinct()
            .boxed()
            .sorted((a, b) -> Long.compareUnsigned(hash.hash(a), hash.hash(b)))
            .limit(101)
            .mapToLong(key -> key)
            .toArray();
    var batched = new BottomKSketch(100, 5, family);
    batched.addAll(keys, 7, 30_000);
    var singly = new BottomKSketch(100, 5, family);
    Arrays.stream(keys, 7, 30_000).forEach(singly::add);
    assertThat(SketchFormat.readWords(batched.toBytes())).isEqualTo(smallest);
    assertThat(singly).isEqualTo(batched).hasSameHashCodeAs(batched);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64, 1000, 5000})
  void shardsMergeToOneStateInAnyOrder(int k) {
    var choices = new SplittableRandom(k);
    long[] keys = range(0, 3000);
    int[] cuts = {0, 0, 1, 10, 500, 2900, 3000};
    for (int trial = 0; trial < 10; trial++) {
      var merged = new BottomKSketch(k, trial);
      for (int shard :
          choices.ints(0, cuts.length - 1).distinct().limit(cuts.length - 1L).toArray()) {
        long[] overlapping = Arrays.copyOfRange(keys, cuts[shard] * 3 / 4, cuts[shard + 1]);
        if (choices.nextInt(4) == 0) {
          merged.addAll(overlapping);
        } else {
          merged.merge(BottomKSketch.fromBytes(bottomK(k, trial, overlapping).toBytes()));
        }
      }
      merged.merge(merged);
      assertThat(merged.toBytes()).isEqualTo(bottomK(k, trial, keys).toBytes());
    }
  }

  @Test
  void isExactUpToKKeysHoweverOftenTheyCome() {
    var sketch = new BottomKSketch(8, 1);
    for (int i = 0; i < 100; i++) {
      sketch.addAll(new long[] {0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE, 2, 3, 4});
    }
    assertThat(List.of(sketch.estimateCount(), sketch.lowerBound(0.99), sketch.upperBound(0.99)))
        .containsOnly(8.0);
    assertThat(sketch.estimateFraction(key -> key < 0)).isEqualTo(0.25);
    var other = bottomK(8, 1, range(2, 10));
    assertThat(sketch.jaccard(other)).isEqualTo(3 / 13.0);
    assertThat(sketch.estimateIntersection(other)).isEqualTo(3);
    assertThat(sketch)
        .isNotEqualTo(other)
        .hasToString("BottomKSketch[k=8, seed=1, family=MIXED, count=8]");
  }

  @Test
  void emptySketchesHaveDocumentedValues() {
    var cleared = bottomK(8, 1, range(0, 100));
    assertThat(cleared.isEmpty()).isFalse();
    cleared.clear();
    assertThat(cleared.isEmpty()).isTrue();
    assertThat(cleared.estimateCount()).isZero();
    assertThat(cleared.jaccard(bottomK(8, 1))).isEqualTo(1);
    assertThat(cleared.jaccard(bottomK(8, 1, 5))).isZero();
    assertThat(cleared.estimateIntersection(cleared)).isZero();
    assertThat(cleared.estimateFraction(key -> true)).isZero();
    cleared.addAll(range(100, 200));
    assertThat(cleared).isEqualTo(bottomK(8, 1, range(100, 200)));
  }

  @Test
  void comparesSetsOfVeryDifferentSizes() {
    var small = bottomK(65_536, 1, range(0, 1000));
    var large = bottomK(65_536, 1, range(0, 1_000_000));
    assertThat(small.jaccard(large))
        .isEqualTo(large.jaccard(small))
        .isCloseTo(0.001, within(0.0004));
    assertThat(small.estimateIntersection(large)).isCloseTo(1000, withinPercentage(40));
    assertThat(large.estimateIntersection(large)).isEqualTo(large.estimateCount());
    assertThat(large.estimateFraction(key -> key < 100_000)).isCloseTo(0.1, within(0.005));
  }

  /** One shared key in the large set's sample stands for hundreds. */
  @ParameterizedTest
  @CsvSource({"4096, 10", "16, 20"})
  void anIntersectionIsNeverLargerThanEitherSet(int k, int size) {
    long[] keys = range(0, 1_000_000);
    for (int seed = 10; seed < 20; seed++) {
      var small = bottomK(k, seed, range(0, size));
      var large = bottomK(k, seed, keys);
      small.add(firstSampled(large));
      assertThat(small.estimateIntersection(large))
          .isEqualTo(large.estimateIntersection(small))
          .isEqualTo(small.upperBound(0.999))
          .isLessThan(3.0 * size);
    }
    assertThat(bottomK(4096, 18, range(0, 10)).estimateIntersection(bottomK(4096, 18, keys)))
        .isEqualTo(10);
  }

  private static long firstSampled(BottomKSketch sketch) {
    List<Long> sample = new ArrayList<>();
    sketch.estimateFraction(sample::add);
    return sample.get(0);
  }

  @Test
  void refusesWhatDoesNotMatch() {
    var sketch = bottomK(8, 1, 5);
    for (var other :
        List.of(bottomK(9, 1), bottomK(8, 2), new BottomKSketch(8, 1, HashFamily.SIMPLE))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> sketch.merge(other))
          .withMessageContaining("k=8, seed=1, family=MIXED");
      assertThatIllegalArgumentException().isThrownBy(() -> sketch.jaccard(other));
      assertThatIllegalArgumentException().isThrownBy(() -> sketch.estimateIntersection(other));
    }
    assertThat(sketch).isEqualTo(bottomK(8, 1, 5));
  }

  @Test
  void refusesArgumentsOutOfRange() {
    for (int k : new int[] {0, -1, (1 << 20) + 1, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new BottomKSketch(k, 1))
          .withMessageContaining("from 1 to 1048576");
    }
    var sketch = bottomK(8, 1);
    for (double confidence : new double[] {0, 1, 95, Double.NaN}) {
      assertThatIllegalArgumentException().isThrownBy(() -> sketch.lowerBound(confidence));
      assertThatIllegalArgumentException().isThrownBy(() -> sketch.upperBound(confidence));
    }
    assertThatIndexOutOfBoundsException().isThrownBy(() -> sketch.addAll(new long[3], 1, 4));
    assertThat(sketch.isEmpty()).isTrue();
  }

  @Test
  void addingAllocatesNothing() {
    long[] keys = range(0, 50_000);
    var sketch = new BottomKSketch(256, 1);
    Runnable adding =
        () -> {
          sketch.clear();
          for (long key = -1000; key < 0; key++) {
            sketch.add(key);
          }
          sketch.addAll(keys);
        };
    assertThat(Allocation.onceCompiled(adding)).isZero();
  }
}
