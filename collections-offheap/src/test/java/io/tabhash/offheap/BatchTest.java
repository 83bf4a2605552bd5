package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.IntIntMap;
import io.tabhash.LongLongMap;
import io.tabhash.offheap.Internals.Stage;
import io.tabhash.offheap.table.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BatchTest {
  @Every.Type
  void theLastValueOfARepeatedKeyWins(TableType type) {
    try (Subject subject = type.create()) {
      subject.putAll(new long[] {7, 0, 7, 0, 7, 0}, new long[] {1, 2, 3, 4, 5, 6}, 0, 6);
      checkInvariants(subject, Map.of(7L, type.value(5), 0L, type.value(6)));
    }
  }

  @Every.MapType
  void theDeltasOfARepeatedKeyAddUp(TableType type) {
    try (MapSubject map = type.createMap()) {
      map.addAll(new long[] {7, 0, 7, 0, 7, 0}, new long[] {1, 2, 3, 4, 5, 6}, 0, 6);
      checkInvariants(map, Map.of(7L, 9L, 0L, 12L));
    }
  }

  @Every.Type
  void removingAKeyTwiceCountsOnce(TableType type) {
    try (Subject subject = type.filledWith(0, 7, 8)) {
      assertThat(subject.removeAll(new long[] {7, 7, 0, 9, 0}, 0, 5)).isEqualTo(2);
      checkInvariants(subject, 8);
    }
  }

  /** The updates' slots are found first, and the insertions between them then move entries. */
  @Every.MapType
  void updatesFollowEntriesThatTheSameBatchMoves(TableType type) {
    long[] distinct = type.randomKeys(3000);
    long[] keys = new long[2 * distinct.length];
    Arrays.setAll(keys, i -> distinct[i % 2 == 0 ? i / 2 : i / 8]);
    Map<Long, Long> counts = new HashMap<>();
    Arrays.stream(keys).forEach(key -> counts.merge(key, 1L, Long::sum));
    try (MapSubject map = type.createMap()) {
      map.addAll(keys, Arrays.stream(keys).map(key -> 1).toArray(), 0, keys.length);
      checkInvariants(map, counts);
    }
  }

  @Every.Type
  void everyLengthAroundAVectorOrABlockIsAnswered(TableType type) {
    long[] all = type.randomKeys(1100);
    try (Subject subject = type.create()) {
      IntStream.range(0, all.length).filter(i -> i % 3 != 0).forEach(i -> subject.add(all[i]));
      for (int length :
          new int[] {0, 1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 255, 256, 257, 513, 1025}) {
        long[] values = new long[all.length];
        long[] expected = new long[all.length];
        IntStream.range(3, 3 + length).forEach(i -> expected[i] = subject.get(all[i]));
        assertThat(subject.getAll(all, values, 3, 3 + length)).isEqualTo(2 * length / 3);
        assertThat(values).isEqualTo(expected);
      }
    }
  }

  /** Such tables take another path, which first touches the lines of a block. */
  @Every.Type
  void batchesWorkOnATableLargerThanTheCache(TableType type) {
    long[] keys =
        LongStream.concat(LongStream.of(0), Arrays.stream(type.randomKeys(4999))).toArray();
    try (Subject subject = type.create(SEEDED.expectedSize(50_000 * type.slots()))) {
      subject.addBatch(Arrays.copyOf(keys, 4000));
      assertThat(subject.removeAll(keys, 3000, 4500)).isEqualTo(1000);
      long[] values = new long[keys.length];
      assertThat(subject.getAll(keys, values, 0, keys.length)).isEqualTo(3000);
      assertThat(values).isEqualTo(Arrays.copyOf(type.valuesFor(Arrays.copyOf(keys, 3000)), 5000));
    }
  }

  /** In cache, most tables run a batch key by key. So this is where their passes meet all cases. */
  @Every.MapType
  void passesHandleRunsRepeatsAndNewKeys(TableType type) {
    try (MapSubject map = (MapSubject) type.create(SEEDED.expectedSize(17_000 * type.slots()))) {
      long[] pool =
          LongStream.concat(LongStream.of(sharingAFirstLine(map)), LongStream.range(-200, 200))
              .toArray();
      var random = new SplittableRandom(1);
      Map<Long, Long> counts = new HashMap<>();
      for (int length : new int[] {32, 33, 255, 256, 257, 513, 1025}) {
        long[] keys = random.ints(length, 0, pool.length).mapToLong(i -> pool[i]).toArray();
        map.addAll(keys, LongStream.generate(() -> 1).limit(length).toArray(), 0, length);
        LongStream.of(keys).forEach(key -> counts.merge(key, 1L, Long::sum));
        long[] values = new long[pool.length];
        assertThat(map.getAll(pool, values, 0, pool.length)).isEqualTo(counts.size());
        assertThat(map.countPresent(pool)).isEqualTo(counts.size());
        assertThat(values)
            .isEqualTo(LongStream.of(pool).map(k -> counts.getOrDefault(k, 0L)).toArray());
      }
      assertThat(Region.isCached(map.table.offHeapBytes())).isFalse();
      assertThat(map.table.stats().maxProbeLines()).isGreaterThan(1);
      checkInvariants(map, counts);
    }
  }

  private static long[] sharingAFirstLine(Subject subject) {
    int count = subject.type.slots() + 2;
    return !subject.type.isCuckoo()
        ? Internals.keysAt(subject, Internals.homes(subject) - 1, 2 * count)
        : subject.type.randomKeys(300); // a cuckoo table uses both buckets from the start
  }

  @Test
  void oneArrayServesAsLongKeysAndValues() {
    for (LongLongMap map : List.of(new LongLongLinearMap(SEEDED), new LongLongCuckooMap(SEEDED))) {
      try (map) {
        LongStream.range(0, 760).forEach(key -> map.put(key, key + 1));
        long[] both = LongStream.range(0, 1000).toArray();
        assertThat(map.getAll(both, both)).isEqualTo(760);
        assertThat(both).isEqualTo(LongStream.range(0, 1000).map(map::get).toArray());
      }
    }
  }

  @Test
  void oneArrayServesAsIntKeysAndValues() {
    for (IntIntMap map : List.of(new IntIntLinearMap(SEEDED), new IntIntCuckooMap(SEEDED))) {
      try (map) {
        IntStream.range(0, 760).forEach(key -> map.put(key, key + 1));
        int[] both = IntStream.range(0, 1000).toArray();
        assertThat(map.getAll(both, both)).isEqualTo(760);
        assertThat(both).isEqualTo(IntStream.range(0, 1000).map(map::get).toArray());
      }
    }
  }

  @Every.Type
  @Tag("slow")
  void twoThreadsReadOneTableAtAnyStage(TableType type) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (Stage stage : Internals.stagesOf(type)) {
        try (Subject subject = Internals.inStage(type, stage)) {
          var start = new CyclicBarrier(2);
          for (Future<Integer> wrong :
              threads.invokeAll(List.of(reader(subject, 1, start), reader(subject, 2, start)))) {
            assertThat(wrong.get()).isZero();
          }
        }
      }
    } finally {
      threads.shutdown();
    }
  }

  /** {@return a task that counts wrong answers} */
  private static Callable<Integer> reader(Subject subject, long seed, CyclicBarrier start) {
    long[] keys =
        new SplittableRandom(seed)
            .longs(1000, 1, 2L * subject.size())
            .map(subject.type::randomKey)
            .toArray();
    long[] expected = Arrays.stream(keys).map(subject::get).toArray();
    return () -> {
      start.await();
      int wrong = 0;
      for (int round = 0; round < 100; round++) {
        long[] values = new long[keys.length];
        subject.getAll(keys, values, 0, keys.length);
        wrong += Arrays.equals(values, expected) ? 0 : 1;
      }
      return wrong;
    };
  }

  @Every.Type
  void aBadRangeIsRefusedBeforeAnythingChanges(TableType type) {
    long[] keys = {1, 2, 3, 4};
    int[][] ranges = {{-1, 2}, {3, 2}, {1, 5}, {Integer.MIN_VALUE, 1}, {1, Integer.MAX_VALUE}};
    try (Subject subject = type.filledWith(2)) {
      for (int[] range : ranges) {
        assertOutOfBounds(() -> subject.putAll(keys, keys, range[0], range[1]));
        assertOutOfBounds(() -> subject.removeAll(keys, range[0], range[1]));
        assertOutOfBounds(() -> subject.getAll(keys, new long[4], range[0], range[1]));
        assertOutOfBounds(() -> subject.containsEach(keys, new boolean[4], range[0], range[1]));
      }
      assertOutOfBounds(() -> subject.containsEach(keys, new boolean[2], 1, 3));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> subject.containsEach(keys, new boolean[3], 0, 4))
          .withMessageContainingAll("4", "3");
      checkInvariants(subject, 2);
    }
  }

  @Every.MapType
  void arraysOfUnequalLengthAreRefusedBeforeAnythingChanges(TableType type) {
    long[] keys = {1, 2, 3, 4};
    try (MapSubject map = type.createMap()) {
      for (long[] values : List.of(new long[3], new long[5])) {
        assertThrows(IllegalArgumentException.class, () -> map.putAll(keys, values, 0, 4));
        assertThrows(IllegalArgumentException.class, () -> map.addAll(keys, values, 0, 4));
      }
      assertThrows(IllegalArgumentException.class, () -> map.getAll(keys, new long[3], 0, 4));
      assertOutOfBounds(() -> map.putAll(keys, new long[3], 1, 4));
      assertOutOfBounds(() -> map.addAll(keys, new long[3], 1, 4));
      assertThat(map.getAll(keys, new long[5], 0, 4)).isZero();
      checkInvariants(map);
    }
  }

  @Every.Type
  void aTableMayBePutIntoItself(TableType type) {
    long[] keys = type.randomKeys(100);
    try (Subject subject = type.filledWith(keys)) {
      subject.putAll(subject);
      checkInvariants(subject, keys);
    }
  }

  @Every.SetType
  void aSetMayRetainAndRemoveItself(TableType type) {
    try (var set = (SetSubject) type.filledWith(type.randomKeys(100))) {
      assertThat(set.retainAll(set)).isZero();
      assertThat(set.removeAll(set)).isEqualTo(100);
      checkInvariants(set);
    }
  }

  private static void assertOutOfBounds(Executable call) {
    assertThrows(IndexOutOfBoundsException.class, call);
  }
}
