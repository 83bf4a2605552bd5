package io.tabhash.offheap.mapped;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.OffHeapTable;
import io.tabhash.offheap.linear.LinearInternals;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.SharedLines;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** All that the tests outside this package know about the inside of a mapped map. */
public final class MappedInternals {
  private MappedInternals() {}

  static MappedTable engine(OffHeapTable map) {
    return (MappedTable) LinearInternals.field(map, "table");
  }

  /** {@return the segment that has code 0, as a region} */
  public static LinearRegion firstRegion(OffHeapTable map) {
    Mapping mapping = engine(map).enter();
    int count = Directory.count(mapping);
    long segment = Directory.segmentAt(mapping, count, 0);
    return new LinearRegion(
        SharedLines.EMPTY,
        Segment.base(segment) - SharedLines.EMPTY.address(),
        (int) Segment.lines(segment),
        mapping.tabulation,
        mapping.multiplier,
        Directory.depthOf(Directory.nodeOf(count, 0)));
  }

  /** {@return keys with one and the same code} */
  public static long[] fullCollisions(OffHeapTable map, int count) {
    return fullCollisions(engine(map), count);
  }

  static long[] fullCollisions(MappedTable table, int count) {
    BigInteger multiplier = BigInteger.valueOf(table.enter().multiplier);
    long inverse = multiplier.modInverse(BigInteger.ONE.shiftLeft(64)).longValue();
    return LongStream.rangeClosed(1, count).map(product -> product * inverse).toArray();
  }

  /** {@return the keys in the lines, after checking the whole structure of a writer's map} */
  public static Set<Long> checkedKeys(OffHeapTable map) {
    engine(map).writer().ready(); // which finishes what an error has cut short
    return checkedKeys(engine(map));
  }

  static Set<Long> checkedKeys(MappedTable table) {
    var check = new Check(table.enter());
    check.run();
    return check.keys;
  }

  private static final class Check {
    private final Mapping mapping;
    private final int recordBytes;
    private final Set<Long> keys = new HashSet<>();

    /** Where each block starts and ends. */
    private final TreeMap<Long, Long> blocks = new TreeMap<>();

    Check(Mapping mapping) {
      this.mapping = mapping;
      recordBytes = mapping.head.recordBytes();
    }

    void run() {
      assertFalse(Journal.isChanging(mapping.word(Format.SEQUENCE)), "no change is under way");
      int count = Directory.count(mapping);
      checkSegment(mapping.zero, 0);
      for (int node = count; node < 2 * count; node++) {
        long entry = Directory.entry(mapping, node);
        claim(Directory.offsetOf(entry), Region.bytes(Directory.linesOf(entry)));
        checkSegment(Directory.segmentOf(mapping, node, entry), node);
      }
      for (int depth = 0; depth <= Directory.depthOf(2 * count - 1); depth++) {
        claim(mapping.word(Directory.rootOf(depth)), Directory.bytesOf(depth));
      }
      if (mapping.word(Format.SPARE) != 0) {
        claim(mapping.word(Format.SPARE), Region.bytes(mapping.head.segmentLines));
      }
      if (recordBytes > 0) {
        checkFreeCells();
      }
      assertEquals(keys.size(), Reads.size(mapping), "size");
    }

    private void checkSegment(long segment, int node) {
      for (long line = Segment.base(segment); line < Segment.end(segment); line += Memory.LINE) {
        int used = LongLongLine.countByHalving(line);
        for (int index = 0; index < LongLongLine.SLOTS; index++) {
          long slot = LongLongLine.slot(line, index);
          assertEquals(index < used, LongLongLine.key(slot) != 0, "a line fills from the left");
          if (index < used) {
            checkSlot(segment, node, slot);
          }
        }
      }
    }

    private void checkSlot(long segment, int node, long slot) {
      long key = node == 0 ? 0 : LongLongLine.key(slot);
      long code = mapping.code(key);
      assertTrue(keys.add(key), "a key is stored once");
      assertTrue(node == 0 || node == Directory.nodeOf(Directory.count(mapping), code), "its node");
      assertEquals(slot, Probing.find(segment, code, Segment.stored(key), false), "it is reached");
      if (recordBytes > 0) {
        assertEquals(key, claimCell(LongLongLine.value(slot)), "a cell names its key");
      }
    }

    private void checkFreeCells() {
      long free = mapping.word(Format.FREE_CELLS);
      assertTrue(free > Cells.GRACE, "freed cells have their grace");
      long cell = mapping.word(Format.FIRST_FREE);
      for (; free > 1; free--) {
        cell = claimCell(cell);
      }
      claimCell(cell);
      assertEquals(mapping.word(Format.LAST_FREE), cell, "the queue's end");
    }

    /** {@return its first word} */
    private long claimCell(long cell) {
      claim(cell, Cells.bytesOf(recordBytes));
      return Memory.getLong(Cells.address(mapping, cell, recordBytes));
    }

    private void claim(long offset, long bytes) {
      Map.Entry<Long, Long> before = blocks.lowerEntry(offset + bytes);
      assertTrue(before == null || before.getValue() <= offset, "blocks lie apart");
      assertTrue(offset + bytes <= mapping.word(Format.TOP), "a block lies below the top");
      assertNotEquals(0, mapping.block(offset, bytes), "a block lies in one window");
      blocks.put(offset, offset + bytes);
    }
  }
}
