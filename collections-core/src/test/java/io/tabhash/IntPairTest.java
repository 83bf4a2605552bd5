package io.tabhash;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("once")
class IntPairTest {
  @Test
  void bothPartsComeBackWhateverTheirSigns() {
    int[] parts = {0, 1, -1, Integer.MIN_VALUE, Integer.MAX_VALUE};
    for (int first : parts) {
      for (int second : parts) {
        long pair = IntPair.pack(first, second);
        assertThat(IntPair.first(pair)).isEqualTo(first);
        assertThat(IntPair.second(pair)).isEqualTo(second);
      }
    }
  }

  /** Users store these keys. */
  @Test
  void theFirstPartIsTheUpperHalf() {
    assertThat(IntPair.pack(2, -1)).isEqualTo(0x2_FFFF_FFFFL);
  }
}
