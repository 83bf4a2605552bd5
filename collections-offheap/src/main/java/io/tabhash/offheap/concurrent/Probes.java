package io.tabhash.offheap.concurrent;

import java.util.IntSummaryStatistics;

/** What {@code stats} reports. */
public final class Probes {
  private Probes() {}

  /** {@return how many lines a search passes for each key} Under writes they are estimates. */
  public static IntSummaryStatistics of(ConcurrentTable table) {
    var lines = new IntSummaryStatistics();
    var walk = new Walk();
    for (walk.start(table); walk.moveNext(table); ) {
      Directory directory = table.directory();
      long key = walk.key();
      long code = directory.code(key);
      Segment segment = directory.segmentOf(key, code);
      long stamp = segment.stamp();
      long slot = segment.search(key, code, stamp);
      int passed = segment.region.distance(segment.home(key, code), slot);
      if (segment.isUnchanged(stamp) && slot != Segment.NONE) {
        lines.accept(passed + 1);
      }
    }
    return lines;
  }

  public static long resizes(ConcurrentTable table) {
    return table.growth.resizes.get();
  }

  public static long reseeds(ConcurrentTable table) {
    return table.growth.reseeds.get();
  }
}
