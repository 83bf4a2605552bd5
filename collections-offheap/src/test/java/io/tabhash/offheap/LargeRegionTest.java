package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LinearEntries;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/**
 * Sizes and offsets past the range of an int. Native memory costs nothing until it is touched, so
 * these regions are real, and only the lines in use are zeroed.
 */
class LargeRegionTest {
  private static final long[] BOUNDARIES = {1L << 30, 1L << 31, 1L << 32};
  private static final long ABSENT = -1;
  private static final int SLOTS = LongLongLine.SLOTS;

  @Test
  void runsCrossEachBoundaryAndTheEndOfAn8GibRegion() {
    var region = new LinearRegion(1 << 27, LinearEntries.shared(), 0x9E3779B97F4A7C15L);
    try {
      assertThat(region.end - region.base).isEqualTo(1L << 33);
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
    var region = new LinearRegion(1 << 27, LinearEntries.shared(), 0x9E3779B97F4A7C15L);
    try {
      long[] keys = TableType.LONG_LONG_LINEAR_MAP.randomKeys(200);
      long[] homes = Arrays.stream(keys).map(region::home).toArray();
      assertThat(gibibytesReached(region, homes)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
      assertThat(Internals.batchHomes(region, keys)).isEqualTo(homes);
    } finally {
      region.block.free();
    }
  }

  @Test
  void keysSpreadOverAllOfA6GibCuckooRegion() {
    int buckets = 3 << 24;
    Block block = Block.allocate(6L << 30);
    var region = new CuckooRegion(block, buckets, CuckooHash.shared(new Seeds(1)));
    try {
      long[] keys = TableType.LONG_LONG_CUCKOO_MAP.randomKeys(200);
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

  /** The request is refused, and its message tells how large it was. */
  @Every.Type
  void theLargestTablesAskForEnoughMemoryAndNoMoreThanTwiceThat(TableType type) {
    int[] sizes = {1 << 25, 1 << 27, (1 << 30) - 1, 1 << 30, (1 << 30) + 1, Integer.MAX_VALUE};
    double load = type.isLinear() ? 0.75 : 0.9;
    try (Subject subject = type.filledWith(1);
        var unused = Internals.failAllocationsAbove(1 << 20)) {
      for (int size : sizes) {
        double needed = 64.0 * size / type.slots() / load;
        double allowed = needed * (type.isLinear() ? 2 : 1.001);
        assertThat(bytesRefused(() -> type.create(SEEDED.expectedSize(size))))
            .isBetween(needed, allowed);
        assertThat(bytesRefused(() -> subject.table.ensureCapacity(size)))
            .isBetween(needed, allowed);
      }
      checkInvariants(subject, 1);
    }
  }

  @Every.Type
  void aLoadFactorThatNoMemoryCanSatisfyIsAnOutOfMemoryError(TableType type) {
    try (var unused = Internals.failAllocationsAbove(1 << 20)) {
      assertThat(bytesRefused(() -> type.create(SEEDED.loadFactor(Double.MIN_VALUE))))
          .isGreaterThan(0x1p35);
    }
  }

  private static double bytesRefused(Executable call) {
    String message = assertThrows(OutOfMemoryError.class, call).getMessage();
    return Double.parseDouble(message.replaceFirst("cannot allocate (\\d+) bytes.*", "$1"));
  }

  private static long[] gibibytesReached(Region region, long[] lines) {
    return Arrays.stream(lines)
        .map(line -> (line - region.base) >> 30)
        .distinct()
        .sorted()
        .toArray();
  }

  private static void zero(Region region, long... lines) {
    for (long line : lines) {
      region.block.zero(line - region.base, Block.LINE);
    }
  }
}
