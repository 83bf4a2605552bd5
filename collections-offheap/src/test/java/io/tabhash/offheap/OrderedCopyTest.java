package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under one hash, filling a smaller table in a larger one's order would be quadratic. */
@Tag("once")
@Tag("anyJdk")
class OrderedCopyTest {
  @Every.Type
  @Tag("slow")
  void anOrderedCopyCostsAtMostTwiceAShuffledOne(TableType type) {
    for (int size : new int[] {1500, 3000, 9000, 24_000, 40_000}) {
      assertCopiesAreLevel(type, SEEDED, size, 0, size / 3, size);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.85, 0.9, 0.95})
  void thatHoldsAtOtherLoadFactors(double load) {
    for (int size : new int[] {700, 3000, 9000, 24_000, 100_000}) {
      assertCopiesAreLevel(TableType.LONG_LONG_LINEAR_MAP, SEEDED.loadFactor(load), size, 0);
    }
  }

  @Test
  @Tag("slow")
  void thatHoldsForAMillionKeys() {
    assertCopiesAreLevel(TableType.LONG_LONG_LINEAR_MAP, SEEDED, 1_150_000, 0);
  }

  @Every.ProbingType
  void thatHoldsWithoutSeeds(TableType type) {
    assertCopiesAreLevel(type, TableConfig.defaults(), 40_000, 0);
  }

  private static void assertCopiesAreLevel(
      TableType type, TableConfig config, int size, int... expectedSizes) {
    long[] shuffled = type.randomKeys(size);
    long[] ordered;
    try (Subject source = type.create(config)) {
      source.addBatch(shuffled);
      ordered = source.keys().toArray();
    }
    for (int expectedSize : expectedSizes) {
      TableConfig target = config.expectedSize(expectedSize);
      assertThat((double) fill(type, target, ordered) / fill(type, target, shuffled))
          .as("ordered over shuffled work, for %d keys and %s", size, target)
          .isLessThan(2);
    }
  }

  private static long fill(TableType type, TableConfig config, long[] keys) {
    try (Subject subject = type.create(config)) {
      long work = work(() -> subject.addEach(keys));
      assertThat(subject.countPresent(keys)).isEqualTo(keys.length);
      return work;
    }
  }

  /** A sweep and a walk have different orders, and either may make a same-seeded copy reseed. */
  @Every.Type
  void aCopyInAnyOrderIsWalkedAndSweptInLinearWork(TableType type) {
    assertScansAreLevel(type, type.isConcurrent() ? 60_000 : 10_000);
  }

  @Test
  @Tag("slow")
  @Tag(TableType.TABULATED)
  void soIsOneOfAMillionKeys() {
    assertScansAreLevel(TableType.LONG_LONG_CONCURRENT_MAP, 1_000_000);
  }

  private static void assertScansAreLevel(TableType type, int size) {
    try (Subject source = type.filledWith(type.randomKeys(size));
        Subject byWalk = type.create();
        Subject bySweep = type.create()) {
      long usual = scan(source);
      source.forEach(byWalk::put);
      source.sweep(
          Integer.MAX_VALUE,
          (key, value) -> {
            bySweep.put(key, value);
            return true;
          });
      for (Subject copy : List.of(byWalk, bySweep)) {
        assertThat(copy.size()).isEqualTo(size);
        assertThat(scan(copy)).isLessThan(12 * usual);
      }
    }
  }

  /** {@return the work of each way to visit all entries, after checking that each does} */
  private static long scan(Subject subject) {
    long[] visits = {0};
    long work =
        work(
            () -> {
              subject.forEach((key, value) -> visits[0]++);
              subject.removeIf((key, value) -> visits[0]++ < 0);
              for (Subject.Cursor cursor = subject.cursor(); cursor.moveNext(); ) {
                visits[0]++;
              }
              for (long laps = subject.table.sweepLaps(); subject.table.sweepLaps() == laps; ) {
                subject.sweep(64, (key, value) -> visits[0]++ < 0);
              }
            });
    assertThat(visits[0]).isEqualTo(4L * subject.size());
    return work;
  }
}
