package io.tabhash.sketch;

import static io.tabhash.sketch.Sketches.bottomK;
import static io.tabhash.sketch.Sketches.minHash;
import static io.tabhash.sketch.Sketches.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small, seeded studies. {@code tabhash accuracy} runs the large one, on every key shape. */
@Tag("once")
class AccuracyTest {
  private static final int SEEDS = 2000;

  @Test
  void theCountIsUnbiasedWithTheErrorOfTheory() {
    long[] keys = binaryCube(12, 4);
    double[] errors = overSeeds(seed -> bottomK(64, seed, keys).estimateCount() / keys.length - 1);
    assertMean(errors, 0);
    double rse = Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElseThrow());
    assertThat(rse).isCloseTo(1 / Math.sqrt(63), withinPercentage(7));
  }

  @ParameterizedTest
  @CsvSource({"1, 500, 0.9", "32, 1000, 0.5", "32, 1000, 0.95", "200, 400, 0.9"})
  void eachBoundMissesAsOftenAsItSays(int k, int size, double confidence) {
    long[] keys = range(0, size);
    var sketches = IntStream.range(0, SEEDS).mapToObj(seed -> bottomK(k, seed, keys));
    int[] misses = new int[2];
    sketches.forEach(
        sketch -> {
          misses[0] += sketch.lowerBound(confidence) > size ? 1 : 0;
          misses[1] += sketch.upperBound(confidence) < size ? 1 : 0;
        });
    double expected = SEEDS * (1 - confidence) / 2;
    assertThat((double) misses[0]).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    assertThat((double) misses[1]).isCloseTo(expected, within(4 * Math.sqrt(expected)));
  }

  /** For a tiny threshold these are the limits of a Poisson mean after ten events. */
  @Test
  void boundsMatchThePoissonTable() {
    assertThat(CountBounds.lower(9, 1e-15, 0.025) * 1e-15).isCloseTo(4.7954, within(1e-4));
    assertThat(CountBounds.upper(10, 1e-15, 0.025) * 1e-15).isCloseTo(18.3904, within(1e-4));
  }

  @Test
  void boundsEndAtTheExtremes() {
    assertThat(CountBounds.lower(5, 1, 0.025)).isEqualTo(6);
    assertThat(CountBounds.upper(5, 1, 0.025)).isEqualTo(6);
    assertThat(CountBounds.upper(1 << 20, 0x1p-62, 1e-16)).isCloseTo(0x1p82, withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"8, 2", "8, 64", "800, 16"})
  void comparisonsAreUnbiased(int size, int k) {
    long[] a = range(0, size * 5L / 8);
    long[] b = range(size * 3L / 8, size);
    assertMean(overSeeds(seed -> bottomK(k, seed, a).jaccard(bottomK(k, seed, b))), 0.25);
    assertMean(overSeeds(seed -> minHash(k, seed, a).jaccard(minHash(k, seed, b))), 0.25);
    assertMean(
        overSeeds(seed -> bottomK(k, seed, a).estimateIntersection(bottomK(k, seed, b))),
        size / 4.0);
    assertMean(overSeeds(seed -> bottomK(k, seed, b).estimateFraction(key -> key < size / 2)), 0.2);
  }

  @Test
  void onlySimpleTabulationIsBiasedOnASmallHypercube() {
    long[] cube = binaryCube(3, 8);
    assertThat(mean(outsiderWins(HashFamily.SIMPLE, cube))).isGreaterThan(1.08 / 9);
    assertMean(outsiderWins(HashFamily.TWISTED, cube), 1 / 9.0);
    assertMean(outsiderWins(HashFamily.MIXED, cube), 1 / 9.0);
  }

  /** For each seed, 1 if a key outside the set has the smallest code of all. */
  private static double[] outsiderWins(HashFamily family, long[] keys) {
    return IntStream.range(0, 10 * SEEDS)
        .mapToDouble(
            seed -> {
              var outsider = new MinHashSketch(1, seed, family);
              var all = new MinHashSketch(1, seed, family);
              outsider.add(-1);
              all.add(-1);
              all.addAll(keys);
              return all.jaccard(outsider);
            })
        .toArray();
  }

  /** The keys whose first characters, of so many bits, are each 0 or 1. */
  private static long[] binaryCube(int dimensions, int bits) {
    return LongStream.range(0, 1L << dimensions)
        .map(i -> IntStream.range(0, dimensions).mapToLong(d -> ((i >> d) & 1) << (bits * d)).sum())
        .toArray();
  }

  private static double[] overSeeds(IntToDoubleFunction estimate) {
    return IntStream.range(0, SEEDS).mapToDouble(estimate).toArray();
  }

  private static void assertMean(double[] samples, double expected) {
    double mean = mean(samples);
    double variance = mean(Arrays.stream(samples).map(x -> (x - mean) * (x - mean)).toArray());
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(variance / samples.length) + 1e-12));
  }

  private static double mean(double[] samples) {
    return Arrays.stream(samples).average().orElseThrow();
  }
}
