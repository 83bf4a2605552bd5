package io.tabhash.offheap;

import static io.tabhash.offheap.BytesMemoryTest.id;
import static io.tabhash.offheap.TableType.SEEDED;
import static io.tabhash.offheap.bytes.BytesInternals.checkInvariants;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableFullException;
import io.tabhash.offheap.table.Tuned;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code maxBytes} and {@code maxSize}. */
@Tag("once")
class BytesCapTest {
  private static final int MIB = 1 << 20;

  /** {@return the refusal, which has changed nothing} */
  private static TableFullException fill(BytesMap map, IntUnaryOperator length) {
    for (int i = 0; ; i++) {
      int size = map.size();
      long bytes = map.offHeapBytes();
      assertTrue(bytes <= map.maxBytes());
      try {
        map.put(id(i), new byte[length.applyAsInt(i)]);
      } catch (TableFullException full) {
        assertEquals(size, map.size());
        assertEquals(bytes, map.offHeapBytes());
        checkInvariants(map);
        return full;
      }
    }
  }

  /** Some of these caps are met by a page, some by a doubling of the index, and some during one. */
  @Test
  void noCapIsEverPassed() {
    for (long maxBytes = 5300; maxBytes < 200_000; maxBytes += maxBytes / 17) {
      try (var map = new BytesMap(SEEDED, maxBytes)) {
        assertThat(fill(map, i -> 8)).hasMessageEndingWith("its maxBytes is " + maxBytes);
        assertThat(map.offHeapBytes()).isGreaterThan(maxBytes / 2);
      }
    }
  }

  /**
   * The index grows to where a helper readies the next region, and another thread frees the last.
   */
  @Test
  @Tag(TableType.TABULATED)
  void memoryThatIsBeingReadiedOrFreedCountsToo() {
    Collector.collectDroppedTables();
    long before = OffHeap.liveBytes();
    long maxBytes = 9_700_000;
    try (var map = new BytesMap(SEEDED, maxBytes)) {
      assertThrows(
          TableFullException.class,
          () -> {
            for (int i = 0; OffHeap.liveBytes() - before <= maxBytes; i++) {
              map.putLong(id(i), i);
            }
          });
      assertThat(map.size()).isGreaterThan(150_000);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100, 3000, 5000})
  void aMapThatIsSizedInAdvanceUsesAllOfItsCap(int length) {
    try (var map = new BytesMap(SEEDED.expectedSize(24_000), MIB)) {
      fill(map, i -> length);
      assertThat(map.offHeapBytes()).isGreaterThan(MIB - 200 - length * 9L / 8);
    }
  }

  @Test
  void aFullMapStillCountsShrinksAndTradesEntries() {
    try (var map = new BytesMap(SEEDED.expectedSize(10_000), MIB)) {
      fill(map, i -> i == 0 ? 8 : 200);
      int size = map.size();
      assertThat(map.addAndGet(id(0), 5)).isEqualTo(5);
      assertThrows(TableFullException.class, () -> map.put(id(1), new byte[1000]));
      assertThat(map.get(id(1))).hasSize(200);
      for (int i = 1; i < 200; i++) {
        map.remove(id(i));
        map.put(id(-i), new byte[200]);
        map.put(id(-i), new byte[i]);
      }
      assertThat(map.size()).isEqualTo(size);
      checkInvariants(map);
    }
  }

  @Test
  void aRemovalMakesRoomForAnyEntryThatIsNoLarger() {
    try (var map = new BytesMap(SEEDED.expectedSize(10_000), MIB)) {
      fill(map, i -> 300);
      for (int i = 0; i <= 300; i++) {
        map.remove(id(i));
        assertThat(map.put(id(~i), new byte[i])).isTrue();
      }
      checkInvariants(map);
    }
  }

  /** So few holes would otherwise stay with their own size. */
  @Test
  void roomThatOneSizeFreesServesAnother() {
    try (var map = new BytesMap(SEEDED.expectedSize(10_000), 2 * MIB)) {
      fill(map, i -> 200);
      IntStream.range(0, map.size() / 20).forEach(i -> map.remove(id(i)));
      assertThat(map.put("small", new byte[1000])).isTrue();
      assertThat(map.put("large", new byte[40_000])).isTrue();
      checkInvariants(map);
    }
  }

  @Test
  void aLargeValueNeedsNoRoomForItsOldSelf() {
    try (var map = new BytesMap(SEEDED, MIB)) {
      map.put("key", new byte[900_000]);
      map.put("key", new byte[1_000_000]);
      assertThrows(TableFullException.class, () -> map.put("key", new byte[MIB]));
      assertThat(map.get("key")).hasSize(1_000_000);
      map.put("key", new byte[10_000]);
      assertThat(map.offHeapBytes()).isLessThan(20_000);
    }
  }

  @Test
  void sizingKeepsToTheCap() {
    long before = OffHeap.liveBytes();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BytesMap(SEEDED, 0))
        .withMessageContaining("positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BytesMap(SEEDED.expectedSize(1_000_000_000), MIB))
        .withMessageContainingAll("1048576", "expectedSize of 1000000000");
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);

    try (var map = new BytesMap(SEEDED.expectedSize(20_000), MIB)) {
      int capacity = map.capacity();
      assertThrows(TableFullException.class, () -> map.ensureCapacity(capacity + 1));
      fill(map, i -> 100);
      map.trim();
      assertThat(map.capacity()).as("no room for a smaller index").isEqualTo(capacity);
      checkInvariants(map);
    }
  }

  @Test
  void maxSizeCountsKeysThatShareACode() {
    try (BytesMap map = new BytesMap(Tuned.weakened(1, SEEDED.maxSize(10)))) {
      assertThat(fill(map, i -> 8)).hasMessageContaining("maxSize of 10");
      assertThat(map.put(id(0), new byte[100])).isFalse();
      assertThat(map.size()).isEqualTo(10);
    }
  }

  /** A service that was stopped while full must start again. */
  @ParameterizedTest
  @ValueSource(ints = {1, 300, 6000})
  void aFullMapIsReadBackUnderItsOwnCap(int lengths) throws Exception {
    var config = SEEDED.expectedSize(6000);
    try (var map = new BytesMap(config, 300_000)) {
      fill(map, i -> 8 + i * 31 % lengths);
      byte[] snapshot = Snapshots.bytesOf(map);
      try (BytesMap read = read(snapshot, 300_000);
          BytesMap copy = SerializationTest.copyOf(map)) {
        assertThat(read).isEqualTo(map).isEqualTo(copy);
        assertThat(copy.maxBytes()).isEqualTo(read.maxBytes()).isEqualTo(300_000);
        checkInvariants(read);
        checkInvariants(copy);
      }
      long before = OffHeap.liveBytes();
      for (long tooLittle : new long[] {1000, 280_000}) {
        assertThat(assertThrows(TableFullException.class, () -> read(snapshot, tooLittle)))
            .hasMessageContainingAll("the stream does not fit", "maxBytes of " + tooLittle);
      }
      assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
    }
  }

  private static BytesMap read(byte[] snapshot, long maxBytes) throws IOException {
    return BytesMap.readFrom(
        new ByteArrayInputStream(snapshot), SEEDED.expectedSize(6000), maxBytes);
  }
}
