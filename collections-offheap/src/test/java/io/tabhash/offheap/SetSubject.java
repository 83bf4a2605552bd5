package io.tabhash.offheap;

import io.tabhash.OffHeapTable;

/** A set, as a map in which every key has the value {@link #PRESENT}. */
abstract class SetSubject extends Subject {
  static final long PRESENT = 1;
  static final long ABSENT = 0;

  SetSubject(TableType type, OffHeapTable table) {
    super(type, table);
  }

  abstract int removeAll(Subject other);

  abstract int retainAll(Subject other);

  @Override
  final long missingValue() {
    return ABSENT;
  }

  @Override
  final long get(long key) {
    return contains(key) ? PRESENT : ABSENT;
  }

  @Override
  final int getAll(long[] keys, long[] values, int from, int to) {
    boolean[] found = new boolean[values.length];
    int count = containsEach(keys, found, from, to);
    for (int i = from; i < to; i++) {
      values[i] = found[i] ? PRESENT : ABSENT;
    }
    return count;
  }
}
