package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tabhash.TableStats;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Keys with structure behave as random ones do, and never trouble a table into a reseed. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
@Tag("anyJdk")
class KeyShapeTest {
  @Every.Type
  void everyShapeIsPlacedLikeRandomKeys(TableType type) {
    assertPlacedLikeRandomKeys(type, 45_000);
  }

  @Test
  void thatHoldsForAMillionKeys() {
    assertPlacedLikeRandomKeys(TableType.LONG_LONG_LINEAR_MAP, 1_000_000);
  }

  @Every.ProbingType
  void randomKeysCauseNoReseedWhateverTheSeedAndLoad(TableType type) {
    long[] keys = type.randomKeys(4000);
    for (double load : new double[] {0.1, 0.5, 0.75, 0.9, 0.95}) {
      for (int seed = 0; seed < 10; seed++) {
        try (Subject subject = type.create(SEEDED.seed(seed).loadFactor(load))) {
          subject.addEach(keys);
          assertThat(subject.table.stats().reseeds()).as("load %s", load).isZero();
        }
      }
    }
  }

  @Every.CuckooType
  void hypercubesFitInTheMemoryThatRandomKeysNeed(TableType type) {
    boolean fullSize = type == TableType.LONG_LONG_CUCKOO_MAP;
    long[] wide = fullSize ? cube(5, 4) : cube(4, 4);
    long[] deep = fullSize ? cube(3, 7) : cube(2, type.keyBytes);
    for (long[] keys : List.of(wide, deep)) {
      try (Subject subject = type.create(SEEDED.expectedSize(keys.length))) {
        long bytes = subject.table.offHeapBytes();
        subject.addBatch(keys);
        assertThat(subject.countPresent(keys)).isEqualTo(keys.length);
        assertThat(subject.table.offHeapBytes()).isEqualTo(bytes);
      }
    }
  }

  private static void assertPlacedLikeRandomKeys(TableType type, int size) {
    TableStats random = statsOf(type, type.randomKeys(size));
    KeyShapes.of(type, size)
        .forEach(
            (name, shape) -> {
              TableStats stats =
                  statsOf(type, LongStream.range(0, size).map(shape).map(type::key).toArray());
              assertThat(stats.meanProbeLines())
                  .as(name)
                  .isCloseTo(random.meanProbeLines(), withinPercentage(5));
              assertThat(stats.maxProbeLines()).as(name).isLessThan(3 * random.maxProbeLines() + 3);
              assertThat(stats.resizes()).as(name).isEqualTo(random.resizes());
              assertThat(stats.reseeds()).as(name).isLessThanOrEqualTo(type.isCuckoo() ? 1 : 0);
            });
  }

  private static TableStats statsOf(TableType type, long[] keys) {
    try (Subject subject = type.create()) {
      subject.addBatch(keys);
      assertThat(subject.size()).isEqualTo(keys.length);
      return subject.table.stats();
    }
  }

  /** {@return all keys that have only these low bits in each of their low bytes} */
  private static long[] cube(int bits, int bytes) {
    return LongStream.range(0, 1L << (bits * bytes)).map(i -> KeyShapes.spread(i, bits)).toArray();
  }
}
