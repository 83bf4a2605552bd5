package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.tabhash.offheap.Internals.Stage;
import io.tabhash.offheap.table.Tuned;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

class SweepTest {
  @Every.Type
  void aLapOfAnUnchangedTableVisitsEachEntryOnce(TableType type) {
    for (Stage stage : Internals.stagesOf(type)) {
      try (Subject subject = Internals.inStage(type, stage)) {
        subject.add(0);
        for (int maxSlots : new int[] {1, 7, 100, Integer.MAX_VALUE}) {
          List<Long> visited = new ArrayList<>();
          lap(subject, maxSlots, (key, value) -> !visited.add(key), () -> {});
          assertThat(visited.stream().sorted()).isEqualTo(subject.keys().sorted().boxed().toList());
        }
        assertThat(subject.table.sweepLaps()).isEqualTo(4);
      }
    }
  }

  @Every.Type
  void aLapRemovesWhatMatches(TableType type) {
    try (Subject subject = type.filledWith(LongStream.range(0, 2000).toArray())) {
      assertThat(lap(subject, 10, (key, value) -> key % 2 == 0, () -> {})).isEqualTo(1000);
      checkInvariants(subject, LongStream.range(0, 1000).map(i -> 2 * i + 1).toArray());
      assertThat(lap(subject, 10, (key, value) -> true, () -> {})).isEqualTo(1000);
      assertThat(lap(subject, 10, (key, value) -> true, () -> {})).isZero();
    }
  }

  @Every.Type
  void theWorkOfASliceDependsOnItsSlotsAlone(TableType type) {
    try (Subject subject = type.filledWith(type.randomKeys(20_000))) {
      while (subject.table.sweepLaps() == 0) {
        List<Long> visited = new ArrayList<>();
        assertThat(work(() -> subject.sweep(64, (key, value) -> !visited.add(key))))
            .isLessThan(32 << 10);
        assertThat(visited).hasSizeLessThan(128);
      }
    }
  }

  @Every.ProbingType
  void writesAndGrowthBetweenSlicesHideNoEntry(TableType type) {
    var random = new SplittableRandom(1);
    try (Subject subject = type.create(Tuned.tinySteps(TableType.SEEDED))) {
      subject.addEach(type.randomKeys(500));
      Set<Long> unseen = new HashSet<>(subject.entries().keySet());
      long resizes = subject.table.stats().resizes();
      Runnable writes =
          () -> {
            long victim = type.randomKey(random.nextInt(1, 2000));
            subject.remove(victim);
            unseen.remove(victim);
            random.longs(10, 501, 100_000).map(type::randomKey).forEach(subject::add);
          };
      lap(subject, 6, (key, value) -> unseen.remove(key) && key % 3 == 0, writes);

      assertThat(unseen).isEmpty();
      assertThat(subject.table.stats().resizes()).isGreaterThan(resizes + 1);
    }
  }

  @Every.ProbingType
  void trimmingBetweenSlicesHidesNoEntry(TableType type) {
    try (Subject subject = type.filledWith(type.randomKeys(500))) {
      Set<Long> unseen = new HashSet<>(subject.entries().keySet());
      Runnable resize =
          () -> {
            if (subject.table.capacity() > 2000) {
              subject.table.trim();
            } else {
              subject.table.ensureCapacity(5000);
            }
          };
      lap(subject, 33, (key, value) -> unseen.remove(key) && key % 3 == 0, resize);
      assertThat(unseen).isEmpty();
    }
  }

  @Every.ProbingType
  void aLapFollowsATableThatHasShrunk(TableType type) {
    assumeFalse(type.isMapped(), "a file never shrinks");
    try (Subject subject = type.create(SEEDED.expectedSize(100_000))) {
      subject.addEach(type.randomKeys(700));
      subject.sweep(64, (key, value) -> false);
      subject.table.trim();
      int[] slices = {0};
      assertThat(lap(subject, 64, (key, value) -> true, () -> slices[0]++)).isEqualTo(700);
      assertThat(slices[0]).isEqualTo(1024 / 64);
    }
  }

  /** At this load runs are longer than a slice can hold in one word, and wrap round the table. */
  @Every.ProbingType
  void removalsInLongRunsSkipAndRepeatNothing(TableType type) {
    for (int seed = 0; seed < 40; seed++) {
      int entries = (int) (0.95 * type.slots() * (4 << (seed % 8)));
      try (Subject subject =
          type.create(SEEDED.seed(seed).loadFactor(0.95).expectedSize(entries))) {
        long[] keys = type.randomKeys(entries);
        subject.addEach(keys);
        List<Long> visited = new ArrayList<>();
        lap(subject, 3 * type.slots(), (key, value) -> visited.add(key) && key % 5 == 0, () -> {});
        assertThat(visited.stream().sorted())
            .isEqualTo(LongStream.of(keys).sorted().boxed().toList());
        checkInvariants(subject, LongStream.of(keys).filter(key -> key % 5 != 0).toArray());
      }
    }
  }

  @Every.PlainType
  void aReseedRestartsTheLap(TableType type) {
    assumeFalse(type.isMapped(), "it never reseeds");
    try (Subject subject = type.create(SEEDED.expectedSize(150 * type.slots()))) {
      subject.addEach(type.randomKeys(200));
      Set<Long> unseen = new HashSet<>(subject.entries().keySet());
      subject.sweep(75 * type.slots(), (key, value) -> unseen.remove(key) && key % 3 == 0);
      subject.addEach(Internals.keysAt(subject, 0, 40 * type.slots()));
      assertThat(subject.table.stats().reseeds()).isPositive();

      lap(subject, 50, (key, value) -> unseen.remove(key) && key % 3 == 0, () -> {});
      assertThat(unseen).isEmpty();
    }
  }

  @Every.Type
  void aSliceNeedsAtLeastOneSlot(TableType type) {
    try (Subject subject = type.filledWith(1)) {
      for (int maxSlots : new int[] {0, -1}) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> subject.sweep(maxSlots, (key, value) -> true))
            .withMessageContaining("at least 1");
      }
    }
  }

  /** Sweeps to the end of the lap, and returns how many entries that removed. */
  private static int lap(Subject subject, int maxSlots, Subject.Filter filter, Runnable between) {
    long laps = subject.table.sweepLaps();
    int removed = 0;
    for (int slices = 0; subject.table.sweepLaps() == laps; slices++) {
      assertThat(slices).as("slices in one lap").isLessThan(100_000);
      between.run();
      removed += subject.sweep(maxSlots, filter);
    }
    return removed;
  }
}
