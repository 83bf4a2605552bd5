package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.tabhash.TableConfig;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

@Tag("once")
class FailedAllocationTest {
  /** Draws the shared tabulations, and lets the reclaimer finish with other tests' tables. */
  @BeforeAll
  static void settle() {
    for (TableType type : TableType.inMemory()) {
      type.create(TableConfig.defaults()).close();
    }
    Collector.collectDroppedTables();
  }

  @Every.TypeInMemory
  void aConstructorLeaksNothingWhicheverBlockFails(TableType type) {
    for (TableConfig config : List.of(SEEDED, TableConfig.defaults())) {
      for (long limit : new long[] {0, 1000, 20_000}) {
        long before = OffHeap.liveBytes();
        try (var unused = Internals.failAllocationsAbove(limit)) {
          assertThatThrownBy(() -> type.create(config.expectedSize(10_000)))
              .isInstanceOf(OutOfMemoryError.class)
              .hasMessageContaining("native memory");
        }
        assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
      }
    }
  }

  @Every.PlainType
  void failedGrowthLeavesTheTableWholeAndUsable(TableType type) {
    assumeFalse(type.isMapped(), "it grows on a disk");
    try (Subject subject = type.create(SEEDED.expectedSize(500))) {
      long[] keys = type.randomKeys(subject.table.capacity());
      long[] more = type.randomKeys(2 * keys.length);
      long before = OffHeap.liveBytes();
      try (var unused = Internals.failAllocationsAbove(0)) {
        assertThrows(OutOfMemoryError.class, () -> subject.addBatch(more));
        assertThrows(OutOfMemoryError.class, () -> subject.add(0));
        assertThrows(OutOfMemoryError.class, () -> subject.add(-5));
        assertThrows(OutOfMemoryError.class, () -> subject.table.ensureCapacity(100_000));
        checkInvariants(subject, keys);
        subject.remove(keys[0]);
        subject.addEach(keys);
      }
      assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
      assertThat(subject.table.stats().resizes()).isZero();
      subject.addEach(more);
      checkInvariants(subject, more);
    }
  }

  @Every.TypeInMemory
  void aFailedTrimLeavesTheTableWhole(TableType type) {
    long[] keys = type.randomKeys(50);
    try (Subject subject = type.create(SEEDED.expectedSize(5000));
        var unused = Internals.failAllocationsAbove(0)) {
      subject.addEach(keys);
      assertThrows(OutOfMemoryError.class, subject.table::trim);
      checkInvariants(subject, keys);
    }
  }

  @Every.LinearType
  void aLinearTableDoesWithoutAReseedThatItCannotAfford(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(150 * type.slots()))) {
      long[] keys = Internals.keysAt(subject, 3, 120 * type.slots());
      try (var unused = Internals.failAllocationsAbove(0)) {
        subject.addEach(Arrays.copyOf(keys, keys.length / 2));
      }
      assertThat(subject.table.stats().reseeds()).isZero();
      subject.addEach(keys);
      assertThat(subject.table.stats().reseeds()).isEqualTo(1);
      checkInvariants(subject, keys);
    }
  }

  @Every.CuckooType
  void aFailedRebuildLosesNoKeyWhicheverBlockFails(TableType type) {
    for (long limit : new long[] {0, 12_000}) {
      try (Subject subject = type.create(SEEDED.expectedSize(200 * type.slots()))) {
        long[] keys = Internals.keysAt(subject, 3, 2 * type.slots() + 1);
        long before = OffHeap.liveBytes();
        try (var unused = Internals.failAllocationsAbove(limit)) {
          assertThrows(OutOfMemoryError.class, () -> subject.addEach(keys));
        }
        assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
        checkInvariants(subject, Arrays.copyOf(keys, keys.length - 1));
        subject.addEach(keys);
        checkInvariants(subject, keys);
      }
    }
  }
}
