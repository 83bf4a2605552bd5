package io.tabhash.sketch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

@Tag("once")
class SmallestKeysTest {
  /** Few bits make ties, a large shift crowds the front, and the flip crowds the back. */
  @Property(seed = "1", tries = 400)
  void agreesWithASortedSetOnWeakRanks(
      @ForAll @IntRange(min = 2, max = 40) int capacity,
      @ForAll @IntRange(min = 1, max = 62) int bits,
      @ForAll @IntRange(max = 61) int shift,
      @ForAll boolean flip,
      @ForAll long seed) {
    LongUnaryOperator rank =
        key -> {
          long weak =
              (new SplittableRandom(key ^ seed).nextLong() >>> -bits << (62 - bits)) >>> shift;
          return flip ? Ranker.RANGE - 1 - weak : weak;
        };
    var smallest = new SmallestKeys(capacity);
    var model =
        new TreeSet<>(
            Comparator.<Long>comparingLong(rank::applyAsLong).thenComparingLong(key -> key));
    for (long key : new SplittableRandom(seed).longs(200, -60, 60).toArray()) {
      smallest.add(rank.applyAsLong(key), key);
      model.add(key);
      assertThat(smallest.keys())
          .isEqualTo(model.stream().limit(capacity).mapToLong(x -> x).toArray());
    }
  }

  /** Rising ranks, or small ones only, are what another sketch's sample would bring. */
  @Property(seed = "1")
  void workPerInsertionIsConstant(@ForAll boolean rising, @ForAll boolean small) {
    int capacity = 20_000;
    long bound = small ? 1L << 40 : Ranker.RANGE;
    long[] shuffled = new SplittableRandom(1).longs(2L * capacity, 0, bound).toArray();
    long[] sorted = LongStream.of(shuffled).sorted().toArray();
    var smallest = new SmallestKeys(capacity);
    for (long rank : rising ? sorted : shuffled) {
      smallest.add(rank, rank);
    }
    assertThat(smallest.limit()).isEqualTo(sorted[capacity - 1]);
    assertThat(smallest.steps() / sorted.length).isLessThan(30);
  }
}
