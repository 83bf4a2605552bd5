package io.tabhash.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("once")
class TableHashTest {
  @Test
  void aSeedPinsTheCodes() {
    TableHash hash = TableHash.seeded(42);
    assertThat(Arrays.hashCode(IntStream.range(-500, 500).map(hash::code).toArray()))
        .isEqualTo(1914874526);
  }

  @Test
  void multipliersAreOddAndDifferFromTableToTable() {
    List<Long> multipliers = new ArrayList<>();
    for (int seed = 0; seed < 100; seed++) {
      multipliers.add(TableHash.seeded(seed).multiplier());
      multipliers.add(TableHash.drawnFrom(Seeds.random()).multiplier());
    }
    assertThat(multipliers).doesNotHaveDuplicates().allMatch(multiplier -> (multiplier & 1) == 1);
  }

  @Test
  void aCodeTabulatesTheTopHalfOfTheProduct() {
    TableHash hash = TableHash.seeded(1);
    long inverse =
        BigInteger.valueOf(hash.multiplier()).modInverse(BigInteger.ONE.shiftLeft(64)).longValue();
    int expected = 0;
    for (int position = 0; position < TableHash.CHARACTERS; position++) {
      expected ^= hash.number(position, 2 * position + 1);
    }
    assertThat(hash.code(0xFDB97531_00000000L * inverse)).isEqualTo(expected);
    assertThat(hash.code(0xFDB97531_FFFFFFFFL * inverse)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 32, 48})
  void keysWithAStrideFillTheBinsEvenly(int shift) {
    TableHash hash = TableHash.seeded(7);
    int[] bins = new int[64];
    LongStream.range(0, 1 << 16).forEach(i -> bins[hash.code(i << shift) >>> 26]++);
    assertThat(Arrays.stream(bins)).allMatch(count -> Math.abs(count - 1024) < 6 * 32);
  }
}
