package io.tabhash.bench.experiments.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tabhash.bench.experiments.schemes.CodeSource;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;
import io.tabhash.bench.experiments.schemes.TrulyRandom;
import io.tabhash.bench.experiments.trials.Bins;
import io.tabhash.bench.experiments.trials.ClassicCuckoo;
import io.tabhash.bench.experiments.trials.Minwise;
import io.tabhash.bench.experiments.trials.ProbeCounter;
import io.tabhash.bench.experiments.trials.Theory;
import io.tabhash.hash.MixedTabulation;
import io.tabhash.hash.SimpleTabulation;
import io.tabhash.random.TabulationRandom;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The paper's claims at small sizes. Each check must pass strong hashes and fail a weak one. */
@Tag("slow")
class ClaimsTest {
  private static final CodeSource PAIRED = CodeSource.of("simple", SimpleTabulation::of);
  private static final Keys INTERVAL = Keys.interval(1 << 14);
  private static final Keys CUBE = Keys.cube(14, 4);

  @Test
  void linearProbingStaysNearKnuthsCostForEverySeed() {
    for (Keys keys : List.of(INTERVAL, CUBE, Keys.snowflake(14, 1))) {
      check(
          source -> {
            var counter = new ProbeCounter(source, keys, 15);
            return seeds(40).mapToDouble(counter::probesPerUpdate).max().orElseThrow()
                < 1.4 * Theory.probesPerUpdate(0.5);
          },
          Scheme.UNIVERSAL,
          Scheme.SIMPLE,
          Scheme.TABLE_HASH,
          Scheme.THORUP_ZHANG);
    }
  }

  /** The manual gives the counts for the first 20,000 seeds. */
  @Test
  void onlyTheScrambledGeneratorFlipsCoinsWell() {
    assertThat(straySeeds(TabulationRandom::raw)).isPositive();
    assertThat(straySeeds(TabulationRandom::of)).isZero();
  }

  /** Counts the seeds whose heads lie six standard deviations or more from half of the flips. */
  private static long straySeeds(LongFunction<TabulationRandom> mode) {
    return LongStream.range(0, 4000)
        .map(seed -> mode.apply(seed).longs(1 << 16).map(number -> number >>> 63).sum())
        .filter(heads -> Math.abs(heads - (1 << 15)) >= 6 * 128)
        .count();
  }

  @Test
  void thePapersProbeCountIsThatOfAMillionKeys() {
    var counter = new ProbeCounter(Scheme.SIMPLE, Keys.interval(1_000_000), 21);
    assertThat(counter.probesPerUpdate(1)).isCloseTo(3.28, within(0.04));
    assertThat(Theory.probesPerUpdate(1e6 / (1 << 21))).isCloseTo(3.28, within(0.005));
  }

  @Test
  void cuckooHashingRarelyFailsOnAHypercube() {
    var tables = new ClassicCuckoo(15);
    CodeSource multiplications =
        CodeSource.of(
            "two multiplications",
            seed -> {
              long[] a = new SplittableRandom(seed).longs(2).toArray();
              return key -> ((a[0] * key) >>> 32) << 32 | (a[1] * key) >>> 32;
            });
    check(
        source -> mean(source, CUBE, 300, codes -> tables.places(codes) ? 0 : 1) < 0.05,
        multiplications,
        PAIRED);
  }

  @Test
  void theTailOfABinStaysBelowChernoffsBound() {
    var bins = new Bins(12);
    check(
        source ->
            mean(source, INTERVAL, 500, codes -> bins.throwAll(codes).tail(14)[14])
                < Theory.chernoffTail(4, 14),
        Scheme.UNIVERSAL,
        Scheme.SIMPLE,
        Scheme.TABLE_HASH,
        CodeSource.of("polynomial", seed -> SimpleTabulation.ofPolynomial(seed, 14)),
        new Generators.Generator("raw", TabulationRandom::raw));
  }

  @Test
  void noSeedGivesALongChain() {
    var bins = new Bins(14);
    check(
        source ->
            mean(source, INTERVAL, 300, codes -> bins.throwAll(codes).maxLoad() > 16 ? 1 : 0) == 0,
        Scheme.UNIVERSAL,
        Scheme.SIMPLE,
        Scheme.TABLE_HASH);
  }

  @Test
  void minwiseBiasIsSmallOnALargeSet() {
    Keys keys = Keys.interval(1 << 12);
    check(
        source -> Math.abs(mean(source, keys, 3_000, Minwise::bias)) < 0.1,
        Scheme.TWO_INDEPENDENT,
        PAIRED);
  }

  @Test
  void onASmallHypercubeOnlyMixedTabulationIsFair() {
    Keys keys = Keys.cube(4, 4);
    check(
        source -> Math.abs(mean(source, keys, 5_000, Minwise::bias)) < 0.05,
        PAIRED,
        CodeSource.of("mixed", MixedTabulation::of));
  }

  @Test
  void fourthMomentsAreWithinTwiceThoseOfATrulyRandomHash() {
    Keys keys = Keys.cube(12, 4);
    var bins = new Bins(10);
    check(
        source ->
            mean(source, keys, 1_000, codes -> bins.throwAll(codes).fixedBinMoment(4096))
                < 1.3 * Theory.fourthMoment(4096, 1024),
        Scheme.TWO_INDEPENDENT,
        Scheme.SIMPLE);
    check(
        source ->
            mean(source, keys, 1_000, codes -> bins.throwAll(codes).queryBinMoment(4096))
                < 2 * Theory.fourthMoment(4095, 1024),
        Scheme.TWO_INDEPENDENT,
        Scheme.SIMPLE);
  }

  private static void check(Predicate<CodeSource> holds, CodeSource weak, CodeSource... strong) {
    assertThat(holds.test(TrulyRandom.HASH)).as("holds for the yardstick").isTrue();
    for (CodeSource source : strong) {
      assertThat(holds.test(source)).as("holds for %s", source.label()).isTrue();
    }
    assertThat(holds.test(weak)).as("holds for %s", weak.label()).isFalse();
  }

  private static double mean(
      CodeSource source, Keys keys, int runs, ToDoubleFunction<long[]> outcome) {
    long[] codes = new long[keys.size()];
    double sum = 0;
    for (long seed : seeds(runs).toArray()) {
      source.fill(keys, seed, codes);
      sum += outcome.applyAsDouble(codes);
    }
    return sum / runs;
  }

  private static LongStream seeds(int count) {
    return new SplittableRandom(1).longs(count);
  }
}
