package io.tabhash.offheap.table;

import io.tabhash.offheap.raw.Memory;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Support for testing offsets past the range of an int. Native memory costs nothing until it is
 * touched, so such regions are real, and only the lines in use are zeroed.
 */
public final class LargeRegions {
  private LargeRegions() {}

  public static long[] someKeys() {
    return new SplittableRandom(1).longs(200).toArray();
  }

  public static long[] gibibytesReached(Region region, long[] lines) {
    return Arrays.stream(lines)
        .map(line -> (line - region.base) >> 30)
        .distinct()
        .sorted()
        .toArray();
  }

  public static void zero(Region region, long... lines) {
    for (long line : lines) {
      region.block.zero(line - region.base, Memory.LINE);
    }
  }
}
