package io.tabhash.internal;

import static io.tabhash.internal.Reference.PRIME;
import static io.tabhash.internal.Reference.unsigned;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PolynomialTest {
  private static final long[] EDGES =
      LongStream.of(
              0, 59, -59, 59 * 59, -59 * 59, 1L << 32, Long.MIN_VALUE, Long.divideUnsigned(-1, 59))
          .flatMap(x -> LongStream.of(x - 1, x, x + 1))
          .toArray();

  @Test
  void theModulusIsPrime() {
    assertThat(PRIME.isProbablePrime(100)).isTrue();
  }

  @Test
  void multiplyAddSurvivesEveryCarry() {
    for (long a : EDGES) {
      for (long b : EDGES) {
        for (long c : EDGES) {
          assertThat(unsigned(Polynomial.multiplyAdd(a, b, c)).mod(PRIME))
              .isEqualTo(unsigned(a).multiply(unsigned(b)).add(unsigned(c)).mod(PRIME));
        }
      }
    }
  }

  @Test
  void valuesAreTheLeastResidues() {
    for (long a : EDGES) {
      for (long x : EDGES) {
        long[] line = {a, 1};
        assertThat(new Polynomial(line).at(x)).isEqualTo(Reference.polynomial(line, x));
      }
    }
  }

  @Test
  void everyDegreeAgreesWithBigInteger() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 700; trial++) {
      long[] coefficients = Reference.draw(random, 1 + trial % 70);
      long x = random.nextLong() >>> random.nextInt(64);
      assertThat(new Polynomial(coefficients).at(x))
          .isEqualTo(Reference.polynomial(coefficients, x));
    }
  }

  @Test
  void sumsAndDifferencesSurviveEveryCarry() {
    long[] residues = LongStream.of(EDGES).map(x -> unsigned(x).mod(PRIME).longValue()).toArray();
    for (long a : residues) {
      for (long b : residues) {
        assertThat(unsigned(Polynomial.add(a, b)))
            .isEqualTo(unsigned(a).add(unsigned(b)).mod(PRIME));
        assertThat(unsigned(Polynomial.subtract(a, b)))
            .isEqualTo(unsigned(a).subtract(unsigned(b)).mod(PRIME));
      }
    }
  }

  @Test
  void aWalkGivesTheSameValuesThroughRunsRepeatsAndJumps() {
    var random = new SplittableRandom(1);
    var polynomial = new Polynomial(Reference.draw(random, 32));
    var walk = new PolynomialWalk(polynomial);
    long x = 0;
    for (int i = 0; i < 20_000; i++) {
      assertThat(walk.at(x)).isEqualTo(polynomial.at(x));
      int choice = random.nextInt(300);
      x = choice == 0 ? random.nextLong(1L << 54) : x + (choice == 1 ? 2 : choice < 30 ? 0 : 1);
    }
  }
}
