package io.tabhash.offheap.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.sun.management.ThreadMXBean;
import io.tabhash.TableConfig;
import io.tabhash.offheap.raw.Audit;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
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
    var segment = new NativeArraySegment(5, 2100, MIB + 8, null); // over 2 GiB, never touched
    var flyweight = new UnsafeBuffer();
    for (int cell : new int[] {5, 516, 517, 2104}) {
      segment.lend(cell, 8, flyweight);
      assertThat(flyweight.addressOffset()).isEqualTo(segment.origin() + cell * (MIB + 8L) + 8);
    }
    segment.block.free();
  }

  @Test
  void noWriteTouchesMuchMemoryWhileTheStoresGrow() {
    var cells = new NativeArray(64, TableConfig.defaults().expectedSize(0));
    long touched = Audit.bytesAccessed();
    cells.reserve(10_000_000);
    assertThat(Audit.bytesAccessed()).isEqualTo(touched);
    assertThat(cells.capacity()).isBetween(10_000_000, 12_500_000);
    cells.close();

    var places = new ReferenceStore<Integer>(0, false);
    while (places.room() < 17_000_000) { // into the second directory
      int place = places.room();
      long before = THREADS.getCurrentThreadAllocatedBytes();
      places.reserve(place + 1);
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(70_000);
      places.set(place, place);
    }
    for (int place = 4096; place < 17_000_000; place += 4096) {
      assertEquals(place, places.get(place));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 128, 129, 4095, 4096, 4097, 10_000})
  void eachPlaceIsGivenOutOnceAndIsUsedAgain(int initial) {
    var random = new SplittableRandom(initial);
    var store = new ReferenceStore<Integer>(initial, initial > 1);
    Map<Integer, Integer> held = new HashMap<>();
    List<Integer> places = new ArrayList<>();
    int most = 0;
    for (int step = 0; step < 150_000; step++) {
      if (step == 30 || step == 20_000) {
        store.clear();
        held.clear();
        places.clear();
        assertThat(store.contains(step - 1)).isFalse();
      } else if (!places.isEmpty() && random.nextInt(10) < (step % 1000 < 200 ? 8 : 2)) {
        Collections.swap(places, random.nextInt(places.size()), places.size() - 1);
        int place = places.remove(places.size() - 1);
        assertEquals(held.remove(place), store.get(place));
        store.release(place);
      } else {
        store.reserve(held.size() + 1);
        places.add(store.add(step));
        assertNull(held.put(places.get(places.size() - 1), step));
        most = Math.max(most, held.size());
      }
    }
    assertThat(most).isGreaterThan(40_000);
    assertThat(store.room()).isLessThanOrEqualTo(most + 4096);
    for (int place = -1; place < store.room(); place++) {
      assertEquals(held.get(place), store.getOrNull(place));
    }
  }
}
