package io.tabhash.offheap.linear;

import static io.tabhash.offheap.table.LargeRegions.gibibytesReached;
import static io.tabhash.offheap.table.LargeRegions.someKeys;
import static io.tabhash.offheap.table.LargeRegions.zero;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LargeLinearRegionTest {
  private static final long ABSENT = -1;
  private static final long[] BOUNDARIES = {1L << 30, 1L << 31, 1L << 32};
  private static final int SLOTS = LongLongLine.SLOTS;

  @Test
  void runsCrossEachBoundaryAndTheEndOfAn8GibRegion() {
    var region = largeRegion();
    try {
      assertThat(region.end() - region.base).isEqualTo(1L << 33);
      for (long offset : BOUNDARIES) {
        assertThat(region.homeOfCode(offset / 2)).isEqualTo(region.base + offset);
        assertRunCrosses(region, region.base + offset);
      }
      assertThat(region.homeOfCode((1L << 32) - 1)).isEqualTo(region.lastLine());
      assertRunCrosses(region, region.base);
    } finally {
      region.block.free();
    }
  }

  private static LinearRegion largeRegion() {
    Block block = Block.allocate(LargeLinearRegionTest.class, 8L << 30, null);
    return new LinearRegion(block, 1 << 27, LinearTabulation.shared(), 0x9E3779B97F4A7C15L);
  }

  private static void assertRunCrosses(LinearRegion region, long boundary) {
    long home = region.previous(boundary);
    zero(region, home, boundary, region.next(boundary));
    for (long key = 1; key <= 2 * SLOTS + 1; key++) {
      LongLongProbing.place(region, home, key, -key);
    }
    long last = LongLongProbing.find(region, home, 2 * SLOTS + 1, ABSENT);
    assertThat(LongLongLine.value(last)).isEqualTo(-2 * SLOTS - 1);
    assertThat(region.contains(last)).isTrue();
    assertThat(region.distance(home, LongLongLine.of(last))).isEqualTo(2);
    assertThat(region.distance(boundary, home)).isEqualTo(region.lines - 1);
    assertThat(LongLongProbing.find(region, home, 99, ABSENT)).isEqualTo(ABSENT);
  }

  @Test
  void keysSpreadOverAllOfAn8GibRegionAndBatchesFindTheSameLines() {
    var region = largeRegion();
    try {
      long[] keys = someKeys();
      long[] homes = Arrays.stream(keys).map(region::home).toArray();
      assertThat(gibibytesReached(region, homes)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
      zero(region, homes);
      LongLongLinearPasses.fetch(region, keys, 0, keys.length, Scratch.get());
      assertThat(Scratch.slots(Scratch.get())).startsWith(homes);
    } finally {
      region.block.free();
    }
  }
}
