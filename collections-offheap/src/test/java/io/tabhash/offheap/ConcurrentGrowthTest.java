package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the growth of a concurrent map costs, in work and in memory. */
@Tag("once")
@Tag(TableType.TABULATED)
class ConcurrentGrowthTest {
  private static final TableType TYPE = TableType.LONG_LONG_CONCURRENT_MAP;
  private static final int SEGMENT_BYTES = 64 << 10;

  /** A split reads one segment and zeroes two, and hashes and places their keys. */
  @Test
  void noWriteDoesMoreThanOneSplitAndSplitsAreSpreadOut() {
    long[] keys = TYPE.randomKeys(450_000);
    try (Subject subject = TYPE.create()) {
      long worst = 0;
      long worstThousand = 0;
      for (int from = 0; from < keys.length; from += 1000) {
        long thousand = 0;
        for (long key : Arrays.copyOfRange(keys, from, from + 1000)) {
          long one = work(() -> subject.add(key));
          worst = Math.max(worst, one);
          thousand += one;
        }
        worstThousand = Math.max(worstThousand, thousand);
      }
      assertThat(subject.table.offHeapBytes()).isGreaterThan(256L * SEGMENT_BYTES);
      assertThat(worst).isLessThan(10 * SEGMENT_BYTES);
      assertThat(worstThousand).isLessThan(25 * worst);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.75, 0.95})
  @Tag("slow")
  void aMapOfManySegmentsTakesItsWholeCapacityWithoutGrowing(double load) {
    for (int expectedSize : new int[] {10_000, 150_000}) {
      try (Subject sized = TYPE.create(SEEDED.loadFactor(load).expectedSize(expectedSize));
          Subject ensured = TYPE.create(SEEDED.loadFactor(load))) {
        ensured.addEach(TYPE.randomKeys(1000));
        ensured.table.ensureCapacity(expectedSize);
        for (Subject subject : List.of(sized, ensured)) {
          long resizes = subject.table.stats().resizes();
          assertThat(subject.table.capacity()).isBetween(expectedSize, 2 * expectedSize);
          subject.addBatch(TYPE.randomKeys(subject.table.capacity()));
          assertThat(subject.table.stats().resizes()).isEqualTo(resizes);
        }
      }
    }
  }

  @Test
  void failedGrowthLeavesTheMapWholeAndUsable() {
    long[] keys = TYPE.randomKeys(30_000);
    try (Subject subject = TYPE.create()) {
      int failures = 0;
      for (long key : keys) {
        int size = subject.size();
        try (var unused = Internals.failAllocationsAbove(0)) {
          subject.add(key);
        } catch (OutOfMemoryError e) {
          failures++;
          checkInvariants(subject, Arrays.copyOf(keys, size));
          subject.add(key);
        }
      }
      try (var unused = Internals.failAllocationsAbove(0)) {
        assertThrows(OutOfMemoryError.class, () -> subject.table.ensureCapacity(1_000_000));
      }
      assertThat(failures).isGreaterThan(10);
      checkInvariants(subject, keys);
    }
  }

  @Test
  void aLeakedSeedCostsLittle() {
    try (Subject crowded = TYPE.create();
        Subject plain = TYPE.create()) {
      long[] keys = Internals.fullCollisions(crowded, 20_000);
      assertThat(work(() -> crowded.addEach(keys)))
          .isLessThan(2 * work(() -> plain.addEach(TYPE.randomKeys(keys.length))));
      assertThat(crowded.table.offHeapBytes()).isLessThan(3 * plain.table.offHeapBytes());
      checkInvariants(crowded, keys);

      crowded.addEach(TYPE.randomKeys(20_000));
      assertThat(crowded.removeAll(keys, 0, keys.length)).isEqualTo(keys.length);
      crowded.table.trim();
      TableStats stats = crowded.table.stats();
      assertThat(stats.reseeds()).isPositive();
      assertThat(stats.meanProbeLines()).isLessThan(1.5);
      checkInvariants(crowded, TYPE.randomKeys(20_000));
    }
  }

  @Test
  void aCopyOfALinearMapWithTheSameSeedCrowdsNothing() {
    try (Subject linear = TYPE.twin().filledWith(TYPE.randomKeys(50_000));
        Subject copy = TYPE.create()) {
      copy.putAll(linear);
      assertThat(copy.table).isEqualTo(linear.table);
      assertThat(copy.table.stats().reseeds()).isZero();
    }
  }

  @Test
  @Tag("slow")
  void heapAndNativeMemoryTogetherStayWithinTheStatedBounds() {
    List<String> lines =
        Fork.run(Bytes.class, "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0");
    assertThat(lines).hasSize(5);
    assertThat(lines.subList(0, 2)).allMatch(line -> Fork.lastNumber(line) <= 8 << 10, "8 KiB");
    assertThat(lines.subList(2, 5))
        .allSatisfy(line -> assertThat(Fork.lastNumber(line)).isBetween(40L, 48L));
  }

  static final class Bytes {
    private Bytes() {}

    public static void main(String[] args) {
      var keepsTheThread = new LongLongConcurrentMap(SEEDED);
      keepsTheThread.merge(1, 1, Long::sum);
      System.out.println("empty " + ofEmpty(TableConfig.defaults()));
      System.out.println("empty, seeded " + ofEmpty(SEEDED));
      System.out.println("growing, worst per entry " + worstWhileGrowing());
      int[] sizes = {100_000, 196_609, 393_217, 3_145_729};
      System.out.println("sized in advance " + worstOf(sizes, false));
      System.out.println("ensured " + worstOf(sizes, true));
      keepsTheThread.close();
    }

    private static long ofEmpty(TableConfig config) {
      var maps = new LongLongConcurrentMap[500];
      long before = inUse();
      Arrays.setAll(maps, i -> new LongLongConcurrentMap(config));
      long each = (inUse() - before) / maps.length;
      Arrays.stream(maps).forEach(LongLongConcurrentMap::closeNow);
      return each;
    }

    private static long worstWhileGrowing() {
      long before = inUse();
      var map = new LongLongConcurrentMap(SEEDED);
      long worst = 0;
      for (int size = 100_000; size < 1_000_000; size += size / 50) {
        LongStream.range(map.size(), size).forEach(key -> map.put(key, key));
        worst = Math.max(worst, perEntry(before, size));
      }
      map.closeNow();
      return worst;
    }

    private static long worstOf(int[] sizes, boolean ensured) {
      long worst = 0;
      for (int size : sizes) {
        long before = inUse();
        var map = new LongLongConcurrentMap(ensured ? 0 : size);
        map.ensureCapacity(size);
        worst = Math.max(worst, perEntry(before, size));
        map.closeNow();
      }
      return worst;
    }

    private static long perEntry(long before, int size) {
      return (inUse() - before + size - 1) / size;
    }

    private static long inUse() {
      System.gc();
      Runtime runtime = Runtime.getRuntime();
      return runtime.totalMemory() - runtime.freeMemory() + OffHeap.liveBytes();
    }
  }
}
