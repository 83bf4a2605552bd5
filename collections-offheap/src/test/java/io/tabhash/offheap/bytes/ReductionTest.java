package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.raw.ByteRuns.ARRAY_START;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import io.tabhash.offheap.raw.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("once")
@Tag("tabulated")
class ReductionTest {
  @BeforeAll
  static void reachNativeMemory() {
    Route.require();
  }

  private static long[] reduce(long seed, List<byte[]> keys) {
    var reduction = new Reduction(TableConfig.defaults().seed(seed));
    reduction.prepare();
    return keys.stream().mapToLong(key -> reduction.of(key, ARRAY_START, key.length)).toArray();
  }

  private static void assertDistinct(long seed, List<byte[]> keys) {
    assertThat(Arrays.stream(reduce(seed, keys)).distinct().count()).isEqualTo(keys.size());
  }

  @Test
  void everyByteAndTheLengthCount() {
    List<byte[]> keys = new ArrayList<>();
    for (int length = 0; length <= 330; length++) {
      keys.add(new byte[length]);
      for (int at = 0; at < length; at++) {
        keys.add(withTopBits(length, at));
      }
    }
    assertDistinct(1, keys);
  }

  /** Any sum of whole words times multipliers maps half of these to one value, with every seed. */
  @Test
  void topBitsDoNotCancel() {
    List<byte[]> keys = new ArrayList<>();
    for (int first = 3; first < 512; first += 4) {
      for (int second = 3; second < first; second += 4) {
        keys.add(withTopBits(512, first, second));
      }
    }
    IntStream.range(0, 10).forEach(seed -> assertDistinct(seed, keys));
  }

  @Test
  void theSeedDecidesEveryResult() {
    List<byte[]> keys = IntStream.of(0, 3, 7, 16, 32, 100, 1000).mapToObj(byte[]::new).toList();
    assertThat(reduce(1, keys)).isEqualTo(reduce(1, keys)).doesNotContain(reduce(2, keys));
  }

  private static byte[] withTopBits(int length, int... indices) {
    byte[] key = new byte[length];
    for (int index : indices) {
      key[index] = Byte.MIN_VALUE;
    }
    return key;
  }
}
