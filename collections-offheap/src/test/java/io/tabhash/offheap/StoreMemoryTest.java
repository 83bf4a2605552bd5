package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.GcFinalization;
import io.tabhash.LongLongPredicate;
import io.tabhash.TableConfig;
import io.tabhash.offheap.raw.Audit;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the maps of records and of objects take, hold and give up memory. */
@Tag("once")
class StoreMemoryTest {
  private static final int MIB = 1 << 20;

  @AfterEach
  void allowAllocations() {
    Audit.failAllocationsAbove(Long.MAX_VALUE);
  }

  @Test
  void aFlyweightOnAFlyweightKeepsItsMemoryPastClose() {
    long before = settledLiveBytes();
    var kept = new UnsafeBuffer();
    lendAndClose(kept);
    assertThat(settledLiveBytes() - before).isBetween(8L * MIB, 9L * MIB);
    assertThat(kept.getLong(0)).isEqualTo(42);

    ByteBuffer slice = kept.byteBuffer().slice(kept.wrapAdjustment(), 8);
    kept.wrap(slice);
    assertThat(settledLiveBytes() - before).isGreaterThan(8L * MIB);
    assertThat(kept.getLong(0)).isEqualTo(42);
  }

  @Test
  void lentMemoryIsFreedOnceNoFlyweightHoldsIt() {
    long before = settledLiveBytes();
    var kept = new UnsafeBuffer();
    LongRecordMap closed = lendAndClose(kept);
    kept.wrap(new byte[0]);
    GcFinalization.awaitDone(() -> OffHeap.liveBytes() <= before);
    assertThat(closed).hasToString("LongRecordMap[closed]");
  }

  private static LongRecordMap lendAndClose(UnsafeBuffer kept) {
    var map = new LongRecordMap(MIB);
    var first = new UnsafeBuffer();
    LongStream.range(0, 9).forEach(map::insert);
    map.putLong(map.find(8), 16, 42);
    map.wrap(map.find(8), first);
    kept.wrap(first, 16, 8);
    map.close();
    return map;
  }

  @Test
  void recordsCountInTheGaugeButNotAsDirectBuffers() {
    new LongRecordMap(1).close();
    long before = settledLiveBytes();
    long direct = directBytes();
    try (var map = new LongRecordMap(1000)) {
      LongStream.range(0, 1000).forEach(map::insert);
      assertThat(OffHeap.liveBytes() - before).isEqualTo(map.offHeapBytes());
      assertThat(map.offHeapBytes()).isBetween(1_000_000L, 1_350_000L);
      assertThat(directBytes()).isLessThanOrEqualTo(direct);
      map.removeIf((key, handle) -> key > 5);
      map.trim();
      assertThat(map.offHeapBytes()).isLessThan(10_000);
    }
    assertThat(OffHeap.liveBytes()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 13, 64})
  void anEntryCostsAtMost52BytesBeyondItsRecord(int recordBytes) {
    int entries = 12_289; // one more than an index of half the size holds
    try (var map = new LongRecordMap(recordBytes, TableConfig.defaults().expectedSize(entries))) {
      LongStream.range(0, entries).forEach(map::insert);
      assertThat(map.offHeapBytes()).isLessThanOrEqualTo(entries * (recordBytes + 52L));
    }
  }

  @Test
  void intKeysHalveTheIndexOfAMapOfObjects() {
    int entries = 12_289;
    try (var map = new IntObjectMap<String>(entries)) {
      assertThat(map.offHeapBytes()).isLessThanOrEqualTo(entries * 26L);
    }
  }

  @Test
  void mapsOfFixedSizeAllocateNothingMore() {
    var config = TableConfig.defaults().seed(3).expectedSize(5000).maxSize(5000);
    var flyweight = new UnsafeBuffer();
    LongLongPredicate none = (key, handle) -> false;
    try (var records = new LongRecordMap(24, config);
        var objects = new LongObjectMap<String>(config)) {
      long blocks = Audit.allocations();
      records.trim();
      objects.trim();
      LongConsumer churn =
          key -> {
            records.removeKey(key - 5000);
            records.wrap(records.insert(key), flyweight);
            records.sweep(1, none);
            objects.remove(key - 5000);
            objects.put(key, "value");
          };
      LongStream.range(0, 20_000).forEach(churn);
      assertThat(Audit.allocations()).isEqualTo(blocks);
      assertThat(objects.size()).isEqualTo(records.size()).isEqualTo(5000);
    }
  }

  @Test
  void aFailedAllocationLeavesTheMapsWhole() {
    try (var records = new LongRecordMap(4096);
        var objects = new LongObjectMap<Long>()) {
      for (long key = 1; key < 300; key++) {
        long added = key;
        retryWithMemory(() -> records.putLong(records.insert(added), 0, added));
        retryWithMemory(() -> objects.put(added, added));
      }
      assertThat(records.size()).isEqualTo(objects.size()).isEqualTo(299);
      records.forEach((key, handle) -> assertEquals(key, records.getLong(handle, 0)));
      objects.forEach((key, value) -> assertEquals(key, value));
    }
  }

  private static void retryWithMemory(Runnable write) {
    Audit.failAllocationsAbove(0);
    try {
      write.run();
    } catch (OutOfMemoryError refused) {
      Audit.failAllocationsAbove(Long.MAX_VALUE);
      write.run();
    }
  }

  @Test
  void aFailedConstructorLeaksNothing() {
    long before = settledLiveBytes();
    Audit.failAllocationsAbove(MIB);
    assertThatExceptionOfType(OutOfMemoryError.class)
        .isThrownBy(() -> new LongRecordMap(MIB, TableConfig.defaults().expectedSize(9)));
    assertThat(OffHeap.liveBytes()).isEqualTo(before);
  }

  private static long directBytes() {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .mapToLong(BufferPoolMXBean::getTotalCapacity)
        .sum();
  }

  /** The gauge, once the reclaimer has freed whatever was dropped. */
  private static long settledLiveBytes() {
    long live;
    do {
      live = OffHeap.liveBytes();
      GcFinalization.awaitFullGc();
      LockSupport.parkNanos(50_000_000);
    } while (OffHeap.liveBytes() != live);
    return live;
  }
}
