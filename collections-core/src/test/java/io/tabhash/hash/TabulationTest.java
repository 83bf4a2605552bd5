package io.tabhash.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tabhash.internal.Reference;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("once")
class TabulationTest {
  private static final long[] KEYS =
      LongStream.concat(
              LongStream.of(0, 1, -1, Long.MIN_VALUE, Long.MAX_VALUE),
              new SplittableRandom(1).longs(4000))
          .toArray();

  static List<KeyHash> hashes() {
    return List.of(
        SimpleTabulation.of(5), TwistedTabulation.of(5), MixedTabulation.of(5), key -> key);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 42, -1})
  void simpleIsTheXorOfEightEntries(long seed) {
    long[][] tables = tables(Reference.seeds(seed, 1), 8);
    assertCodes(SimpleTabulation.of(seed), key -> tabulate(tables, key));
    assertCodes(SimpleTabulation.ofTables(tables), key -> tabulate(tables, key));
  }

  @Test
  void anIntHasFourCharacters() {
    long[][] four = tables(Reference.seeds(7, 1), 4);
    var hash = SimpleTabulation.of(7);
    assertCodes(key -> hash.hashInt((int) key), key -> tabulate(four, key) >> 32);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 42, -1})
  void twistedXorsTheTailsTwisterIntoTheHead(long seed) {
    var seeds = Reference.seeds(seed, 2);
    long[][] tables = tables(seeds, 8);
    long[][] twisters = tables(seeds, 7);
    assertCodes(
        TwistedTabulation.of(seed),
        key -> tabulate(tables, key ^ (tabulate(twisters, key >>> 8) >>> 56)));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 42, -1})
  void mixedAlsoTabulatesFourDerivedCharacters(long seed) {
    var seeds = Reference.seeds(seed, 3);
    long[][] tables = tables(seeds, 16, 16);
    long[][] deriving = tables(seeds, 16, 16);
    long[][] derived = tables(seeds, 4);
    assertCodes(
        MixedTabulation.of(seed),
        key -> tabulate(tables, key) ^ tabulate(derived, tabulate(deriving, key) >>> 32));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 20})
  void aPolynomialFillsTheTables(int independence) {
    long[] coefficients = Reference.draw(Reference.seeds(9, 4), independence);
    long[][] tables = new long[8][256];
    for (int x = 0; x < 2048; x++) {
      tables[x / 256][x % 256] = Reference.polynomial(coefficients, x);
    }
    assertCodes(SimpleTabulation.ofPolynomial(9, independence), key -> tabulate(tables, key));
  }

  @ParameterizedTest
  @MethodSource("hashes")
  void aBatchGivesTheSameCodesEvenInPlace(KeyHash hash) {
    long[] codes = KEYS.clone();
    hash.hashAll(codes, codes);
    assertThat(codes).isEqualTo(Arrays.stream(KEYS).map(hash::hash).toArray());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hash.hashAll(new long[3], new long[2]))
        .withMessage("there are 3 keys, but room for only 2 codes");
  }

  @ParameterizedTest
  @MethodSource("hashes")
  void aBinIsTheCodeAsAFractionOfTheBins(KeyHash hash) {
    for (int bins : new int[] {1, 3, 1024, Integer.MAX_VALUE}) {
      var factor = BigInteger.valueOf(bins);
      assertCodes(
          key -> hash.bin(key, bins),
          key -> Reference.unsigned(hash.hash(key)).multiply(factor).shiftRight(64).longValue());
    }
    assertThatIllegalArgumentException().isThrownBy(() -> hash.bin(1, 0));
  }

  @Test
  void codesArePinnedForGood() {
    assertThat(pinned(SimpleTabulation.of(42)))
        .containsExactly(0x366B9715F15B3036L, 0x8CA8A3DFF1F2ADB8L, 0x627F7A8ADDBF7647L);
    assertThat(pinned(TwistedTabulation.of(42)))
        .containsExactly(0xD1EF5457AC449127L, 0x9A6D05021E3EED31L, 0x44EAC25DECBD4446L);
    assertThat(pinned(MixedTabulation.of(42)))
        .containsExactly(0x99C54396FFC7AAC8L, 0x2664D69AF5D15EDDL, 0x8C63ACE5ECE84269L);
    assertThat(pinned(SimpleTabulation.ofPolynomial(42, 20)))
        .containsExactly(0xFCA30B8BFFB1FD47L, 0x13769EBF331BEC28L, 0x6FC25FF65486C827L);
  }

  @Test
  void theCallersTablesAreCopied() {
    long[][] tables = new long[8][256];
    var hash = SimpleTabulation.ofTables(tables);
    tables[0][0] = 1;
    assertThat(hash.hash(0)).isZero();
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SimpleTabulation.ofTables(new long[4][256]))
        .withMessageContaining("8 tables");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SimpleTabulation.ofTables(new long[8][257]))
        .withMessageContaining("256 entries");
    for (int independence : new int[] {-1, 1, 2049}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SimpleTabulation.ofPolynomial(1, independence))
          .withMessageContaining("from 2 to 2048");
    }
  }

  private static long[] pinned(KeyHash hash) {
    return LongStream.of(0, -1, 0x0123456789ABCDEFL).map(hash::hash).toArray();
  }

  private static void assertCodes(KeyHash hash, LongUnaryOperator reference) {
    assertThat(Arrays.stream(KEYS).map(hash::hash).toArray())
        .isEqualTo(Arrays.stream(KEYS).map(reference).toArray());
  }

  private static long[][] tables(SplittableRandom seeds, int count) {
    return tables(seeds, count, 256);
  }

  private static long[][] tables(SplittableRandom seeds, int count, int alphabet) {
    long[][] tables = new long[count][];
    Arrays.setAll(tables, i -> Reference.draw(seeds, alphabet));
    return tables;
  }

  private static long tabulate(long[][] tables, long key) {
    long code = 0;
    for (long[] table : tables) {
      code ^= table[(int) (key & (table.length - 1))];
      key = Long.divideUnsigned(key, table.length);
    }
    return code;
  }
}
