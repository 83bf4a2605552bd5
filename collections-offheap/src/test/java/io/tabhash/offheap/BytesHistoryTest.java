package io.tabhash.offheap;

import static io.tabhash.offheap.BytesMemoryTest.id;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.BytesCursor;
import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.raw.Audit;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a capped {@link BytesMap} can take depends on what it holds, not on what it once held. */
@Tag("once")
@Tag("anyJdk")
class BytesHistoryTest {
  private static final int MIB = 1 << 20;
  private static final int[] LENGTHS = {0, 8, 24, 100, 500, 2000, 6000};

  private static boolean tryPut(BytesMap map, long number, int length) {
    try {
      map.put(id(number), new byte[length]);
      return true;
    } catch (TableFullException full) {
      return false;
    }
  }

  /** {@return how many new entries went in} */
  private static int fill(BytesMap map, long first, int length) {
    int count = 0;
    while (tryPut(map, first + count, length)) {
      count++;
    }
    return count;
  }

  /** A cache that drops its oldest entries until a new one fits. */
  private static final class Queue {
    final BytesMap map;
    long oldest;
    long next;

    Queue(BytesMap map) {
      this.map = map;
    }

    void send(int count, int length) {
      for (long end = next + count; next < end; next++) {
        while (!tryPut(map, next, length)) {
          assertTrue(map.remove(id(oldest++)), "an empty map takes any entry");
        }
      }
    }
  }

  /** The cap is met to the byte, so that not even one small value has room to move to. */
  @Test
  void valuesThatShrinkMakeRoom() {
    long maxBytes;
    try (var trial = new BytesMap(SEEDED, 8 * MIB)) {
      fill(trial, 0, 2000);
      maxBytes = trial.offHeapBytes();
    }
    try (var map = new BytesMap(SEEDED, maxBytes);
        var fresh = new BytesMap(SEEDED, maxBytes)) {
      int count = fill(map, 0, 2000);
      IntStream.range(0, count).forEach(i -> map.put(id(i), new byte[8]));
      assertThat(map.addAndGet("counter", 1)).isOne();
      assertThat(count + fill(map, count, 8)).isGreaterThan(fill(fresh, 0, 8) * 95 / 100);
      checkInvariants(map);
    }
  }

  @Test
  @Tag("slow")
  void aCacheRecoversFromABurstOfLargeValues() {
    try (var map = new BytesMap(SEEDED, 10 * MIB)) {
      var queue = new Queue(map);
      queue.send(250_000, 8);
      int usual = map.size();
      queue.send(6000, 2000);
      assertThat(map.size()).isBetween(4500, 5200);
      queue.send(250_000, 8);
      assertThat(map.size()).isGreaterThan(usual * 95 / 100).isGreaterThan(190_000);
      checkInvariants(map);
    }
  }

  /** A pause to rebuild the index must be rare, whatever the mix of sizes. */
  @ParameterizedTest
  @ValueSource(ints = {50, 1000})
  void aFullCacheDoesBoundedWorkForEachEntry(int smallPerLarge) {
    try (var map = new BytesMap(SEEDED, MIB / 2)) {
      var queue = new Queue(map);
      queue.send(12_000, 8);
      long work =
          work(
              () -> {
                while (queue.next < 40_000) {
                  queue.send(smallPerLarge, 8);
                  queue.send(1, 2000);
                }
              });
      assertThat(work / 28_000).isLessThan(4000);
    }
  }

  @Test
  void afterAnyHistoryItTakesFourFifthsOfWhatANewMapWould() {
    IntStream.range(0, 12).forEach(seed -> assertForgets(seed, 40_000 + 9_000 * seed));
  }

  @Test
  @Tag("slow")
  @Tag(TableType.TABULATED)
  void thatHoldsForManyMoreHistoriesAndCaps() {
    IntStream.range(12, 150).forEach(seed -> assertForgets(seed, 20_000 + 47L * seed * seed));
  }

  private static void assertForgets(int seed, long maxBytes) {
    var random = new SplittableRandom(seed);
    TableConfig config = SEEDED.seed(seed);
    try (var map = new BytesMap(config, maxBytes);
        var fresh = new BytesMap(config, maxBytes)) {
      int numbers = 0;
      for (int phase = 0; phase < 6; phase++) {
        numbers += fill(map, numbers, LENGTHS[random.nextInt(LENGTHS.length)]);
        change(map, numbers, random);
        checkInvariants(map);
      }
      int length = LENGTHS[random.nextInt(4)];
      boolean allFit = true;
      for (int i = 0; i < numbers; i++) {
        byte[] value = map.get(id(i));
        allFit &= value == null || tryPut(fresh, i, value.length);
      }
      int newMapTakes = fresh.size() + (allFit ? fill(fresh, numbers, length) : 0);
      fill(map, numbers, length);
      assertThat(map.size()).as("seed %d", seed).isGreaterThanOrEqualTo(newMapTakes * 4 / 5);
    }
  }

  /** Removes a share of the entries, and gives another share lengths up to some limit. */
  private static void change(BytesMap map, int numbers, SplittableRandom random) {
    double removed = random.nextBoolean() ? random.nextDouble() : 0;
    double resized = random.nextBoolean() ? random.nextDouble() : 1;
    int limit = LENGTHS[random.nextInt(LENGTHS.length)];
    for (int i = 0; i < numbers; i++) {
      if (random.nextDouble() < removed) {
        map.remove(id(i));
      } else if (random.nextDouble() < resized && map.containsKey(id(i))) {
        tryPut(map, i, random.nextInt(limit + 1));
      }
      assertTrue(map.offHeapBytes() <= map.maxBytes());
    }
  }

  @Test
  void withinAWriteItPassesItsCapByLittle() {
    Collector.collectDroppedTables();
    try (var map = new BytesMap(SEEDED, 4 * MIB)) {
      int count = fill(map, 0, 3000);
      var random = new SplittableRandom(1);
      for (int i = 0; i < 20_000; i++) {
        Audit.peakAboveNow();
        tryPut(map, i < count ? i : random.nextInt(2 * i), random.nextInt(i < count ? 3000 : 300));
        assertThat(map.offHeapBytes() + Audit.peakAboveNow()).isLessThan(4 * MIB + (256 << 10));
      }
    }
  }

  /** These seeds are unlucky for such ids, and the cap has no room for a second index. */
  @ParameterizedTest
  @ValueSource(longs = {799, 911})
  @Tag(TableType.TABULATED)
  void anAdaptiveIndexChangesItsHashWithoutRoomForAMove(long seed) {
    var config = TableConfig.defaults().hashing(Hashing.ADAPTIVE).seed(seed).expectedSize(90_000);
    try (var map = new BytesMap(config, 5_300_000)) {
      for (int i = 0; i < 90_000; i++) {
        map.putLong(ByteBuffer.allocate(16).putLong(8, i).array(), i);
      }
      assertThat(map.stats().reseeds()).isPositive();
      assertThat(map.stats().meanProbeLines()).isLessThan(1.6);
      checkInvariants(map);
    }
  }

  @Test
  void aSerializedEmptyMapHoldsWhatItsOriginalDoes() throws Exception {
    assertCopyHoldsTheSame(16_000, 70 * MIB / 64);
  }

  @Test
  @Tag("slow")
  void soDoesOneForAMillionEntries() throws Exception {
    assertCopyHoldsTheSame(1_000_000, 70 * MIB);
  }

  private static void assertCopyHoldsTheSame(int expectedSize, long maxBytes) throws Exception {
    try (var map = new BytesMap(SEEDED.expectedSize(expectedSize), maxBytes);
        BytesMap copy = SerializationTest.copyOf(map)) {
      assertThat(fill(copy, 0, 8)).isEqualTo(fill(map, 0, 8)).isGreaterThan(expectedSize);
    }
  }

  @Test
  void theIndexStaysForAWalkAndGivesWayAfterIt() {
    try (var map = new BytesMap(SEEDED, MIB)) {
      IntStream.range(10, fill(map, 0, 0)).forEach(i -> map.remove(id(i)));
      var value = new byte[MIB * 9 / 10];
      BytesCursor cursor = map.cursor();
      cursor.moveNext();
      assertThat(assertThrows(TableFullException.class, () -> map.put(id(0), value)))
          .hasMessageContaining("during a walk");
      int seen = 1;
      while (cursor.moveNext()) {
        seen++;
      }
      assertThat(seen).isEqualTo(10);
      assertThat(map.put(id(0), value)).isFalse();
      checkInvariants(map);
    }
  }

  /** The lap begins in a large index, which then shrinks for large values and grows again. */
  @Test
  void aLapVisitsEveryEntryWhileTheIndexIsRebuilt() {
    for (int slices = 1; slices < 60; slices += 7) {
      try (var map = new BytesMap(SEEDED, MIB / 4)) {
        IntStream.range(50, fill(map, 0, 8)).forEach(i -> map.remove(id(i)));
        Set<ByteBuffer> seen = new HashSet<>();
        Runnable slice =
            () ->
                map.sweep(
                    64,
                    entry -> {
                      seen.add(ByteBuffer.wrap(entry.key()));
                      return false;
                    });
        IntStream.range(0, slices).forEach(i -> slice.run());
        int capacity = map.capacity();
        int large = fill(map, 50, 2000);
        assertThat(map.capacity()).isLessThan(capacity);
        slice.run();
        IntStream.range(0, large).forEach(i -> map.remove(id(50 + i)));
        fill(map, 50, 8);
        while (map.sweepLaps() == 0) {
          slice.run();
        }
        assertThat(IntStream.range(0, 50)).allMatch(i -> seen.contains(ByteBuffer.wrap(id(i))));
      }
    }
  }
}
