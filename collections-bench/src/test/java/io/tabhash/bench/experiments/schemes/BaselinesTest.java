package io.tabhash.bench.experiments.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.internal.TableHash;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  private static final long[] EDGES = {
    0, 1, 2, -1, -2, Long.MIN_VALUE, Long.MAX_VALUE, 0xFFFF_FFFFL, 1L << 31, 1L << 32
  };

  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void universalMultiplyShiftMatchesBigInteger() {
    for (long a : words(30)) {
      for (long key : words(30)) {
        BigInteger product = unsigned(a).setBit(0).multiply(unsigned(key));
        assertThat(MultiplyShift.universal64(a).applyAsLong(key)).isEqualTo(bits(product, 0, 64));
        assertThat(MultiplyShift.universal32((int) a).applyAsLong(key))
            .isEqualTo(bits(product, 0, 32) << 32);
      }
    }
  }

  @Test
  void twoIndependentMultiplyShiftMatchesBigInteger() {
    for (long a : words(30)) {
      long b = random.nextLong();
      var top = new MultiplyShift.Pair(a, random.nextLong(), b);
      var bottom = new MultiplyShift.Pair(random.nextLong(), a, random.nextLong());
      for (long key : words(30)) {
        BigInteger line = unsigned(a).multiply(lowHalf(key)).add(unsigned(b));
        assertThat(MultiplyShift.twoIndependent32(a, b).applyAsLong(key))
            .isEqualTo(bits(line, 32, 32) << 32);
        assertThat(MultiplyShift.twoIndependent64(top, bottom).applyAsLong(key))
            .isEqualTo(pairCode(top, key) << 32 | pairCode(bottom, key));
      }
    }
  }

  @Test
  void mersenne61MatchesBigInteger() {
    BigInteger prime = BigInteger.valueOf(Mersenne61.PRIME);
    for (List<BigInteger> coefficients : polynomials(prime)) {
      long[] a = coefficients.stream().mapToLong(BigInteger::longValueExact).toArray();
      var hash = new Mersenne61(a[0], a[1], a[2], a[3], a[4]);
      for (long key : words(30)) {
        BigInteger value = evaluate(coefficients, lowHalf(key)).mod(prime);
        assertThat(hash.applyAsLong(key)).isEqualTo(bits(value, 0, 32) << 32);
      }
    }
  }

  @Test
  void mersenne89MatchesBigInteger() {
    for (List<BigInteger> coefficients : polynomials(Mersenne89.PRIME)) {
      var hash = new Mersenne89(coefficients);
      for (long key : words(30)) {
        BigInteger value = evaluate(coefficients, unsigned(key)).mod(Mersenne89.PRIME);
        assertThat(hash.applyAsLong(key)).isEqualTo(bits(value, 0, 64));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void thorupZhangMatchesAPlainMatrixProduct(int characters) {
    long[] codes = random.longs(256L * characters).toArray();
    long[] derived = random.longs((characters - 1L) * ThorupZhang.DERIVED_VALUES).toArray();
    var hash = new ThorupZhang(codes, derived);
    for (long key : words(500)) {
      long expected = 0;
      for (int i = 0; i < characters; i++) {
        expected ^= codes[256 * i + character(key, i)];
      }
      for (int j = 0; j < characters - 1; j++) {
        expected ^= derived[ThorupZhang.DERIVED_VALUES * j + derivedCharacter(key, characters, j)];
      }
      assertThat(characters == 4 ? hash.code32(key) : hash.code64(key))
          .isEqualTo(characters == 4 ? expected >>> 32 << 32 : expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void fourKeysInARectangleCancelUnderSimpleTabulationOnly(int width) {
    for (int high = 8; high < width; high += 8) {
      assertThat(rectangle(Scheme.SIMPLE.draw(width, high), high)).isZero();
      assertThat(rectangle(Scheme.THORUP_ZHANG.draw(width, high), high)).isNotZero();
      assertThat(rectangle(Scheme.MERSENNE.draw(width, high), high)).isNotZero();
    }
  }

  @Test
  void theTablesHashIsTheLibrarys() {
    LongUnaryOperator scheme = Scheme.TABLE_HASH.draw(64, 5);
    TableHash library = TableHash.seeded(5);
    for (long key : words(500)) {
      assertThat(scheme.applyAsLong(key)).isEqualTo((long) library.code(key) << 32);
    }
  }

  @Test
  void fastutilsMixerPicksTheSlotThatFastutilDoes() {
    LongUnaryOperator hash = Scheme.FASTUTIL.draw(64, 0);
    Map<Long, Long> keyBySlot = new TreeMap<>(Collections.reverseOrder());
    random
        .longs(50)
        .forEach(
            key -> keyBySlot.put(hash.applyAsLong(key) >>> Scheme.FASTUTIL.shift(10) & 1023, key));
    var set = new LongOpenHashSet(512, 0.5f);
    set.addAll(keyBySlot.values());
    assertThat(set.toLongArray()).containsExactly(keyBySlot.values().toArray(Long[]::new));
  }

  @Test
  void cubesHoldEveryCombinationOfSmallCharacters() {
    assertThat(Keys.cube(3, 3).values())
        .containsExactly(0, 1, 0x100, 0x101, 0x10000, 0x10001, 0x10100, 0x10101);
    Keys cube = Keys.cube(20, 4);
    assertThat(cube.name()).isEqualTo("[32]^4");
    assertThat(cube.values()).isSorted().endsWith(0x1F1F1F1EL, 0x1F1F1F1FL).hasSize(1 << 20);
  }

  private static long rectangle(LongUnaryOperator hash, int high) {
    return LongStream.of(0, 1, 1L << high, 1L << high | 1).map(hash).reduce(0, (a, b) -> a ^ b);
  }

  /** Congruent to 8 more than the key's product with column j of the matrix 1 / (i + j + 1). */
  private static int derivedCharacter(long key, int characters, int j) {
    BigInteger prime = BigInteger.valueOf(ThorupZhang.PRIME);
    int sum = 0;
    for (int i = 0; i < characters; i++) {
      int entry = BigInteger.valueOf(i + j + 1).modInverse(prime).intValue();
      sum += character(key, i) * entry % ThorupZhang.PRIME;
    }
    int folded = sum % 256 + 8 - sum / 256;
    assertThat((sum + 8 - folded) % ThorupZhang.PRIME).isZero();
    return folded;
  }

  private static int character(long key, int position) {
    return (int) (key >>> (8 * position)) & 255;
  }

  private static long pairCode(MultiplyShift.Pair pair, long key) {
    BigInteger left = unsigned(pair.a1()).add(lowHalf(key));
    BigInteger right = unsigned(pair.a2()).add(lowHalf(key >>> 32));
    return bits(left.multiply(right).add(unsigned(pair.b())), 32, 32);
  }

  /** Coefficients that are random or extreme, so that some values land on the prime itself. */
  private List<List<BigInteger>> polynomials(BigInteger prime) {
    List<BigInteger> extremes =
        List.of(BigInteger.ZERO, BigInteger.ONE, prime.subtract(BigInteger.ONE));
    List<List<BigInteger>> polynomials = new ArrayList<>();
    for (int digits = 0; digits < 243; digits++) {
      polynomials.add(
          IntStream.iterate(digits, rest -> rest / 3)
              .limit(5)
              .mapToObj(rest -> extremes.get(rest % 3))
              .toList());
      polynomials.add(random.longs(5).mapToObj(word -> unsigned(word).pow(3).mod(prime)).toList());
    }
    return polynomials;
  }

  private static BigInteger evaluate(List<BigInteger> coefficients, BigInteger x) {
    return IntStream.range(0, coefficients.size())
        .mapToObj(i -> coefficients.get(i).multiply(x.pow(i)))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private long[] words(int randomOnes) {
    return LongStream.concat(LongStream.of(EDGES), random.longs(randomOnes)).toArray();
  }

  private static BigInteger unsigned(long word) {
    return new BigInteger(Long.toUnsignedString(word));
  }

  private static BigInteger lowHalf(long word) {
    return unsigned(word & 0xFFFF_FFFFL);
  }

  private static long bits(BigInteger value, int from, int count) {
    return value.shiftRight(from).mod(BigInteger.ONE.shiftLeft(count)).longValue();
  }
}
