package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import io.tabhash.offheap.Expiring.Kind;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of table through many laps of a service's life, with keys arriving all the time. */
@Tag("once")
@Tag("slow")
@Tag("anyJdk")
class ExpirySoakTest {
  private static final String LINEAR = "io.tabhash.offheap.Expiring#linear";
  private static final String CUCKOO = "io.tabhash.offheap.Expiring#cuckoo";

  private static final int SLOTS = 1 << 13;
  private static final int CAPACITY = SLOTS * 3 / 4;
  private static final TableConfig FIXED = SEEDED.expectedSize(CAPACITY).maxSize(CAPACITY);
  private static final int LIFETIME = 1500;
  private static final int LAPS = 20;

  /** A lap takes as many puts as the table has slots, and the load settles at 0.68. */
  @ParameterizedTest
  @MethodSource(LINEAR)
  void aLinearTableStaysLevelAtASteadyRate(Kind kind) {
    try (Expiring table = kind.apply(FIXED)) {
      soak(
          table,
          () -> putAndSweep(table, 64),
          () -> {
            assertEven(table);
            assertThat(table.oldest()).isLessThanOrEqualTo(LIFETIME + SLOTS);
            assertThat(table.table.size())
                .isBetween(LIFETIME + SLOTS / 2 - 400, LIFETIME + SLOTS / 2 + 200);
          });
      assertThat(table.now).as("no lap was restarted").isEqualTo((long) LAPS * SLOTS);
    }
  }

  /** A lap then replaces twice the entries that have expired on average. */
  @ParameterizedTest
  @MethodSource(LINEAR)
  void aLinearTableStaysLevelWhenSweptOnlyOnceFull(Kind kind) {
    try (Expiring table = kind.apply(FIXED)) {
      soak(
          table,
          () -> putMakingRoom(table, CAPACITY, LIFETIME),
          () -> {
            assertEven(table);
            assertThat(table.oldest()).isLessThan(3 * CAPACITY);
          });
    }
  }

  /** An insertion may displace an entry to behind the sweep, but few escape lap after lap. */
  @ParameterizedTest
  @MethodSource(CUCKOO)
  @Tag(TableType.TABULATED)
  void aCuckooTableStaysLevelAtASteadyRate(Kind kind) {
    try (Expiring table = kind.apply(FIXED)) {
      soak(table, () -> putAndSweep(table, 80), () -> assertFewEscape(table, LIFETIME, CAPACITY));
    }
  }

  @ParameterizedTest
  @MethodSource(CUCKOO)
  @Tag(TableType.TABULATED)
  void aCuckooTableStaysLevelWhenSweptOnlyOnceFull(Kind kind) {
    try (Expiring table = kind.apply(FIXED)) {
      soak(
          table,
          () -> putMakingRoom(table, CAPACITY, LIFETIME),
          () -> assertFewEscape(table, LIFETIME, 2 * (CAPACITY - LIFETIME)));
    }
  }

  /** The lap's chunks were cut for a far smaller table. */
  @ParameterizedTest
  @CsvSource({"5, 1", "100, 16", "3000, 256", "10000, 256", "20000, 256", "40000, 256"})
  @Tag(TableType.TABULATED)
  void aLapThatBeganBeforeTheTableGrewCrowdsNothing(int sizeThen, int firstSlice) {
    int capacity = 16 * CAPACITY;
    try (var table = Expiring.of(TableType.LONG_LONG_LINEAR_MAP.create(SEEDED.maxSize(capacity)))) {
      table.put(sizeThen);
      table.sweep(firstSlice, 0);
      for (int step = 0; step < 30; step++) {
        for (int i = 0; i < capacity / 10; i++) {
          putMakingRoom(table, capacity, 0);
        }
        assertThat(table.table.stats().meanProbeLines()).isLessThan(2.3);
        assertThat(table.table.stats().maxProbeLines()).isLessThan(100);
      }
      assertThat(table.table.stats().reseeds()).isZero();
      assertThat(table.table.sweepLaps()).isPositive();
    }
  }

  /** Two policies take turns, so every other slice finds little to remove. */
  @Test
  void slicesThatAlternateCrowdNothing() {
    try (var table = Expiring.of(TableType.LONG_LONG_LINEAR_MAP.create(FIXED))) {
      Runnable step =
          () -> {
            while (table.table.size() == CAPACITY) {
              table.sweep(8, 0);
              table.sweep(8, CAPACITY - 2);
            }
            table.put(1);
          };
      soak(table, step, () -> assertEven(table));
    }
  }

  /** The table grows for ever, since the slices are too small for the rate. */
  @ParameterizedTest
  @CsvSource({"128, 0", "96, 0", "256, 1000000"})
  void lapsEndInATableThatKeepsGrowing(int putsPerSlice, int lifetime) {
    try (var table = Expiring.of(TableType.LONG_LONG_LINEAR_MAP.create())) {
      long lapsWhileSmall = 0;
      while (table.now < 600_000) {
        table.put(putsPerSlice);
        table.sweep(64, lifetime);
        lapsWhileSmall = table.now < 2000 ? table.table.sweepLaps() : lapsWhileSmall;
      }
      assertThat(table.table.sweepLaps()).isGreaterThan(lapsWhileSmall);
      assertEven(table);
    }
  }

  /** That empties one end of any table, which only a new hash can level. */
  @ParameterizedTest
  @MethodSource(LINEAR)
  void evictingTheFirstEntriesOfEachCursorKeepsProbesShort(Kind kind) {
    assertEvictionKeepsProbesShort(kind, CAPACITY / 8, 1);
    assertEvictionKeepsProbesShort(kind, CAPACITY, 4);
    assertEvictionKeepsProbesShort(kind, CAPACITY, 1);
  }

  private static void assertEvictionKeepsProbesShort(Kind kind, int capacity, int evictions) {
    try (Expiring table = kind.apply(SEEDED.expectedSize(capacity).maxSize(capacity))) {
      var means = new DoubleSummaryStatistics();
      for (int step = 0; step < 100; step++) {
        evictAndPut(table, capacity, evictions, capacity / 10);
        means.accept(table.table.stats().meanProbeLines());
        assertThat(table.table.stats().maxProbeLines()).isLessThan(400);
      }
      assertThat(means.getAverage()).isLessThan(3);
      assertThat(means.getMax()).isLessThan(10);
      if (table.table instanceof LongLongConcurrentMap
          || table.table instanceof LongLongMappedMap) { // whose cursors take turns
        assertThat(table.table.stats().reseeds()).isZero();
      } else {
        assertThat(table.table.stats().reseeds()).isBetween(5L, 100L);
      }
      assertThat(table.table.stats().resizes()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource(CUCKOO)
  @Tag(TableType.TABULATED)
  void thatMakesNoCuckooTableGrow(Kind kind) {
    try (Expiring table = kind.apply(FIXED)) {
      long bytes = table.table.offHeapBytes();
      evictAndPut(table, CAPACITY, 4, 5 * CAPACITY);
      assertThat(table.table.offHeapBytes()).isEqualTo(bytes);
      assertThat(table.ages().distinct().count()).isEqualTo(table.table.size());
      assertThat(table.table.stats().reseeds()).isLessThan(50);
    }
  }

  private static void evictAndPut(Expiring table, int capacity, int evictions, int puts) {
    for (int i = 0; i < puts; i++) {
      if (table.table.size() == capacity) {
        table.evict(evictions);
      }
      table.put(1);
    }
  }

  private static void putAndSweep(Expiring table, int maxSlots) {
    table.put(64);
    table.sweep(maxSlots, LIFETIME);
  }

  private static void putMakingRoom(Expiring table, int capacity, int lifetime) {
    for (long laps = table.table.sweepLaps(); table.table.size() == capacity; ) {
      assertTrue(table.table.sweepLaps() < laps + 2, "a whole lap makes room");
      table.sweep(256, lifetime);
    }
    table.put(1);
  }

  /** Repeats a step, and from the third lap on checks the table some times in each. */
  private static void soak(Expiring table, Runnable step, Runnable check) {
    long bytes = table.fixedBytes();
    long cellBytes = table.table instanceof BytesMap ? 36L * CAPACITY - 1 : 0;
    long checks = 0;
    for (long next = 3L * SLOTS; table.table.sweepLaps() < LAPS; ) {
      step.run();
      if (table.now >= next) {
        assertThat(table.now).as("laps keep ending").isLessThan(3L * LAPS * CAPACITY);
        assertThat(table.fixedBytes()).isEqualTo(bytes);
        assertThat(table.table.offHeapBytes() - bytes).isLessThanOrEqualTo(cellBytes);
        check.run();
        checks++;
        next += SLOTS / 3;
      }
    }
    assertThat(checks).isGreaterThan(LAPS);
    assertThat(table.table.stats().reseeds()).isZero();
  }

  private static void assertEven(Expiring table) {
    TableStats stats = table.table.stats();
    assertThat(stats.meanProbeLines()).isLessThan(2);
    assertThat(stats.maxProbeLines()).isLessThan(50);
    assertThat(stats.reseeds()).isZero();
  }

  private static void assertFewEscape(Expiring table, int lifetime, int putsPerLap) {
    assertThat(table.table.stats().maxProbeLines()).isEqualTo(2);
    assertThat(table.oldest()).isLessThan(lifetime + 12L * putsPerLap);
    assertThat(table.ages().filter(age -> age > lifetime + 2L * putsPerLap).count())
        .isLessThan(table.table.size() / 10);
  }
}
