package io.tabhash.bench.experiments.trials;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * The paper's linear probing: slot by slot, with deletion by shifting back. An insertion and a
 * deletion each probe the slots from the key's home up to and including the first empty one.
 */
public final class ProbingTable implements Updates {
  private static final long EMPTY = -1;

  private final long[] slots;
  private final int mask;
  private final LongUnaryOperator hash;
  private final int shift;
  private long[] ring = {};
  private int oldest;
  private int next;

  /** Uses the array, whose length is a power of two. No key may be -1. */
  public ProbingTable(long[] slots, LongUnaryOperator hash, int shift) {
    this.slots = slots;
    this.mask = slots.length - 1;
    this.hash = hash;
    this.shift = shift;
  }

  @Override
  public void load(long[] keys, int resident) {
    Arrays.fill(slots, EMPTY);
    ring = keys;
    oldest = 0;
    next = resident;
    for (int i = 0; i < resident; i++) {
      insert(keys[i]);
    }
  }

  @Override
  public long cycle(int cycles) {
    long probes = 0;
    for (int i = 0; i < cycles; i++) {
      probes += insert(ring[next]);
      probes += delete(ring[oldest]);
      next = next + 1 == ring.length ? 0 : next + 1;
      oldest = oldest + 1 == ring.length ? 0 : oldest + 1;
    }
    return probes;
  }

  private int insert(long key) {
    int home = home(key);
    int slot = home;
    while (slots[slot] != EMPTY) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = key;
    return distance(home, slot) + 1;
  }

  private int delete(long key) {
    int home = home(key);
    int hole = home;
    while (slots[hole] != key) {
      hole = (hole + 1) & mask;
    }
    int slot = (hole + 1) & mask;
    for (; slots[slot] != EMPTY; slot = (slot + 1) & mask) {
      if (distance(home(slots[slot]), slot) >= distance(hole, slot)) {
        slots[hole] = slots[slot];
        hole = slot;
      }
    }
    slots[hole] = EMPTY;
    return distance(home, slot) + 1;
  }

  private int home(long key) {
    return (int) (hash.applyAsLong(key) >>> shift) & mask;
  }

  private int distance(int from, int to) {
    return (to - from) & mask;
  }
}
