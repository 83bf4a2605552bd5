package io.tabhash.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeySortTest {
  /** Few letters, one of them the padding, make heads equal, and keys repeat. */
  @Test
  void agreesWithAPlainSortOnKeysThatShareMuch() {
    var random = new SplittableRandom(1);
    for (int round = 0; round < 1000; round++) {
      int shared = random.nextInt(12);
      int rarity = random.nextInt(1, 9);
      var keys = new ArrayList<byte[]>();
      for (int left = round % 260; left > 0; left--) {
        var key = new byte[shared + random.nextInt(14)];
        for (int i = 0; i < key.length; i++) {
          key[i] = (byte) (i < shared ? 7 : random.nextInt(rarity) > 0 ? 0 : random.nextInt(-1, 2));
        }
        keys.add(key);
      }
      Object[] expected = keys.stream().sorted(Arrays::compareUnsigned).toArray();
      assertThat(Arrays.deepEquals(KeySort.ascending(keys).toArray(), expected))
          .as("round %s", round)
          .isTrue();
    }
  }
}
