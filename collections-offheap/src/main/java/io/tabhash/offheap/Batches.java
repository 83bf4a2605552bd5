package io.tabhash.offheap;

import java.util.Objects;

/** Checks a batch's arguments, before it changes anything. */
final class Batches {
  private Batches() {}

  static void checkPaired(int keys, int values) {
    if (keys != values) {
      throw new IllegalArgumentException("there are " + keys + " keys, but " + values + " values");
    }
  }

  static void checkRoom(int keys, int results) {
    if (results < keys) {
      throw new IllegalArgumentException(
          "there are " + keys + " keys, but room for " + results + " results");
    }
  }

  static void checkRange(int from, int to, int keys, int others) {
    Objects.checkFromToIndex(from, to, Math.min(keys, others));
  }
}
