package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keys chosen to collide make a table draw a new hash, at the same size. */
class ReseedTest {
  @Every.TypeInMemory
  @Tag("slow")
  void crowdedKeysCauseAReseedAndNoGrowth(TableType type) {
    for (TableConfig config : List.of(SEEDED, TableConfig.defaults())) {
      try (Subject subject = type.create(config.expectedSize(150 * type.slots()))) {
        int capacity = subject.table.capacity();
        long[] keys = Internals.keysAt(subject, 3, 60 * type.slots());
        subject.addEach(keys);

        TableStats stats = subject.table.stats();
        assertThat(stats.reseeds()).isEqualTo(1);
        assertThat(stats.resizes()).isZero();
        assertThat(stats.meanProbeLines()).isLessThan(1.6);
        assertThat(subject.table.capacity()).isEqualTo(capacity);
        checkInvariants(subject, keys);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = TableType.class,
      mode = EnumSource.Mode.MATCH_ALL,
      names = "LONG.*(LINEAR|CUCKOO).*")
  void aLeakedSeedCostsLittle(TableType type) {
    try (Subject crowded = type.create();
        Subject plain = type.create()) {
      long[] keys = Internals.fullCollisions(crowded, 10_000);
      assertThat(work(() -> crowded.addEach(keys)))
          .isLessThan(2 * work(() -> plain.addEach(type.randomKeys(keys.length))));
      assertThat(crowded.table.capacity()).isEqualTo(plain.table.capacity());
      checkInvariants(crowded, keys);
    }
  }

  /** A seeded table's order would change with a reseed, and one key's bad luck is no reason. */
  @Every.LinearType
  @Tag(TableType.TABULATED)
  void aFewUnluckyKeysThatComeAndGoCauseNone(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(150 * type.slots()))) {
      long[] run = Internals.keysAt(subject, 3, 15 * type.slots() + 8);
      long other = Internals.keysAt(subject, 100, 1)[0];
      for (long key : run) {
        subject.add(key);
        for (int i = 0; i < 10; i++) { // short probes, so that the run builds up unnoticed
          subject.add(other);
          subject.remove(other);
        }
      }
      for (int i = 0; i < 20_000; i++) {
        long key = run[run.length - 1 - i % 8];
        subject.remove(key);
        subject.add(key);
      }
      assertThat(subject.table.stats().maxProbeLines()).isGreaterThan(15);
      assertThat(subject.table.stats().reseeds()).isZero();
    }
  }

  @Every.CuckooType
  void insertionsThatKeepFailingNeverDoubleTheTable(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(60 * type.slots()))) {
      long bytes = subject.table.offHeapBytes();
      for (int round = 0; round < 12; round++) {
        subject.addEach(Internals.keysAt(subject, round, 2 * type.slots() + 1));
      }
      assertThat(subject.table.stats().reseeds()).isEqualTo(12);
      assertThat(subject.table.offHeapBytes()).isEqualTo(bytes);
      checkInvariants(subject, subject.keys().toArray());
    }
  }

  /** Near its limit a search for room passes many buckets before it gives up. */
  @Every.CuckooType
  void aSearchThatFailsOnItsWayLosesNoKey(TableType type) {
    int failures = 0;
    for (int seed = 0; seed < 10; seed++) {
      try (Subject subject = type.create(SEEDED.seed(seed).expectedSize(12 * type.slots()))) {
        Map<Long, Long> expected = new HashMap<>();
        long[] corner = Internals.keysWithin(subject, 3, 7 * type.slots());
        try (var unused = Internals.failAllocationsAbove(0)) {
          for (long key : corner) {
            try {
              subject.add(key);
              expected.put(key, type.valueFor(key));
            } catch (OutOfMemoryError noRebuild) {
              failures++;
              checkInvariants(subject, expected);
            }
          }
        }
        subject.addEach(corner);
        checkInvariants(subject, corner);
      }
    }
    assertThat(failures).isGreaterThanOrEqualTo(10 * type.slots());
  }

  @Every.CuckooType
  void aLookupReadsAtMostTwoLines(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(5000).loadFactor(0.95))) {
      subject.addEach(type.randomKeys(subject.table.capacity()));
      long hashAndValue = 64;
      for (long key : type.randomKeys(10_000)) {
        assertThat(work(() -> subject.get(key))).isLessThanOrEqualTo(2 * 64 + hashAndValue);
      }
      assertThat(subject.table.stats().maxProbeLines()).isEqualTo(2);
    }
  }
}
