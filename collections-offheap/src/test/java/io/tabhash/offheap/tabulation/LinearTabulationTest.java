package io.tabhash.offheap.tabulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.internal.TableHash;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.Memory;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearTabulationTest {
  private static final long BASE = 0x7F00_FFFF_FFC0L;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 15, 16, 17, 100, 256})
  void singleAndBatchCodesAreThoseOfTableHash(int count) {
    TableHash hash = TableHash.seeded(count);
    Block tabulation = Block.allocate(LinearTabulationTest.class, LinearTabulation.BYTES, null);
    LinearTabulation.fill(tabulation.address(), hash);
    var random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      long[] keys = random.longs(count).toArray();
      long[] homes = Arrays.copyOf(keys, 256);
      int shift = round % 33;
      if (VectorChoice.BITS >= 512) {
        LinearTabulation.vectorHomes(
            tabulation.address(), hash.multiplier(), BASE, shift, homes, count);
      }
      for (int i = 0; i < count; i++) {
        long code = Integer.toUnsignedLong(hash.code(keys[i]));
        assertEquals(
            code, LinearTabulation.code(tabulation.address(), keys[i] * hash.multiplier()));
        if (VectorChoice.BITS >= 512) {
          assertEquals(BASE + Memory.LINE * (code >>> shift), homes[i]);
        }
      }
    }
    tabulation.free();
  }
}
