package io.tabhash.offheap.linear;

/**
 * Judges whether multiplication still spreads a table's keys, by how far they lie from home. That
 * sum is exact, and depends on the keys alone, not on their history. So whenever a table at rest
 * multiplies, its mean probe is known to be within the budget here.
 *
 * <p>Under a random hash, a key lies about {@code load / (2 * (1 - load))} slots from home (Knuth),
 * and a little less where a step is a line. The budget is a multiple of that: 1.56 lines per hit at
 * load 0.72, where random keys need 1.22. A small table gets a fixed budget, since one long run can
 * double its mean by chance.
 */
final class Crowding {
  private static final double TIMES_RANDOM = 1.75;

  /** The budget per key at low loads. A table that is loading in hash order needs 0.3. */
  private static final double MIN_LINES_PER_KEY = 0.4;

  /** The fixed budget is never lower than at this load. */
  private static final double MIN_LOAD = 0.72;

  /** What one run adds by chance grows with the cube of {@code 1 / (1 - load)}. */
  private static final double RUN_LINES = 32;

  private Crowding() {}

  static boolean isCrowded(LinearRegion region, int size, int slotsPerLine) {
    return region.multiplies()
        && region.displacement > MIN_LINES_PER_KEY * size
        && region.displacement > budget(size, region.lines, slotsPerLine);
  }

  private static double budget(int size, int lines, int slotsPerLine) {
    double load = size / ((double) lines * slotsPerLine);
    double free = 1 - Math.max(load, MIN_LOAD);
    return Math.max(
        TIMES_RANDOM * size * load / (2 * (1 - load) * slotsPerLine),
        RUN_LINES / (free * free * free));
  }
}
