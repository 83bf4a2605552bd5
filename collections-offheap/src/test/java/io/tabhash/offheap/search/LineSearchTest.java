package io.tabhash.offheap.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.Memory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each path finds the first equal key, and looks at no more than the keys. */
class LineSearchTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void amongLongs(int keys) {
    Block line = Block.allocate(LineSearchTest.class, Memory.LINE, null);
    long key = Long.MIN_VALUE + 5;
    for (int matches = 0; matches < 1 << 8; matches++) {
      for (int i = 0; i < 8; i++) {
        long nearMiss = key ^ (1L << (9 * i));
        LongKeys.put(line.address() + 8L * i, (matches >> i & 1) != 0 ? key : nearMiss);
      }
      assertThat(LongKeys.indexOf(line.address(), keys, key)).isEqualTo(first(matches, keys));
    }
    line.free();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16})
  void amongInts(int keys) {
    Block line = Block.allocate(LineSearchTest.class, Memory.LINE, null);
    int key = Integer.MIN_VALUE + 5;
    for (int matches = 0; matches < 1 << 16; matches++) {
      for (int i = 0; i < 16; i++) {
        int nearMiss = key ^ (2 << (2 * i));
        IntKeys.put(line.address() + 4L * i, (matches >> i & 1) != 0 ? key : nearMiss);
      }
      assertEquals(first(matches, keys), IntKeys.indexOf(line.address(), keys, key));
    }
    line.free();
  }

  private static int first(int matches, int keys) {
    return Math.min(Integer.numberOfTrailingZeros(matches), keys);
  }
}
