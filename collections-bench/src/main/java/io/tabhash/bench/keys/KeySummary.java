package io.tabhash.bench.keys;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What lets users see that their keys were read as they meant them.
 *
 * @param keys how many there are, with repeats
 * @param distinct how many without
 * @param min the smallest, as a signed long
 * @param max the largest
 */
public record KeySummary(int keys, int distinct, long min, long max) {
  /** {@return the summary of one key or more} */
  public static KeySummary of(long[] keys) {
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    long changes = IntStream.range(1, keys.length).filter(i -> sorted[i] != sorted[i - 1]).count();
    return new KeySummary(keys.length, (int) changes + 1, sorted[0], sorted[keys.length - 1]);
  }

  @Override
  public String toString() {
    return keys + " keys, " + distinct + " distinct, min " + min + ", max " + max;
  }
}
