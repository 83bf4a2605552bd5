package io.tabhash.hash;

/**
 * The argument check of {@link KeyHash#hashAll}. Each hash has a loop of its own, because a shared
 * one would make a virtual call per key in a program that uses several.
 */
final class Batches {
  private Batches() {}

  static void checkRoom(long[] keys, long[] codes) {
    if (codes.length < keys.length) {
      throw new IllegalArgumentException(
          "there are " + keys.length + " keys, but room for only " + codes.length + " codes");
    }
  }
}
