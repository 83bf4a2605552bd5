package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The memory that is readied for a growing table, as a service sees it. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
class HelperThreadTest {
  private static final String TWO_CORES = "-XX:ActiveProcessorCount=2";

  @Test
  void theHelperChangesNoResultAndLeavesNoMemoryBehind() {
    List<String> with = Fork.run(Service.class, TWO_CORES);
    List<String> without = Fork.run(Service.class, TWO_CORES, "-Dtabhash.helpers=false");

    assertThat(with.get(0)).isEqualTo("readied ahead true");
    assertThat(without.get(0)).isEqualTo("readied ahead false");
    assertThat(with.subList(1, with.size()))
        .isEqualTo(without.subList(1, without.size()))
        .startsWith(
            "given back when idle true",
            "found 3000000",
            "left after closing 0",
            "readied for a capped or a presized table false");
  }

  @Test
  void noThreadButTheReclaimerStarts() {
    assertThat(Fork.run(Loads.class, TWO_CORES, "-Dtabhash.helpers=false"))
        .containsExactly("threads started 0");
    assertThat(Fork.run(Loads.class, TWO_CORES)).containsExactly("threads started 0");
  }

  @Test
  void aMapThatStopsAtFourFifthsOfItsCapacityHoldsLittleMoreThanItsOwnMemory() {
    assertThat(Fork.lastNumber(Fork.run(Fill.class, TWO_CORES).get(0))).isLessThan(110);
  }

  static final class Loads {
    private Loads() {}

    public static void main(String[] args) throws IOException {
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      try (var first = new LongLongLinearMap(100)) {
        long before = threads.getTotalStartedThreadCount();
        first.ensureCapacity(2_000_000);
        LongStream.range(0, 2_000_000).forEach(key -> first.put(key, key));
        LongLongLinearMap.readFrom(new ByteArrayInputStream(Snapshots.bytesOf(first))).close();
        var capped = TableConfig.defaults().expectedSize(3_000_000).maxSize(3_000_000);
        new LongLongLinearMap(capped).close();
        new LongRecordMap(16, capped).close();
        new LongLongConcurrentMap(capped).closeNow();
        System.out.println("threads started " + (threads.getTotalStartedThreadCount() - before));
      }
    }
  }

  static final class Fill {
    private Fill() {}

    public static void main(String[] args) {
      try (var map = new LongLongLinearMap()) {
        long most = 0;
        for (int i = 0; i < 5_000_000; i++) {
          map.put(i, i);
          most = i < 4_500_000 ? 0 : Math.max(most, OffHeap.liveBytes());
        }
        System.out.println("percent of its own memory " + 100 * most / map.offHeapBytes());
      }
    }
  }

  static final class Service {
    private Service() {}

    public static void main(String[] args) {
      var map = new LongLongLinearMap(TableType.SEEDED);
      System.out.println("readied ahead " + fill(map, 0, 700_000));
      System.out.println(
          "given back when idle " + soon(() -> OffHeap.liveBytes() == map.offHeapBytes()));
      fill(map, 700_000, 3_000_000);
      long found = 0;
      for (int i = 0; i < 3_000_000; i++) {
        found += map.get(key(i)) == i + 1 ? 1 : 0;
      }
      System.out.println("found " + found);
      long order = map.keys().reduce(0, (sum, key) -> 31 * sum + key);
      map.close();
      closeWhileTheHelperWorks();
      System.out.println("left after closing " + OffHeap.liveBytes());
      System.out.println("readied for a capped or a presized table " + isReadiedNeedlessly());
      System.out.println("order " + order);
    }

    private static void closeWhileTheHelperWorks() {
      for (int size = 90_000; size < 500_000; size += 9_973) {
        try (var map = new LongLongLinearMap()) {
          fill(map, 0, size);
          if (size % 3 == 0) {
            map.clear();
          }
        }
      }
    }

    private static boolean isReadiedNeedlessly() {
      try (var presized = new LongLongLinearMap(786_432)) {
        if (fill(presized, 0, 786_432)) {
          return true;
        }
      }
      try (var capped = new LongLongLinearMap(TableConfig.defaults().maxSize(786_432))) {
        fill(capped, 0, 500_000);
        return fill(capped, 500_000, 786_432);
      }
    }

    /** {@return whether more memory than the map's own was ever held: an old region is less} */
    private static boolean fill(LongLongLinearMap map, int from, int to) {
      boolean ahead = false;
      for (int i = from; i < to; i++) {
        map.put(key(i), i + 1);
        ahead |= OffHeap.liveBytes() > 2 * map.offHeapBytes();
      }
      return ahead;
    }

    private static long key(int index) {
      return (index + 1L) * 0x9E3779B97F4A7C15L;
    }

    private static boolean soon(BooleanSupplier condition) {
      for (int i = 0; i < 3000 && !condition.getAsBoolean(); i++) {
        LockSupport.parkNanos(10_000_000);
      }
      return condition.getAsBoolean();
    }
  }
}
