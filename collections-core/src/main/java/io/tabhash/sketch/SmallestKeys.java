package io.tabhash.sketch;

import static io.tabhash.sketch.Ranker.NONE;

import java.util.Arrays;

/**
 * The distinct keys of smallest rank, up to a capacity, in order of rank and then of key.
 *
 * <p>Ranks are uniform, so a rank tells where it belongs: this is linear probing in which the home
 * slot is proportional to the rank, and runs are kept sorted. The one array thus finds duplicates
 * like a hash set and yields its maximum like a heap, both in constant time, and a query needs no
 * sorting. As large ranks give way to small ones the entries crowd to the left. When probing has
 * cost about as much as a pass over the array, they are spread out again, to load 1/2.
 *
 * <p>Someone who knows the seed can pick keys that cost a pass over the array each, but no more.
 */
final class SmallestKeys {
  private final int capacity;
  private final int lastHome;

  // Past the last home there is room for all entries and a newcomer, so no run wraps or overflows.
  private final long[] ranks;
  private final long[] keys;

  private int size;
  private int last;
  private long limit;
  private double slotsPerRank;
  private long steps;
  private long stepsAtSpread;

  SmallestKeys(int capacity) {
    this.capacity = capacity;
    lastHome = 2 * capacity;
    ranks = new long[lastHome + capacity + 1];
    keys = new long[ranks.length];
    clear();
  }

  void clear() {
    Arrays.fill(ranks, NONE);
    size = 0;
    last = -1;
    limit = Ranker.RANGE;
    slotsPerRank = (double) lastHome / Ranker.RANGE;
    stepsAtSpread = steps;
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size == capacity;
  }

  /** The largest rank once full, and until then {@link Ranker#RANGE}. No larger rank gets in. */
  long limit() {
    return limit;
  }

  /** Slots passed over so far, by insertions and by spreading. */
  long steps() {
    return steps;
  }

  void add(long rank, long key) {
    if (rank <= limit && insert(rank, key)) {
      settle();
    }
  }

  /** Replaces the contents by the first {@code count} of these entries, which are in order. */
  void load(long[] sortedRanks, long[] sortedKeys, int count) {
    clear();
    if (count > 0) {
      size = count;
      System.arraycopy(sortedRanks, 0, ranks, ranks.length - count, count);
      System.arraycopy(sortedKeys, 0, keys, keys.length - count, count);
      spreadPacked();
      limit = isFull() ? ranks[last] : limit;
    }
  }

  /** Returns the first entry's slot after this one, or else an empty slot. Start from -1. */
  int next(int slot) {
    int next = slot + 1;
    while (next < last && ranks[next] == NONE) {
      next++;
    }
    return next;
  }

  long rankAt(int slot) {
    return ranks[slot];
  }

  long keyAt(int slot) {
    return keys[slot];
  }

  long[] keys() {
    long[] inOrder = new long[size];
    for (int i = 0, slot = next(-1); i < size; i++, slot = next(slot)) {
      inOrder[i] = keys[slot];
    }
    return inOrder;
  }

  static boolean precedes(long rank, long key, long otherRank, long otherKey) {
    return rank < otherRank || (rank == otherRank && key < otherKey);
  }

  private int home(long rank) {
    return Math.min((int) ((double) rank * slotsPerRank), lastHome);
  }

  /**
   * Walks from home to the end of the run, leaving the smaller entry in each slot and carrying the
   * larger one on. Returns false for a duplicate, which turns up before anything has moved.
   */
  private boolean insert(long rank, long key) {
    int home = home(rank);
    int slot = home;
    for (; rank != NONE; slot++) {
      long otherRank = ranks[slot];
      long otherKey = keys[slot];
      long swap = (rank - otherRank) >> 63; // a mask, since a branch would be mispredicted
      if (rank == otherRank) {
        if (key == otherKey) {
          return false;
        }
        swap = key < otherKey ? -1 : 0;
      }
      long rankChange = (rank ^ otherRank) & swap;
      long keyChange = (key ^ otherKey) & swap;
      ranks[slot] = otherRank ^ rankChange;
      keys[slot] = otherKey ^ keyChange;
      rank ^= rankChange;
      key ^= keyChange;
    }
    last = Math.max(last, slot - 1);
    steps += slot - 1 - home;
    return true;
  }

  private void settle() {
    if (isFull()) {
      dropLast();
    } else {
      size++;
    }
    if (isFull()) {
      limit = ranks[last];
    }
    if (steps - stepsAtSpread > 2L * capacity) {
      pack();
      spreadPacked();
    }
  }

  private void dropLast() {
    ranks[last] = NONE;
    while (ranks[last] == NONE) {
      last--;
    }
  }

  /** Moves all entries to the array's end. There is no branch to mispredict. */
  private void pack() {
    int to = ranks.length - 1;
    for (int from = last; from >= 0; from--) {
      long rank = ranks[from];
      ranks[from] = NONE;
      ranks[to] = rank;
      keys[to] = keys[from];
      to -= (int) ((rank - NONE) >>> 63);
    }
  }

  /** Moves packed entries left to their new homes, so none is overwritten before it is read. */
  private void spreadPacked() {
    slotsPerRank = 2.0 * size / (double) (ranks[ranks.length - 1] + 1);
    int to = -1;
    for (int from = ranks.length - size; from < ranks.length; from++) {
      long rank = ranks[from];
      ranks[from] = NONE;
      to = Math.max(to + 1, home(rank));
      ranks[to] = rank;
      keys[to] = keys[from];
    }
    last = to;
    steps += ranks.length;
    stepsAtSpread = steps;
  }
}
