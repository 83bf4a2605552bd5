package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static io.tabhash.offheap.bytes.BytesInternals.indexBytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a map of byte strings takes, reuses and gives up memory. */
@Tag("once")
@Tag(TableType.TABULATED)
class BytesMemoryTest {
  private static final int KEY_BYTES = 16;
  private static final int ENTRIES = 2000;
  private static final int PHASES = 30;

  /** What the manual allows for the last page of each size. */
  private static final int CONSTANT_BYTES = 32 << 10;

  static byte[] id(long number) {
    return ByteBuffer.allocate(KEY_BYTES).putLong(number).putLong(~number).array();
  }

  /** Each yields a value's length from the phase and a random number. */
  static Stream<Named<IntBinaryOperator>> drifts() {
    return Stream.of(
        Named.of("constant", (phase, random) -> 8),
        Named.of("growing", (phase, random) -> 3 * phase * phase + random % 8),
        Named.of("shrinking", (phase, random) -> (6000 >> (phase / 2)) + random % 4),
        Named.of("see-saw", (phase, random) -> phase % 2 == 0 ? 0 : 900),
        Named.of("any length", (phase, random) -> random % (1 << (random >> 16) % 14)),
        Named.of("rising", (phase, random) -> 40 * phase));
  }

  @ParameterizedTest
  @MethodSource("drifts")
  void memoryFollowsTheLiveBytesAndNoWritePaysMuch(IntBinaryOperator drift) {
    var random = new SplittableRandom(1);
    var source = new UnsafeBuffer(new byte[8192]);
    var lasting = new BitSet();
    int[] lengths = new int[ENTRIES];
    long[] ids = IntStream.range(0, ENTRIES).asLongStream().toArray();
    long live = (long) ENTRIES * KEY_BYTES;
    try (var map = new BytesMap(SEEDED.expectedSize(ENTRIES))) {
      Arrays.stream(ids).forEach(id -> map.put(id(id), new byte[0]));
      for (int step = 0; step < PHASES * ENTRIES; step++) {
        int entry = random.nextInt(ENTRIES);
        int length = drift.applyAsInt(step / ENTRIES, random.nextInt(Integer.MAX_VALUE));
        if (entry % 200 == step / ENTRIES) {
          lasting.set(entry); // a few of each size stay, scattered over its pages
        }
        if (lasting.get(entry)) {
          continue;
        }
        byte[] old = id(ids[entry]);
        byte[] key = random.nextBoolean() ? old : id(ids[entry] += ENTRIES);
        long bytes = key == old ? 0 : work(() -> map.remove(old));
        bytes += work(() -> map.put(key, source, 0, length));
        live += length - lengths[entry];
        assertTrue(bytes < (64 << 10) + 6 * (length + lengths[entry] + 1000), "work");
        assertTrue(map.offHeapBytes() - indexBytes(map) <= 2 * live + CONSTANT_BYTES, "memory");
        lengths[entry] = length;
      }
      checkInvariants(map);
    }
  }

  @Test
  void memoryFallsWithTheEntriesAndCountsInTheGauge() {
    Collector.collectDroppedTables();
    long before = OffHeap.liveBytes();
    try (var map = new BytesMap(SEEDED.expectedSize(20_000))) {
      IntStream.range(0, 20_000).forEach(i -> map.put(id(i), new byte[i % 100 == 1 ? 5000 : 200]));
      assertThat(OffHeap.liveBytes() - before).isEqualTo(map.offHeapBytes());
      map.removeIf(entry -> ByteBuffer.wrap(entry.key()).getLong() % 20 != 0);
      assertThat(map.offHeapBytes() - indexBytes(map)).isBetween(216_000L, 275_000L);
      map.trim();
      assertThat(map.offHeapBytes() - indexBytes(map)).isLessThan(230_000);
      assertThat(map.capacity()).isLessThan(2000);
      checkInvariants(map);
      map.clear();
      assertThat(map.offHeapBytes() - indexBytes(map)).isLessThan(100);
      assertThat(map.put(id(0), new byte[5000])).isTrue();
    }
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
  }

  /** The first two are one more than an index of half the size holds. */
  @ParameterizedTest
  @ValueSource(ints = {6145, 49_153, 10_000})
  void anIdAndItsCounterTakeAtMost80BytesThroughChurn(int entries) {
    try (var map = new BytesMap(SEEDED.expectedSize(entries))) {
      IntStream.range(0, entries).forEach(i -> map.putLong(id(i), i));
      for (int batch = 0; batch < entries; batch += 500) {
        IntStream.range(batch, batch + 500)
            .filter(i -> i < entries)
            .forEach(i -> map.remove(id(i)));
        IntStream.range(batch, batch + 500)
            .filter(i -> i < entries)
            .forEach(i -> map.putLong(id(~i), i));
        assertThat(map.offHeapBytes()).isLessThanOrEqualTo(80L * entries);
      }
    }
  }

  @Test
  void growthTakesNoPause() {
    long most = 0;
    try (var map = new BytesMap(SEEDED)) {
      for (int i = 0; i < 120_000; i++) {
        byte[] key = id(i);
        most = Math.max(most, work(() -> map.addAndGet(key, 1)));
      }
      assertThat(map.stats().resizes()).isGreaterThan(10);
      assertThat(map.offHeapBytes()).isGreaterThan(7 << 20);
    }
    assertThat(most).isLessThan(100 << 10);
  }

  @Test
  void aFailedAllocationChangesNothing() {
    int failures = 0;
    try (var map = new BytesMap(SEEDED)) {
      for (int step = 0; step < 1500; step++) {
        byte[] key = id(step % 500);
        byte[] value = new byte[step * 37 % 9000];
        Arrays.fill(value, (byte) step);
        byte[] before = map.get(key);
        try (var unused = Internals.failAllocationsAbove(step % 2 == 0 ? 0 : 4000)) {
          map.put(key, value);
        } catch (OutOfMemoryError refused) {
          failures++;
          assertArrayEquals(before, map.get(key));
        }
        map.put(key, value);
        assertArrayEquals(value, map.get(key));
      }
      checkInvariants(map);
    }
    assertThat(failures).isGreaterThan(500);
  }

  @Test
  void aDroppedMapIsFreedUnlessACursorHoldsIt() {
    Collector.collectDroppedTables();
    long before = OffHeap.liveBytes();
    var cursor = filled().cursor();
    IntStream.range(0, 20).forEach(i -> filled());
    Collector.collectUntil(() -> OffHeap.liveBytes() - before < 1_500_000);
    assertThat(cursor.moveNext()).isTrue();
    assertThat(cursor.value()).containsOnly(7);
    cursor = null;
    Collector.collectUntil(() -> OffHeap.liveBytes() <= before);
  }

  private static BytesMap filled() {
    var map = new BytesMap();
    for (int i = 1; i <= 200; i++) {
      byte[] value = new byte[50 * i];
      Arrays.fill(value, (byte) 7);
      map.put(id(i), value);
    }
    return map;
  }
}
