package io.tabhash.offheap;

import static io.tabhash.offheap.SharedMaps.valueFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.TableConfig;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The end of a concurrent map's life. The checked mode would refuse any access to freed memory. */
@Tag("once")
@Tag(TableType.TABULATED)
class ConcurrentCloseTest {
  private static final long[] KEYS = LongStream.range(0, 300).toArray();

  private static final List<Consumer<LongLongConcurrentMap>> CALLS =
      List.of(
          map -> LongStream.of(KEYS).forEach(key -> assertEquals(valueFor(key), map.get(key))),
          map -> assertEquals(KEYS.length, map.getAll(KEYS, new long[KEYS.length])),
          map -> map.addAll(KEYS, new long[KEYS.length]),
          map -> SharedMaps.comeAndGo(map, 0, 2000),
          map -> map.forEach((key, value) -> assertEquals(valueFor(key), value)),
          map -> map.sweep(100, (key, value) -> key >= KEYS.length),
          map -> assertEquals(KEYS.length, map.keys().filter(key -> key < KEYS.length).count()),
          map -> map.ensureCapacity(3000),
          LongLongConcurrentMap::trim,
          ConcurrentCloseTest::save);

  private static void save(LongLongConcurrentMap map) {
    try {
      map.writeTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  @Tag("slow")
  void callsThatRaceWithCloseGiveResultsOrSayThatItIsClosed() {
    for (int round = 0; round < 40; round++) {
      SharedMaps maps = round % 2 == 0 ? SharedMaps.USUAL : SharedMaps.TINY_SEGMENTS;
      var map = maps.create(TableConfig.defaults().seed(round));
      LongStream.of(KEYS).forEach(key -> map.put(key, valueFor(key)));
      var started = new AtomicInteger();
      try (var racers = new Racers()) {
        racers.start(CALLS.size(), i -> repeatUntilClosed(map, CALLS.get(i), started));
        Racers.await(() -> started.get() == CALLS.size());
        racers.start(map::close);
        map.close();
        if (round % 8 == 0) {
          System.gc();
        }
      }
      assertThat(map).hasToString("LongLongConcurrentMap[closed]");
    }
  }

  private static void repeatUntilClosed(
      LongLongConcurrentMap map, Consumer<LongLongConcurrentMap> call, AtomicInteger started) {
    started.incrementAndGet();
    try {
      while (true) {
        call.accept(map);
      }
    } catch (IllegalStateException e) {
      assertThat(e).hasMessage("this LongLongConcurrentMap is closed");
    }
  }

  @Test
  void everyMethodThrowsAfterEitherWayToClose() {
    try (var open = SharedMaps.USUAL.create()) {
      var map = SharedMaps.USUAL.filled(10);
      var view = map.asMap();
      map.close();
      ClosedTableTest.assertEveryMethodThrows(map, open, "is closed");
      map.closeNow();
      map.closeNow();
      ClosedTableTest.assertEveryMethodThrows(map, open, "is closed");
      assertThat(view).hasToString("LongLongConcurrentMap[closed]");
    }
  }

  @Test
  @Tag("slow")
  void memoryOutlivesEveryCallAndNothingElse() {
    assertThat(Fork.run(Lives.class, "-Dtabhash.checked=true"))
        .containsExactly(
            "kept for a call true",
            "closed and collected 0",
            "trimmed and collected, beyond its own 0",
            "closeNow after trim and close 0",
            "20,000 closed and collected 0");
  }

  static final class Lives {
    private Lives() {}

    public static void main(String[] args) {
      var map = large();
      long bytes = map.offHeapBytes();
      try {
        map.merge(1, 1, (old, given) -> closeAndCollect(map, bytes));
      } catch (IllegalStateException closed) {
        Collector.collectUntil(() -> OffHeap.liveBytes() == 0);
        System.out.println("closed and collected " + OffHeap.liveBytes());
      } finally {
        Reference.reachabilityFence(map); // a closed map itself holds nothing
      }

      var trimmed = large();
      trimmed.removeIf((key, value) -> key > 10);
      trimmed.trim();
      Collector.collectUntil(() -> OffHeap.liveBytes() < 8192);
      System.out.println(
          "trimmed and collected, beyond its own "
              + (OffHeap.liveBytes() - trimmed.offHeapBytes()));
      trimmed.ensureCapacity(100_000);
      trimmed.trim();
      trimmed.close();
      trimmed.closeNow();
      System.out.println("closeNow after trim and close " + OffHeap.liveBytes());

      LongStream.range(0, 20_000).forEach(i -> SharedMaps.USUAL.filled(30).close());
      Collector.collectUntil(() -> OffHeap.liveBytes() == 0);
      System.out.println("20,000 closed and collected " + OffHeap.liveBytes());
    }

    private static LongLongConcurrentMap large() {
      var map = new LongLongConcurrentMap(TableConfig.defaults().seed(1));
      LongStream.range(0, 50_000).forEach(key -> map.put(key, key));
      return map;
    }

    private static long closeAndCollect(LongLongConcurrentMap map, long bytes) {
      map.close();
      Collector.collectDroppedTables();
      System.out.println("kept for a call " + (OffHeap.liveBytes() == bytes));
      return 0;
    }
  }
}
