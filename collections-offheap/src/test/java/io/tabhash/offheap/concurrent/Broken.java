package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.LongLongConcurrentMap;

/** The map's own calls, each without one of its safeguards. A checker must catch them. */
final class Broken {
  private final ConcurrentTable table;

  Broken(LongLongConcurrentMap map) {
    table = ConcurrentInternals.engine(map);
  }

  /** Adds to a present key's value without taking the lock. */
  long addUnlocked(long key, long delta) {
    long slot = search(key);
    long sum = Segment.value(slot) + delta;
    Segment.setValue(slot, sum);
    return sum;
  }

  /** Reads without a second look at the version, and dawdles where that would matter. */
  long getUnvalidated(long key) {
    long slot = search(key);
    for (int i = 0; i < 8; i++) {
      Thread.onSpinWait();
    }
    return slot == Segment.NONE ? table.missing : Segment.value(slot);
  }

  private long search(long key) {
    Directory directory = table.directory();
    long code = directory.code(key);
    Segment segment = directory.segmentOf(key, code);
    return segment.search(key, code, segment.stamp());
  }
}
