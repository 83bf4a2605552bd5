package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.offheap.AnyTable.Kind;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables that share their lines while empty, and their tabulation with others of their seed. */
@Tag("once")
class SmallTableTest {
  @Every.ProbingType
  void anEmptyTableAnswersEveryCallWithoutMemory(TableType type) {
    long[] keys = LongStream.range(0, 300).toArray();
    try (Subject other = type.filledWith(keys)) {
      Runnable calls =
          () -> {
            Subject empty = type.create(SEEDED.missingValue(77));
            assertThat(empty.countPresent(keys) + empty.removeAll(keys, 0, keys.length)).isZero();
            assertThat(empty.remove(0)).isEqualTo(empty.get(5)).isEqualTo(empty.missingValue());
            assertThat(empty.sweep(1000, (key, value) -> true)).isZero();
            empty.addBatch();
            empty.table.clear();
            empty.table.trim();
            checkInvariants(empty);
            assertThat(empty.table.sweepLaps()).isEqualTo(1);
            empty.close();
          };
      assertThat(Internals.allocations(calls)).isLessThanOrEqualTo(1); // lines for missing values
      assertThat(Internals.allocations(calls)).isZero();
      checkInvariants(other, keys);
    }
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.AnyTable#kinds")
  void aFirstKeyThatFindsNoMemoryLeavesItEmptyAndUsable(Kind kind) {
    AnyTable any = kind.create(TableConfig.defaults().expectedSize(0).loadFactor(0.05));
    try (var unused = Internals.failAllocationsAbove(0)) {
      assertThrows(OutOfMemoryError.class, () -> any.fill(2));
    }
    assertTrue(any.fill(40).holdsExactly(40));
    any.table().close();
  }

  @Every.MapType
  void keyZeroKeepsItsValueThroughEveryResize(TableType type) {
    try (Subject subject = type.create()) {
      for (int key = 0; key < 2000; key++) {
        subject.put(0, key);
        subject.add(key + 1);
        assertEquals(key, subject.get(0));
      }
      LongStream.rangeClosed(1, 2000).forEach(subject::remove);
      subject.table.trim();
      assertEquals(1999, subject.get(0));
    }
  }

  @Test
  void unseededTablesOfOnePlanDifferInTheirOrder() {
    try (Subject first = TableType.LONG_LONG_LINEAR_MAP.create(TableConfig.defaults());
        Subject second = TableType.LONG_LONG_LINEAR_MAP.create(TableConfig.defaults())) {
      long[] keys = first.type.randomKeys(500);
      first.addEach(keys);
      second.addEach(keys);
      assertThat(first.keys().toArray()).isNotEqualTo(second.keys().toArray());
    }
  }

  /** There are more seeds than lasting room for their entries. */
  @Test
  void entriesOfASeedLastUntilItsLastTableIsClosed() {
    int seeds = 40;
    try (var scope = new TableScope()) {
      List<Subject> first = filledUnder(scope, seeds, TableType.LONG_LONG_LINEAR_MAP);
      long shared = scope.offHeapBytes() - bytesOf(first);
      assertThat(shared).isBetween((seeds - 16) * 4608L, seeds * 4700L);
      List<Subject> second = filledUnder(scope, seeds, TableType.INT_LINEAR_SET);
      assertThat(scope.offHeapBytes()).isEqualTo(shared + bytesOf(first) + bytesOf(second));

      first.forEach(Subject::close);
      filledUnder(scope, 2 * seeds, TableType.LONG_LINEAR_SET).forEach(Subject::close);
      second.forEach(subject -> checkInvariants(subject, subject.type.randomKeys(50)));
      second.forEach(Subject::close);
      assertThat(scope.offHeapBytes()).isZero();
    }
  }

  private static List<Subject> filledUnder(TableScope scope, int seeds, TableType type) {
    List<Subject> tables = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      tables.add(type.create(scope.bind(SEEDED.seed(987_000 + seed))));
      tables.get(seed).addEach(type.randomKeys(50));
    }
    return tables;
  }

  private static long bytesOf(List<Subject> tables) {
    return tables.stream().mapToLong(subject -> subject.table.offHeapBytes()).sum();
  }

  @Test
  void noKeyIsLostWhileAnEmptyConcurrentMapIsTrimmed() {
    try (var map = new LongLongConcurrentMap(SEEDED);
        var trimmers = new Racers()) {
      trimmers.repeat(step -> map.trim());
      Racers.run(
          2,
          key -> {
            for (int round = 1; round <= 3000; round++) {
              assertEquals(0, map.put(key, round));
              assertEquals(round, map.remove(key));
            }
          });
    }
  }

  @Test
  @Tag("slow")
  @Tag(TableType.TABULATED)
  void anyNumberOfMissingValuesAndSeedsCanBeInUse() {
    assertThat(Fork.run(ManyConfigs.class)).containsExactly("right true", "live 0");
  }

  static final class ManyConfigs {
    private ManyConfigs() {}

    public static void main(String[] args) {
      System.out.println("right " + answerRightly());
      Collector.collectUntil(() -> OffHeap.liveBytes() == 0);
      System.out.println("live " + OffHeap.liveBytes());
    }

    private static boolean answerRightly() {
      List<LongIntLinearMap> maps =
          IntStream.range(0, 3000)
              .mapToObj(i -> new LongIntLinearMap(SEEDED.seed(i).missingValue(-i)))
              .toList();
      maps.forEach(map -> map.put(1, 1));
      System.gc();
      return IntStream.range(0, maps.size())
          .allMatch(i -> maps.get(i).get(1) == 1 && maps.get(i).get(2) == -i);
    }
  }

  @Test
  @Tag("slow")
  @Tag(TableType.TABULATED)
  void aMillionDroppedTablesAreFreedWhileAnotherThreadWrites() {
    List<String> lines = Fork.run(Dropper.class, "-Xmx512m", "-Dtabhash.checked=false");
    assertThat(lines).hasSize(2).startsWith("live 0");
    // The JDK's own locks may stop it once or twice. One that each free took would do so often.
    assertThat(Fork.lastNumber(lines.get(1))).as("times blocked").isLessThan(5);
  }

  static final class Dropper {
    private Dropper() {}

    public static void main(String[] args) throws InterruptedException {
      List<IntLinearSet> sets = new ArrayList<>();
      for (int i = 0; i < 1_000_000; i++) {
        sets.add(new IntLinearSet());
        sets.get(i).add(i);
      }
      var done = new AtomicBoolean();
      long[] blocked = new long[1];
      var set = new IntLinearSet();
      var keepsTheThread = new IntLinearSet(100);
      var writer = new Thread(() -> blocked[0] = timesBlocked(() -> growUntil(done, set)));
      growUntil(new AtomicBoolean(true), set); // loading a class takes locks
      writer.start();
      sets.clear();
      Collector.collectUntil(() -> OffHeap.liveBytes() < 10_000);
      done.set(true);
      writer.join();
      keepsTheThread.close();
      Collector.collectUntil(() -> OffHeap.liveBytes() == 0);
      System.out.println("live " + OffHeap.liveBytes());
      System.out.println("writer blocked " + blocked[0]);
    }

    private static void growUntil(AtomicBoolean done, IntLinearSet set) {
      do {
        IntStream.range(0, 300).forEach(set::add);
        set.clear();
        set.trim();
      } while (!done.get());
    }

    @SuppressWarnings("deprecation") // threadId() came with JDK 19
    private static long timesBlocked(Runnable work) {
      long id = Thread.currentThread().getId();
      long before = ManagementFactory.getThreadMXBean().getThreadInfo(id).getBlockedCount();
      work.run();
      return ManagementFactory.getThreadMXBean().getThreadInfo(id).getBlockedCount() - before;
    }
  }
}
