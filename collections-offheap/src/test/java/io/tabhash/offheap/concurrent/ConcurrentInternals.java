package io.tabhash.offheap.concurrent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.offheap.LongLongConcurrentMap;
import io.tabhash.offheap.linear.LinearInternals;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** All that the tests know about the inside of a concurrent map. */
public final class ConcurrentInternals {
  private ConcurrentInternals() {}

  static ConcurrentTable engine(LongLongConcurrentMap map) {
    return (ConcurrentTable) LinearInternals.field(map, "table");
  }

  /** {@return the region that has code 0, whose hash is the map's unless it was reseeded} */
  public static LinearRegion firstRegion(LongLongConcurrentMap map) {
    return engine(map).forAdding().segmentAt(0).region;
  }

  /** {@return the key's code} Keys with close codes share a segment, and then a home. */
  public static long code(LongLongConcurrentMap map, long key) {
    return engine(map).forAdding().code(key);
  }

  /** {@return the regions of all segments but that of key 0, after checking what ties them} */
  public static List<LinearRegion> checkedRegions(LongLongConcurrentMap map) {
    Directory directory = engine(map).directory();
    if (directory == Directory.EMPTY) {
      assertEquals(0, checkedKeys(directory.zero), "the directory that empty maps share");
      return List.of();
    }
    List<LinearRegion> regions = new ArrayList<>();
    long leastLines = Long.MAX_VALUE;
    for (long code = 0; code < LinearRegion.CODES; ) {
      Segment segment = directory.segmentAt(code);
      leastLines = Math.min(leastLines, segment.mapLines());
      assertEquals(code, segment.span.first(), "segments follow each other");
      code = segment.span.end();
      assertSame(segment, directory.segmentAt(code - 1));
      assertTrue(segment.isLive(), "the directory has live segments");
      assertEquals(checkedKeys(segment), segment.size(), "a segment's size");
      regions.add(segment.region);
    }
    assertEquals(regions.stream().mapToLong(region -> region.lines).sum(), directory.lines());
    assertEquals(leastLines, directory.leastLines(), "the segment that is most behind");
    checkApart(regions, directory.zero.region);
    return regions;
  }

  private static int checkedKeys(Segment segment) {
    int keys = 0;
    for (long line = segment.region.base; line < segment.region.end(); line += Memory.LINE) {
      for (int index = 0; index < LongLongLine.countByHalving(line); index++, keys++) {
        long code = segment.directory.code(LongLongLine.key(LongLongLine.slot(line, index)));
        assertSame(segment, segment.directory.segmentAt(code), "a key lies in its segment");
      }
    }
    return keys;
  }

  private static void checkApart(List<LinearRegion> regions, LinearRegion zero) {
    List<LinearRegion> all = new ArrayList<>(regions);
    all.add(zero);
    all.sort(Comparator.comparingLong(region -> region.base));
    for (int i = 1; i < all.size(); i++) {
      assertTrue(all.get(i - 1).end() <= all.get(i).base, "no two segments share a line");
    }
  }
}
