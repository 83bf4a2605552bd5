package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.TableConfig;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A steady cycle of opening and closing tables, under a heap too large to need a collection. */
@Tag("once")
@Tag(TableType.TABULATED)
class OpenAndCloseTest {
  private static final int ROUNDS = 100;

  private record Outcome(long collections, long peakInPercentOfOneTable) {}

  private static Outcome cycle(String kind, String... flags) {
    List<String> log =
        Fork.run(
            Cycle.class,
            Stream.concat(
                    Stream.of(
                        "-Xms1g", "-Xmn512m", "-XX:+UseSerialGC", "-Xlog:gc", "-Dkind=" + kind),
                    Stream.of(flags))
                .toArray(String[]::new));
    return new Outcome(
        log.stream().filter(line -> line.contains("System.gc()")).count(),
        Fork.lastNumber(log.stream().filter(line -> line.startsWith("peak")).findAny().get()));
  }

  @Test
  @Tag("slow")
  void concurrentMapsOf32MibReuseEachOthersMemory() {
    Outcome outcome = cycle("concurrent", "-Dkeys=1200000");
    assertThat(outcome.collections).isZero();
    assertThat(outcome.peakInPercentOfOneTable).isLessThan(150);
  }

  /**
   * The slack is lowered to the size of a table, so that a collection is due as often as can be.
   */
  @ParameterizedTest
  @ValueSource(strings = {"dictionary", "wrapped records", "concurrent of changing size"})
  @Tag("slow")
  void whatOnlyTheCollectorCanFreeStaysBoundedAndCostsFewCollections(String kind) {
    Outcome outcome = cycle(kind, "-Dkeys=50000", "-Dtabhash.collectAfterBytes=1000000");
    assertThat(outcome.collections).isLessThanOrEqualTo(ROUNDS / 4 + 1);
    assertThat(outcome.peakInPercentOfOneTable).isLessThan(650);
  }

  @Test
  void aReaderOfAClosedMapNeverSeesTheMapThatTookItsMemory() {
    var current = new AtomicReference<>(filledWith(0));
    try (var racers = new Racers()) {
      racers.repeat(key -> readOwnValue(current.get(), key % 3000));
      for (int round = 1; round < 150; round++) {
        current.get().map.close();
        current.set(filledWith(round));
      }
    }
    current.get().map.close();
  }

  private record Generation(LongLongConcurrentMap map, long value) {}

  private static Generation filledWith(long value) {
    var map = new LongLongConcurrentMap(TableType.SEEDED.expectedSize(3000));
    LongStream.range(0, 3000).forEach(key -> map.put(key, value));
    return new Generation(map, value);
  }

  private static void readOwnValue(Generation generation, long key) {
    try {
      assertThat(generation.map.get(key)).isEqualTo(generation.value);
      generation.map.forEach((other, value) -> assertEquals(generation.value, value));
    } catch (IllegalStateException e) {
      assertThat(e).hasMessageContaining("closed");
    }
  }

  static final class Cycle {
    private static final long[] KEYS = LongStream.range(0, Long.getLong("keys")).toArray();
    private static long peak;
    private static long largest;

    private Cycle() {}

    public static void main(String[] args) {
      for (int round = 0; round < ROUNDS; round++) {
        switch (System.getProperty("kind")) {
          case "dictionary" -> dictionary();
          case "wrapped records" -> records();
          case "concurrent" -> concurrent(TableConfig.defaults());
          default -> concurrent(TableConfig.defaults().expectedSize(KEYS.length + 997 * round));
        }
      }
      System.out.println("peak " + 100 * peak / largest);
    }

    private static void dictionary() {
      try (var dictionary = LongLongDictionary.of(KEYS, KEYS)) {
        note(dictionary.offHeapBytes());
      }
    }

    private static void records() {
      try (var map = new LongRecordMap(64)) {
        var flyweight = new UnsafeBuffer();
        LongStream.of(KEYS).forEach(key -> map.wrap(map.insert(key), flyweight));
        note(map.offHeapBytes());
      }
    }

    private static void concurrent(TableConfig config) {
      try (var map = new LongLongConcurrentMap(config)) {
        map.putAll(KEYS, KEYS);
        note(map.offHeapBytes());
      }
    }

    private static void note(long ownBytes) {
      peak = Math.max(peak, OffHeap.liveBytes());
      largest = Math.max(largest, ownBytes);
    }
  }
}
