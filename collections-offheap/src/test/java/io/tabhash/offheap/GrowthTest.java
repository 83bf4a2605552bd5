package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.offheap.Internals.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;

/** Linear tables grow without a pause. */
class GrowthTest {
  /**
   * The tables below reach 4 MiB, so zeroing, moving or freeing one in one go is far above this.
   */
  private static final long WRITE_BOUND = 128 << 10;

  @Tag("once")
  @Every.LinearType
  void noWriteDoesMoreThanABoundedAmountOfWork(TableType type) {
    for (double load : new double[] {0.75, 0.95}) {
      try (Subject subject = type.create(SEEDED.loadFactor(load))) {
        long worst = 0;
        for (long key : type.randomKeys(34_000 * type.slots())) {
          worst = Math.max(worst, work(() -> subject.add(key)));
        }
        assertThat(subject.table.offHeapBytes()).isGreaterThan(4 << 20);
        assertThat(worst).isLessThan(load == 0.75 ? WRITE_BOUND : 4 * WRITE_BOUND);
      }
    }
  }

  @Tag("once")
  @Every.LinearType
  void aBatchKeepsTheBoundForEachKey(TableType type) {
    long[] keys = type.randomKeys(34_000 * type.slots());
    try (Subject subject = type.create()) {
      for (int from = 0; from < keys.length; from += 40) {
        long[] batch = Arrays.copyOfRange(keys, from, from + 40);
        assertThat(work(() -> subject.addBatch(batch))).isLessThan(8 * WRITE_BOUND);
      }
      assertThat(subject.table.offHeapBytes()).isGreaterThan(4 << 20);
      assertThat(subject.countPresent(keys)).isEqualTo(keys.length);
    }
  }

  @Every.LinearType
  void aMoveIsShort(TableType type) {
    try (Subject subject = type.create(SEEDED.expectedSize(20_000))) {
      int capacity = subject.table.capacity();
      subject.addBatch(type.randomKeys(capacity + 1));
      assertThat(Internals.stage(subject)).isEqualTo(Stage.ZEROING);
      long duringMove = subject.table.offHeapBytes();
      subject.addBatch(type.randomKeys(capacity + capacity / 20));
      assertThat(Internals.stage(subject)).isEqualTo(Stage.SETTLED);
      assertThat(subject.table.offHeapBytes()).isCloseTo(duringMove * 2 / 3, withinPercentage(3));
    }
  }

  @Tag("once")
  @Every.LinearType
  void outOfCacheATableWithoutASeedDrainsInHalfSteps(TableType type) {
    TableConfig unseeded = TableConfig.defaults();
    assertThat(linesDrainedPerKey(type, SEEDED, 1 << 15)).isEqualTo(16);
    assertThat(linesDrainedPerKey(type, unseeded, 1 << 12)).isEqualTo(16);
    assertThat(linesDrainedPerKey(type, unseeded, 1 << 15)).isEqualTo(8);
  }

  private static long linesDrainedPerKey(TableType type, TableConfig config, int lines) {
    long[] keys = type.randomKeys(lines * type.slots());
    try (Subject subject = type.create(config.loadFactor(0.75).expectedSize(keys.length / 2))) {
      int draining = 0;
      for (long key : keys) {
        subject.add(key);
        draining += Internals.stage(subject) == Stage.DRAINING ? 1 : 0;
      }
      assertThat(subject.countPresent(keys)).isEqualTo(keys.length);
      return Math.round((double) lines / draining);
    }
  }

  @Every.LinearType
  void readsAndUpdatesNeverAdvanceAMove(TableType type) {
    for (Stage stage : List.of(Stage.ZEROING, Stage.DRAINING)) {
      try (Subject subject = Internals.inStage(type, stage)) {
        long[] order = subject.keys().toArray();
        long[] absent = LongStream.range(-500, 1).toArray();
        assertThat(subject.countPresent(order)).isEqualTo(order.length);
        assertThat(subject.countPresent(absent)).isZero();
        assertThat(Arrays.stream(absent).anyMatch(subject::contains)).isFalse();
        assertThat(subject.table.stats().maxProbeLines()).isPositive();
        subject.addEach(order);
        subject.addBatch(order);
        checkInvariants(subject, order);

        assertThat(Internals.stage(subject)).isEqualTo(stage);
        assertThat(subject.keys().toArray()).isEqualTo(order);
      }
    }
  }

  @Every.LinearType
  void aTableEmptiedDuringAMoveWorksOn(TableType type) {
    List<Consumer<Subject>> ways =
        List.of(subject -> subject.table.clear(), subject -> subject.removeIf((k, v) -> true));
    long[] keys = LongStream.range(0, 1000).toArray();
    for (Stage stage : Stage.values()) {
      for (Consumer<Subject> empty : ways) {
        try (Subject subject = Internals.inStage(type, stage)) {
          empty.accept(subject);
          checkInvariants(subject);
          subject.addEach(keys);
          checkInvariants(subject, keys);
        }
      }
    }
  }

  @Every.LinearType
  void ensureCapacityAndTrimFinishAMove(TableType type) {
    List<Consumer<OffHeapTable>> calls =
        List.of(OffHeapTable::trim, table -> table.ensureCapacity(0), t -> t.ensureCapacity(9000));
    for (Stage stage : List.of(Stage.ZEROING, Stage.DRAINING)) {
      for (Consumer<OffHeapTable> call : calls) {
        try (Subject subject = Internals.inStage(type, stage)) {
          Map<Long, Long> entries = subject.entries();
          call.accept(subject.table);
          assertThat(Internals.stage(subject)).isEqualTo(Stage.SETTLED);
          checkInvariants(subject, entries);
        }
      }
    }
  }
}
