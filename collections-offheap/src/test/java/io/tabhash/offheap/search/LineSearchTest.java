package io.tabhash.offheap.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.Memory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each path finds the first equal key, and looks at no more than the keys. */
class LineSearchTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void amongLongs(int keys) {
    useVectorsIfAny(keys, Long.BYTES, 0);
    Block line = Block.allocate(LineSearchTest.class, Memory.LINE, null);
    long key = Long.MIN_VALUE + 5;
    for (int matches = 0; matches < 1 << 8; matches++) {
      for (int i = 0; i < 8; i++) {
        long nearMiss =
            key ^ (1L << (i % 2 == 0 ? i : 63 - i)); // two such have equal halves side by side
        LongKeys.put(line.address() + 8L * i, (matches >> i & 1) != 0 ? key : nearMiss);
      }
      assertThat(LongKeys.indexOf(line.address(), keys, key)).isEqualTo(first(matches, keys));
    }
    line.free();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16})
  void amongInts(int keys) {
    useVectorsIfAny(keys, Integer.BYTES, 0);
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

  @ParameterizedTest
  @ValueSource(ints = {Integer.BYTES, Long.BYTES})
  void aStoreChangesOneValueAlone(int bytes) {
    assumeTrue(VectorChoice.ENABLED, "the scalar path has no such store");
    useVectorsIfAny(4, Long.BYTES, bytes);
    Block line = Block.allocate(LineSearchTest.class, Memory.LINE, null);
    long values = line.address() + Memory.LINE / 2;
    for (int index = 0; index < Memory.LINE / 2 / bytes; index++) {
      line.zero(0, Memory.LINE);
      if (bytes == Long.BYTES) {
        LongValues.set(values, index, -1);
      } else {
        IntValues.set(values, index, -1);
      }
      for (int offset = 0; offset < Memory.LINE; offset++) {
        boolean set = offset / bytes == Memory.LINE / 2 / bytes + index;
        assertEquals(set ? -1 : 0, Memory.getByte(line.address() + offset));
      }
    }
    line.free();
  }

  private static void useVectorsIfAny(int keys, int keyBytes, int valueBytes) {
    if (VectorChoice.ENABLED) {
      SearchWarmUp.request(keys, keyBytes, valueBytes);
      assertThat(Steps.runsVectors(keys, keyBytes)).isTrue();
    }
  }

  private static int first(int matches, int keys) {
    return Math.min(Integer.numberOfTrailingZeros(matches), keys);
  }
}
