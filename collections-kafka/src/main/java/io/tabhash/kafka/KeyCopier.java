package io.tabhash.kafka;

import io.tabhash.BytesEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the keys of a scan. A hash table has no order, so it reads them all, copies those in the
 * range, and sorts the copies. It reads in slices of the map's sweep, and lets writers and {@code
 * close} in between two. A map has one sweep, so scans of one partition take turns at this stage.
 *
 * <p>A lap of the sweep may miss a key that is removed and put back meanwhile. So each removal is
 * copied too, and the result has every key that was present at the start.
 */
final class KeyCopier {
  /** A fraction of a millisecond of work. */
  private static final int SLICE_SLOTS = 1024;

  private final ReentrantLock turn = new ReentrantLock(true);
  private final Guard guard;
  private final CappedMap map;

  /** The copy that is being made. Whoever has the guard may add to it. */
  private volatile @Nullable Copy current;

  /** Whether a copy has left its lap unfinished, for want of heap. */
  private boolean midLap;

  KeyCopier(Guard guard, CappedMap map) {
    this.guard = guard;
    this.map = map;
  }

  /**
   * Returns the keys in the range's order. Some may come twice, and some may have no value.
   *
   * @param hidden a transaction whose removals the scan must not see
   */
  List<byte[]> sortedKeys(KeyRange range, @Nullable Transaction hidden) {
    var copy = new Copy(range);
    turn.lock();
    try {
      begin(copy, hidden);
      if (midLap) {
        finishLap(entry -> {});
      }
      finishLap(copy::offer);
    } finally {
      current = null;
      turn.unlock();
    }
    List<byte[]> keys = KeySort.ascending(takeKeys(copy));
    if (range.isDescending()) {
      Collections.reverse(keys);
    }
    return keys;
  }

  /** The caller has the guard. */
  void removed(byte[] key) {
    Copy copy = current;
    if (copy != null) {
      copy.offer(key, key.length);
    }
  }

  private void begin(Copy copy, @Nullable Transaction hidden) {
    guard.enter();
    try {
      current = copy;
      if (hidden != null) {
        hidden.forEachCommittedKey(this::removed);
      }
    } finally {
      guard.leave();
    }
  }

  private void finishLap(Consumer<BytesEntry> visitor) {
    midLap = true;
    while (midLap) {
      guard.enterForSlice();
      try {
        midLap = !map.visitSlice(SLICE_SLOTS, visitor);
      } finally {
        guard.leaveAfterSlice();
      }
    }
  }

  /** Waits for a writer that may still be adding to the copy. */
  private List<byte[]> takeKeys(Copy copy) {
    guard.enter();
    guard.leave();
    return copy.keys;
  }

  private static final class Copy {
    final List<byte[]> keys = new ArrayList<>();
    private final KeyRange range;

    /** Holds each key while it is tested, so that those outside the range allocate nothing. */
    private byte[] scratch = new byte[64];

    Copy(KeyRange range) {
      this.range = range;
    }

    void offer(BytesEntry entry) {
      if (entry.keyLength() > scratch.length) {
        scratch = new byte[2 * entry.keyLength()];
      }
      offer(scratch, entry.key(scratch, 0));
    }

    void offer(byte[] key, int length) {
      if (range.contains(key, length)) {
        keys.add(Arrays.copyOf(key, length));
      }
    }
  }
}
