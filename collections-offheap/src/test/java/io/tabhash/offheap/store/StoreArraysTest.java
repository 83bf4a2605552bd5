package io.tabhash.offheap.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import io.tabhash.offheap.memory.Audit;
import java.lang.management.ManagementFactory;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The arrays that grow without moving their elements. */
@Tag("once")
class StoreArraysTest {
  private static final int MIB = 1 << 20;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Test
  void aFlyweightReachesRecordsPastTheFirstWindow() {
    var segment = new NativeArraySegment(5, 2100, MIB + 8); // over 2 GiB, never touched
    var flyweight = new UnsafeBuffer();
    for (int cell : new int[] {5, 516, 517, 2104}) {
      segment.lend(cell, 8, flyweight);
      assertThat(flyweight.addressOffset()).isEqualTo(segment.origin() + cell * (MIB + 8L) + 8);
    }
    segment.block.free();
  }

  @Test
  void noWriteTouchesMuchMemoryWhileTheStoresGrow() {
    var cells = new NativeArray(64, 0, Integer.MAX_VALUE);
    long touched = Audit.bytesAccessed();
    cells.reserve(10_000_000);
    assertThat(Audit.bytesAccessed()).isEqualTo(touched);
    assertThat(cells.capacity()).isBetween(10_000_000, 12_500_000);
    cells.close();

    var places = new PagedObjectArray(0);
    while (places.capacity() < 17_000_000) { // into the second directory
      int place = places.capacity();
      long before = THREADS.getCurrentThreadAllocatedBytes();
      places.reserve(place + 1);
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(70_000);
      places.set(place, place);
    }
    for (int place = 4096; place < places.capacity(); place += 4096) {
      assertEquals(place, places.get(place));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4095, 4096, 4097, 10_000})
  void placesInTheHeadAndPastItAreKeptAndCleared(int head) {
    var places = new PagedObjectArray(head);
    for (int place = 0; place < 30_000; place++) {
      places.reserve(place + 1);
      places.set(place, place);
    }
    places.clear(20_001);
    for (int place = -1; place < 30_000; place++) {
      assertEquals(place < 20_001 ? null : place, places.get(place));
    }
  }
}
