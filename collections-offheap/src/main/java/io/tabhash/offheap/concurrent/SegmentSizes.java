package io.tabhash.offheap.concurrent;

import io.tabhash.TableConfig;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.LongLongLine;

/**
 * How large segments are, and how many keys they take. A map's one segment doubles up to 16 KiB.
 * Then segments split until there are 32, so that writers seldom meet; double up to 64 KiB, so that
 * a large map's locks and versions stay in the cache; and split from there on.
 */
final class SegmentSizes {
  /** The lines of a whole map, at most. */
  static final int MAX_LINES = 1 << 30;

  /** An insertion that passes no more lines than this is no sign of crowding. */
  static final int SHORT_PROBE = 12;

  /** Segments differ by chance, and the fullest needs room above the mean. */
  private static final double MAX_LOAD = 0.85;

  private static final double MAX_SEGMENT_LOAD = 0.96;

  private static final int SMALL_LINES = 1 << 8;
  private static final int SMALL_SEGMENTS = 32;

  final double load;

  private final int fullLines;
  private final int smallLines;

  SegmentSizes(TableConfig config) {
    fullLines = Context.of(config).tuning.segmentLines();
    load = Math.min(config.loadFactor().orElse(0.75), MAX_LOAD);
    boolean smallOnesFit = hardLimitOf(SMALL_LINES) < mostOf(SMALL_LINES);
    smallLines = smallOnesFit ? Math.min(SMALL_LINES, fullLines) : fullLines;
  }

  /** {@return the lines of each segment in a map of so many} */
  int segmentLinesOf(long mapLines) {
    long each = Math.max(smallLines, Math.min(mapLines / SMALL_SEGMENTS, fullLines));
    return (int) Math.min(mapLines, each);
  }

  /** {@return the lines of the smallest map for so many entries} */
  int linesFor(int entries) {
    int lines = 1;
    while (capacityOf(lines) < entries) {
      lines *= 2;
    }
    return lines;
  }

  /** {@return how many entries a map of so many lines takes before it grows} */
  int capacityOf(long lines) {
    return lines >= MAX_LINES ? Integer.MAX_VALUE : (int) shareOf(lines);
  }

  private double shareOf(long lines) {
    return load * (double) lines * LongLongLine.SLOTS;
  }

  /**
   * {@return how many keys a segment takes once the map has passed its capacity} With no margin,
   * half of all segments would grow at that very moment.
   */
  int limitOf(int lines, int depth) {
    return depth == 0 ? capacityOf(lines) : shareAnd(2, lines);
  }

  /** {@return how many it takes before that} Chance alone all but never brings so many. */
  int hardLimitOf(int lines) {
    return shareAnd(6, lines);
  }

  /** The added 1 is for shares of only a few keys. */
  private int shareAnd(int deviations, int lines) {
    double share = shareOf(lines);
    return (int) Math.min(mostOf(lines), share + deviations * (Math.sqrt(share) + 1));
  }

  /** It leaves a free slot, which ends every loop of the probing. */
  private static int mostOf(int lines) {
    return (int) (MAX_SEGMENT_LOAD * lines * LongLongLine.SLOTS);
  }

  /**
   * {@return whether a full segment has four times its share of the map} Then its keys were chosen
   * for their codes, and splits would only make empty segments.
   */
  boolean isLopsided(long mapLines, int mapSize) {
    return mapLines >= MAX_LINES || 4.0 * mapSize < capacityOf(mapLines);
  }

  /**
   * {@return whether keys lie further from home than chance explains} Under a random hash a key
   * lies {@code load / (2 * (1 - load))} slots from home. The budget is far above that, since a
   * large map gives chance many tries, and covers a copy in the order of a walk.
   */
  static boolean isCrowded(long displacement, int size, int lines) {
    double load = size / ((double) lines * LongLongLine.SLOTS);
    double random = load / (2 * (1 - load) * LongLongLine.SLOTS);
    return displacement > size * (SHORT_PROBE + 16 * random);
  }
}
