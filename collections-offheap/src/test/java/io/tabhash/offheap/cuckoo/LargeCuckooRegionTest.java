package io.tabhash.offheap.cuckoo;

import static io.tabhash.offheap.table.LargeRegions.gibibytesReached;
import static io.tabhash.offheap.table.LargeRegions.someKeys;
import static io.tabhash.offheap.table.LargeRegions.zero;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.LongLongLine;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LargeCuckooRegionTest {
  private static final long ABSENT = -1;

  @Test
  void keysSpreadOverAllOfA6GibCuckooRegion() {
    int buckets = 3 << 24;
    Block block = Block.allocate(LargeCuckooRegionTest.class, 6L << 30, null);
    var region = new CuckooRegion(block, buckets, Hash.sharedCuckoo(new Seeds(1)));
    try {
      long[] keys = someKeys();
      long[] firsts = Arrays.stream(keys).map(region::codes).map(region::first).toArray();
      long[] seconds = Arrays.stream(keys).map(region::codes).map(region::second).toArray();
      assertThat(gibibytesReached(region, firsts)).containsExactly(0, 1, 2);
      assertThat(gibibytesReached(region, seconds)).containsExactly(3, 4, 5);
      assertThat(region.second(-1)).isEqualTo(region.lastLine());
      zero(region, firsts);
      zero(region, seconds);
      for (int i = 0; i < keys.length; i++) {
        LongLongLine.set(LongLongBuckets.roomFor(region, keys[i]), keys[i], i);
        assertThat(region.other(keys[i], seconds[i])).isEqualTo(firsts[i]);
        assertThat(LongLongLine.value(LongLongBuckets.find(firsts[i], seconds[i], keys[i], ABSENT)))
            .isEqualTo(i);
      }
    } finally {
      block.free();
    }
  }
}
