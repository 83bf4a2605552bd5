package io.tabhash.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("once")
class DrawsTest {
  private static final int SIZE = 5003;
  private static final long AWKWARD = 3L << 61;

  private final TabulationRandom random = TabulationRandom.of(1);

  @Test
  void longStreamsMatchSingleDraws() {
    assertMatch(r -> r.longs(SIZE).boxed(), r -> r.longs().boxed(), RandomGenerator::nextLong);
    assertMatch(
        r -> r.longs(SIZE, -5, AWKWARD).boxed(),
        r -> r.longs(-5, AWKWARD).boxed(),
        r -> r.nextLong(-5, AWKWARD));
  }

  @Test
  void intStreamsMatchSingleDraws() {
    assertMatch(r -> r.ints(SIZE).boxed(), r -> r.ints().boxed(), RandomGenerator::nextInt);
    assertMatch(r -> r.ints(SIZE, 0, 7).boxed(), r -> r.ints(0, 7).boxed(), r -> r.nextInt(7));
  }

  @Test
  void doubleStreamsMatchSingleDraws() {
    assertMatch(
        r -> r.doubles(SIZE).boxed(), r -> r.doubles().boxed(), RandomGenerator::nextDouble);
    assertMatch(
        r -> r.doubles(SIZE, 0, 7).boxed(), r -> r.doubles(0, 7).boxed(), r -> r.nextDouble(7));
  }

  /** The first range gives what JDK 17 and 25 do. In the others, JDK 17's own method fails. */
  @ParameterizedTest
  @CsvSource({
    "100, 101, 299771782",
    "-100001, -100000, 577737402",
    "-1e-44, 0, 993552857",
    "-3e38, 3e38, -1884501250"
  })
  void floatsStayInTheirRangeAndAreTheSameOnEveryJdk(float origin, float bound, int checksum) {
    float[] draws = new float[SIZE];
    for (int i = 0; i < SIZE; i++) {
      draws[i] = random.nextFloat(origin, bound);
      assertThat(draws[i] >= origin && draws[i] < bound).isTrue();
    }
    assertThat(Arrays.hashCode(draws)).isEqualTo(checksum);
    assertThat(random.position()).isEqualTo(SIZE);
  }

  @Test
  void aStreamSplitsInHalvesOfKnownSize() {
    Spliterator.OfLong back = random.longs(1L << 50).spliterator();
    Spliterator.OfLong front = back.trySplit();
    assertThat(random.position()).isEqualTo(1L << 50);
    assertThat(front.getExactSizeIfKnown())
        .isEqualTo(back.getExactSizeIfKnown())
        .isEqualTo(1L << 49);
    assertThat(back.tryAdvance((long x) -> assertThat(x).isEqualTo(random.at(1L << 49)))).isTrue();
  }

  @Test
  void unlimitedStreamsStartFarApart() {
    long[] starts = new long[1000];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = random.position();
      assertThat(random.longs().findFirst()).hasValue(random.at(starts[i]));
    }
    long[] sorted = LongStream.of(starts).sorted().toArray();
    for (int i = 1; i < sorted.length; i++) {
      assertThat(sorted[i] - sorted[i - 1]).isGreaterThan((1L << 62) / starts.length);
    }
  }

  @Test
  void splitsAreUnrelatedRepeatableAndKeepTheMode() {
    List<Long> firsts = random.splits(300).map(RandomGenerator::nextLong).toList();
    assertThat(firsts).doesNotHaveDuplicates();
    assertThat(
            TabulationRandom.of(1)
                .splits()
                .parallel()
                .limit(300)
                .map(RandomGenerator::nextLong)
                .toList())
        .isEqualTo(firsts);
    var raw = TabulationRandom.raw(1);
    assertThat(raw.split().nextLong()).isEqualTo(TabulationRandom.raw(raw.at(0)).nextLong());
    assertThat(raw.split().nextLong()).isEqualTo(TabulationRandom.raw(raw.at(1)).nextLong());
  }

  @Test
  void anAwkwardBoundIsUnbiased() {
    long[] draws = random.longs(200_000, 0, AWKWARD).toArray();
    assertShare(draws, x -> x >= 0 && x < AWKWARD, 1);
    assertShare(draws, x -> x < 1L << 61, 1 / 3.0); // a remainder alone would give 3/8
    assertShare(draws, x -> x % 3 == 2, 1 / 3.0); // a multiplication alone would give 1/4
  }

  @Test
  void theNarrowestAndWidestRangesWork() {
    assertThat(random.longs(100, 0, 1)).containsOnly(0L);
    assertThat(random.nextInt(1)).isZero();
    assertThat(random.ints(1000, -2, 2)).containsOnly(-2, -1, 0, 1);
    assertShare(random.longs(200_000, Long.MIN_VALUE, Long.MAX_VALUE).toArray(), x -> x < 0, 0.5);
    long[] ints =
        random.ints(200_000, Integer.MIN_VALUE, Integer.MAX_VALUE).asLongStream().toArray();
    assertShare(ints, x -> x < -(1 << 30), 0.25);
  }

  @Test
  void doublesNeverReachTheBound() {
    assertThat(Rows.fraction(-1)).isEqualTo(Math.nextDown(1.0));
    assertThat(Rows.fraction(0)).isZero();
    assertThat(Bounded.between(1, 2, -1)).isEqualTo(Math.nextDown(2.0));
    assertThat(Bounded.between(-Double.MAX_VALUE, Double.MAX_VALUE, Long.MIN_VALUE)).isZero();
    assertThat(random.doubles(100, 1, Math.nextUp(1.0))).containsOnly(1.0);
  }

  @Test
  void theInheritedDistributionsWork() {
    double[] normal =
        Stream.generate(random::nextGaussian).limit(100_000).mapToDouble(x -> x * x).toArray();
    assertThat(Arrays.stream(normal).average().orElseThrow()).isCloseTo(1, within(0.02));
  }

  @Test
  void badArgumentsAreRefusedAndMoveNothing() {
    List<Consumer<TabulationRandom>> calls =
        List.of(
            r -> r.nextInt(0),
            r -> r.nextInt(3, 3),
            r -> r.nextLong(-1),
            r -> r.nextDouble(Double.NaN),
            r -> r.nextDouble(0, Double.POSITIVE_INFINITY),
            r -> r.longs(-1).close(),
            r -> r.ints(5, 4).close(),
            r -> r.doubles(1, 2.0, 2.0).close(),
            r -> r.splits(-1).close());
    calls.forEach(
        call -> assertThatIllegalArgumentException().isThrownBy(() -> call.accept(random)));
    assertThat(random.position()).isZero();
  }

  private static <T> void assertMatch(
      Function<RandomGenerator, Stream<T>> sized,
      Function<RandomGenerator, Stream<T>> unlimited,
      Function<RandomGenerator, T> single) {
    var singly = started();
    List<T> expected = Stream.generate(() -> single.apply(singly)).limit(SIZE).toList();
    var streamed = started();
    assertThat(sized.apply(streamed).toList()).isEqualTo(expected);
    assertThat(streamed.nextLong()).isEqualTo(singly.nextLong());
    assertThat(sized.apply(started()).parallel().toList()).isEqualTo(expected);
    assertThat(unlimited.apply(started()).limit(SIZE).toList()).isEqualTo(expected);
    assertThat(unlimited.apply(started()).parallel().limit(SIZE).toList()).isEqualTo(expected);
  }

  private static TabulationRandom started() {
    var random = TabulationRandom.of(9);
    random.nextLong();
    return random;
  }

  private static void assertShare(long[] draws, LongPredicate test, double share) {
    double found = (double) LongStream.of(draws).filter(test).count() / draws.length;
    assertThat(found).isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / draws.length)));
  }
}
