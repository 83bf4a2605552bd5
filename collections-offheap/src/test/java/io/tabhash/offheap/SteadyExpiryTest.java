package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Services at full size. Keys are random, and each value is the number of the put that wrote it.
 */
@Tag("once")
@Tag("slow")
@Tag("anyJdk")
class SteadyExpiryTest {
  private static final TableConfig SEEDED = TableConfig.defaults().seed(1);

  private final SplittableRandom keys = new SplittableRandom(1);
  private long puts;

  @ParameterizedTest
  @CsvSource({"150000, 15000, 1500000, 5", "786432, 78643, 4000000, 2"})
  void aFullTableMakesRoomBySweeping(int capacity, int lifetime, int total, int laps) {
    try (var map = new LongLongLinearMap(SEEDED.expectedSize(capacity).maxSize(capacity))) {
      while (puts < total) {
        while (map.size() == capacity) {
          sweep(map, lifetime);
        }
        put(map, 1);
      }
      assertThat(map.sweepLaps()).isEqualTo(laps);
      assertEven(map);
    }
  }

  @Test
  void aTableWithoutACapSettles() {
    try (var map = new LongLongLinearMap(SEEDED)) {
      while (puts < 3_000_000) {
        put(map, 210);
        sweep(map, 10_000);
      }
      assertThat(map.size()).isBetween(22_500, 24_000);
      assertEven(map);
    }
  }

  @Test
  void aCappedTableNeverFills() {
    try (var map = new LongLongLinearMap(SEEDED.maxSize(98_304))) {
      while (puts < 3_000_000) {
        put(map, 192);
        sweep(map, 30_000);
      }
      assertThat(map.size()).isBetween(78_000, 80_000);
      assertEven(map);
    }
  }

  private void put(LongLongMap map, int count) {
    for (int i = 0; i < count; i++) {
      map.put(keys.nextLong(), ++puts);
    }
  }

  private void sweep(LongLongMap map, int lifetime) {
    map.sweep(256, (key, put) -> put < puts - lifetime);
  }

  private static void assertEven(LongLongMap map) {
    assertThat(map.stats().reseeds()).isZero();
    assertThat(map.stats().maxProbeLines()).isLessThan(50);
  }
}
