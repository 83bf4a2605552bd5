package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.linear.LinearInternals.field;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.offheap.BytesMap;
import io.tabhash.offheap.raw.Memory;

/** What the tests of other packages know about the inside of a map of byte strings. */
public final class BytesInternals {
  private BytesInternals() {}

  /** {@return how many different reductions the keys have} */
  public static int reductions(BytesMap map) {
    return engine(map).index.size();
  }

  public static long indexBytes(BytesMap map) {
    return engine(map).index.offHeapBytes();
  }

  /** {@return what rebuilds the index in place, as a map at its cap does} */
  public static Runnable rebuilderOf(BytesMap map) {
    BytesTable table = engine(map);
    return () -> Reindexing.rebuild(table, table.index.capacity(), /* reseed= */ false);
  }

  /** Checks that every cell is found by its key, and is counted, and that none is lost. */
  public static void checkInvariants(BytesMap map) {
    BytesTable table = engine(map);
    var cells = (Cells) field(table, "cells");
    long[] inUse = new long[Cells.LARGE + 1];
    long payload = 0;
    int entries = 0;
    for (var walk = new BytesWalk(table); walk.moveNext(); entries++) {
      long cell = walk.cell();
      assertEquals(cell, table.find(null, Cell.key(cell), Cell.keyLength(cell)), "found");
      int bytes = Cell.bytes(Cell.keyLength(cell), Cell.valueLength(cell), Cell.link(cell) != 0);
      assertTrue(bytes <= cells.capacity(cell), "an entry fits its cell");
      inUse[Cell.sizeClass(cell)] += cells.capacity(cell);
      payload += (long) Cell.keyLength(cell) + Cell.valueLength(cell);
    }
    assertEquals(map.size(), entries, "size");
    assertEquals(table.payload(), payload, "payload");
    assertTrue(map.offHeapBytes() <= map.maxBytes(), "the cap");
    var classes = (SizeClass[]) field(cells, "classes");
    for (int number = 0; number < classes.length; number++) {
      checkHoles(classes[number], inUse[number]);
    }
  }

  private static void checkHoles(SizeClass sized, long inUse) {
    long holeBytes = 0;
    for (long hole = (long) field(sized, "firstHole"); hole != 0; hole = Memory.getLong(hole)) {
      holeBytes += sized.cellBytes;
    }
    assertEquals(field(sized, "holeBytes"), holeBytes, "listed holes");
    assertEquals(field(sized, "bytes"), inUse + holeBytes, "a cell is in use, or a hole");
  }

  private static BytesTable engine(BytesMap map) {
    return (BytesTable) field(map, "table");
  }
}
