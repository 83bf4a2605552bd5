package io.tabhash.offheap.table;

import java.util.Objects;

/** Checks a batch's arguments, before it changes anything, and cuts it into blocks. */
public final class Batches {
  private Batches() {}

  /** {@return how many keys the next block has} */
  public static int nextBlock(int from, int to) {
    return Math.min(Scratch.BLOCK, to - from);
  }

  public static void checkPaired(int keys, int values) {
    if (keys != values) {
      throw new IllegalArgumentException("there are " + keys + " keys, but " + values + " values");
    }
  }

  public static void checkRoom(int keys, int results) {
    if (results < keys) {
      throw new IllegalArgumentException(
          "there are " + keys + " keys, but room for " + results + " results");
    }
  }

  public static void checkRange(int from, int to, int keys, int others) {
    Objects.checkFromToIndex(from, to, Math.min(keys, others));
  }
}
