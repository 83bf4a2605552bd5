package io.tabhash.offheap.mapped;

import java.lang.invoke.VarHandle;

/**
 * The word that tells readers to forget the segments that they know. It advances by 2 after a
 * segment is replaced, before the old one or the new is written again. It is odd while the map is
 * being cleared, and the map then counts as empty.
 */
final class Epoch {
  /** No map has 0, for which a new {@link SegmentCache} stands. */
  static final long FIRST = 2;

  private Epoch() {}

  static boolean isClearing(long epoch) {
    return (epoch & 1) != 0;
  }

  /** {@return the new epoch} */
  static long advance(Mapping mapping) {
    return set(mapping, mapping.word(Format.EPOCH) + 2);
  }

  static void beginClearing(Mapping mapping) {
    set(mapping, mapping.word(Format.EPOCH) | 1);
  }

  static void endClearing(Mapping mapping) {
    set(mapping, (mapping.word(Format.EPOCH) | 1) + 1);
  }

  private static long set(Mapping mapping, long epoch) {
    mapping.setWord(Format.EPOCH, epoch);
    VarHandle.storeStoreFence();
    return epoch;
  }
}
