package io.tabhash.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.tabhash.internal.Allocation;
import io.tabhash.internal.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on every path, so that vector and scalar code must give the same numbers. */
class SequenceTest {
  @Test
  void aNumberIsTheRowsPolynomialXorTheColumnsEntry() {
    var seeds = Reference.seeds(7, 5);
    long[] table = Reference.draw(seeds, 1024);
    long[] coefficients = Reference.draw(seeds, 32);
    var raw = TabulationRandom.raw(7);
    var scrambled = TabulationRandom.of(7);
    var indices = new SplittableRandom(1);
    for (int i = 0; i < 256; i++) {
      long index = indices.nextLong() >>> (i % 64);
      long number = Reference.polynomial(coefficients, index >>> 10) ^ table[(int) index & 1023];
      assertThat(raw.at(index)).isEqualTo(number);
      assertThat(scrambled.at(index)).isEqualTo(Rows.scramble(number));
    }
  }

  @Test
  void numbersArePinnedForGood() {
    assertThat(LongStream.of(0, 1024, -1).map(TabulationRandom.raw(42)::at))
        .containsExactly(0xCA2823F350DC7BC7L, 0x39BB40BEB6BCBDE1L, 0x06F49E67FE4E190DL);
    assertThat(LongStream.of(0, 1024, -1).map(TabulationRandom.of(42)::at))
        .containsExactly(0xC1A94F279C644DF1L, 0x385C444EE0941000L, 0x64D14BD0F21BDF56L);
  }

  @Test
  void boundedDrawsSplitsAndJumpsArePinnedForGood() {
    var random = TabulationRandom.of(42);
    long[] draws = {
      random.longs(1000, 0, 3L << 61).sum(),
      random.split().nextLong(),
      random.splits(1).findFirst().orElseThrow().nextLong(),
      random.longs().findFirst().orElseThrow(),
      random.nextLong()
    };
    assertThat(draws)
        .containsExactly(
            0x0D6FC9BF27748642L,
            0x23BA4F37DFF150BFL,
            0xDA2D19B89453D313L,
            0x427BBD08C248446AL,
            0x70D5099A79AA4EAEL);
  }

  @Test
  void noBitOfARawColumnIsConstant() {
    var raw = TabulationRandom.raw(1);
    long[] changes = LongStream.range(1, 100).map(x -> raw.at(1024 * x) ^ raw.at(0)).toArray();
    assertThat(Arrays.stream(changes).reduce(0, (a, b) -> a | b)).isEqualTo(-1);
  }

  @Test
  void onlyTheRawModeRepeatsTheXorOfNeighbours() {
    assertThat(distinctNeighbourXors(TabulationRandom.raw(1))).isEqualTo(1);
    assertThat(distinctNeighbourXors(TabulationRandom.of(1))).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anyMixOfCallsGivesOneSequence(boolean raw) {
    var random = raw ? TabulationRandom.raw(3) : TabulationRandom.of(3);
    var choices = new SplittableRandom(raw ? 1 : 2);
    long position = 0;
    for (int step = 0; step < 1500; step++) {
      int length = choices.nextInt(1 << choices.nextInt(12));
      switch (choices.nextInt(5)) {
        case 0 -> assertSingles(random, position, length);
        case 1 -> assertLongFill(random, position, length);
        case 2 -> assertDoubleFill(random, position, length);
        case 3 -> {
          position += choices.nextInt(-300, 300);
          random.seek(position + length);
        }
        default -> {
          position = (choices.nextLong(4) << 62) - choices.nextInt(2000); // before an overflow
          random.seek(position + length);
        }
      }
      position += length;
      assertThat(random.position()).isEqualTo(position);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -100_000})
  void aLongRunOfRowsStaysOnTheSequence(long position) {
    for (var random : List.of(TabulationRandom.raw(3), TabulationRandom.of(3))) {
      random.seek(position);
      assertLongFill(random, position, 80_000);
      assertSingles(random, position + 80_000, 30_000);
    }
  }

  @Test
  void aBadRangeMovesNothing() {
    var random = TabulationRandom.of(1);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> random.fill(new long[4], 2, 5));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> random.fill(new double[4], 3, 2));
    assertThat(random.position()).isZero();
  }

  @Test
  void drawingAllocatesNothing() {
    var raw = TabulationRandom.raw(1);
    var scrambled = TabulationRandom.of(1);
    long[] longs = new long[3001];
    double[] doubles = new double[3001];
    Runnable draws =
        () -> {
          raw.fill(longs);
          scrambled.fill(doubles);
          for (int i = 0; i < longs.length; i++) {
            longs[i] = scrambled.nextLong(3L << 61);
          }
        };
    assertThat(Allocation.onceCompiled(draws)).isZero();
  }

  private static void assertSingles(TabulationRandom random, long position, int length) {
    assertThat(LongStream.generate(random::nextLong).limit(length).toArray())
        .isEqualTo(numbers(random, position, length).toArray());
  }

  private static void assertLongFill(TabulationRandom random, long position, int length) {
    long[] filled = new long[length + 2];
    random.fill(filled, 1, length + 1);
    assertThat(filled).isEqualTo(betweenZeros(numbers(random, position, length)).toArray());
  }

  private static void assertDoubleFill(TabulationRandom random, long position, int length) {
    double[] filled = new double[length + 2];
    random.fill(filled, 1, length + 1);
    LongStream numbers = betweenZeros(numbers(random, position, length));
    assertThat(filled).isEqualTo(numbers.mapToDouble(x -> (x >>> 11) / 0x1p53).toArray());
  }

  private static LongStream numbers(TabulationRandom random, long position, int length) {
    return LongStream.range(0, length).map(i -> random.at(position + i));
  }

  private static LongStream betweenZeros(LongStream numbers) {
    return LongStream.concat(LongStream.concat(LongStream.of(0), numbers), LongStream.of(0));
  }

  private static long distinctNeighbourXors(TabulationRandom random) {
    return LongStream.range(0, 100)
        .map(x -> random.at(1024 * x) ^ random.at(1024 * x + 1))
        .distinct()
        .count();
  }
}
