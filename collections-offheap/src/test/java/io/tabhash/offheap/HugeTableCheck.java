package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.LongLongMap;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Needs 13 GiB of memory, so only {@code mvn -Phuge -pl collections-offheap -am test} runs it. */
class HugeTableCheck {
  private static final int ENTRIES = 300_000_000;
  private static final int BATCH = 10_000;

  @Test
  void aLinearMapGrowsFromEmptyTo300MillionEntries() {
    fillAndReadBack(new LongLongLinearMap());
  }

  @Test
  void aCuckooMapHolds300MillionEntries() {
    fillAndReadBack(new LongLongCuckooMap(ENTRIES));
  }

  private static void fillAndReadBack(LongLongMap map) {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(64L << 20);
    try (map) {
      for (long first = 0; first < ENTRIES; first += BATCH) {
        map.putAll(keys(first), indices(first));
      }
      assertThat(map.size()).isEqualTo(ENTRIES);
      assertThat(map.offHeapBytes()).isGreaterThan(1L << 32);

      long[] values = new long[BATCH];
      for (long first = 0; first < ENTRIES; first += BATCH) {
        assertThat(map.getAll(keys(first), values)).isEqualTo(BATCH);
        assertThat(Arrays.mismatch(values, indices(first))).isEqualTo(-1);
      }
      assertThat(map.getAll(keys(ENTRIES), values)).isZero();
      assertThat(Arrays.stream(keys(0)).map(map::remove))
          .isEqualTo(Arrays.stream(indices(0)).boxed().toList());
      assertThat(map.values().sum()).isEqualTo(sumBelow(ENTRIES) - sumBelow(BATCH));
      System.out.println(
          map.getClass().getSimpleName() + ": " + map.offHeapBytes() + " bytes, " + map.stats());
    }
    assertThat(OffHeap.liveBytes()).isZero();
  }

  private static long[] keys(long first) {
    long[] keys = indices(first);
    Arrays.setAll(keys, i -> keys[i] * 0x9E3779B97F4A7C15L);
    return keys;
  }

  private static long[] indices(long first) {
    long[] indices = new long[BATCH];
    Arrays.setAll(indices, i -> first + i);
    return indices;
  }

  private static long sumBelow(long n) {
    return n * (n - 1) / 2;
  }
}
