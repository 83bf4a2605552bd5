package io.tabhash.offheap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.LongCursor;
import io.tabhash.LongSet;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Widens one type of set. */
@Master(Axis.KEY)
final class LongSetSubject extends SetSubject {
  private final LongSet set;

  LongSetSubject(TableType type, LongSet set) {
    super(type, set);
    this.set = set;
  }

  @Override
  Subject copy() {
    return new LongSetSubject(type, set.copy());
  }

  @Override
  boolean contains(long key) {
    return set.contains((@Key long) key);
  }

  @Override
  long put(long key, long value) {
    return set.add((@Key long) key) ? ABSENT : PRESENT;
  }

  @Override
  long remove(long key) {
    return set.remove((@Key long) key) ? PRESENT : ABSENT;
  }

  @Override
  int containsEach(long[] keys, boolean[] found, int from, int to) {
    return isWhole(keys, from, to)
        ? set.containsEach(narrowKeys(keys), found)
        : set.containsEach(narrowKeys(keys), found, from, to);
  }

  @Override
  void prefetch(long[] keys, int from, int to) {
    if (isWhole(keys, from, to)) {
      set.prefetch(narrowKeys(keys));
    } else {
      set.prefetch(narrowKeys(keys), from, to);
    }
  }

  @Override
  int removeAll(long[] keys, int from, int to) {
    return isWhole(keys, from, to)
        ? set.removeAll(narrowKeys(keys))
        : set.removeAll(narrowKeys(keys), from, to);
  }

  @Override
  int removeAll(Subject other) {
    return set.removeAll((LongSet) other.table);
  }

  @Override
  int retainAll(Subject other) {
    return set.retainAll((LongSet) other.table);
  }

  @Override
  void putAll(long[] keys, long[] values, int from, int to) {
    int before = set.size();
    int added =
        isWhole(keys, from, to)
            ? set.addAll(narrowKeys(keys))
            : set.addAll(narrowKeys(keys), from, to);
    assertEquals(set.size() - before, added, "new keys");
  }

  @Override
  void putAll(Subject other) {
    int before = set.size();
    int added = set.addAll((LongSet) other.table);
    assertEquals(set.size() - before, added, "new keys");
  }

  @Override
  void forEach(Visitor visitor) {
    set.forEach(key -> visitor.accept(key, PRESENT));
  }

  @Override
  int removeIf(Filter filter) {
    return set.removeIf(key -> filter.test(key, PRESENT));
  }

  @Override
  int sweep(int maxSlots, Filter filter) {
    return set.sweep(maxSlots, key -> filter.test(key, PRESENT));
  }

  @Override
  LongStream keys() {
    return set.stream().boxed().mapToLong(Number::longValue);
  }

  @Override
  Cursor cursor() {
    LongCursor cursor = set.cursor();
    return new Cursor() {
      @Override
      public boolean moveNext() {
        return cursor.moveNext();
      }

      @Override
      public long key() {
        return cursor.key();
      }

      @Override
      public long value() {
        return set.contains(cursor.key()) ? PRESENT : ABSENT;
      }

      @Override
      public void setValue(long value) {
        set.add(cursor.key());
      }

      @Override
      public void remove() {
        cursor.remove();
      }

      @Override
      public void reset() {
        cursor.reset();
      }
    };
  }

  @Override
  Runnable workload(long[] keys) {
    return new LongSetWorkload(set, keys);
  }

  private static @Key long[] narrowKeys(long[] wide) {
    @Key long[] narrow = new @Key long[wide.length];
    Arrays.setAll(narrow, i -> (@Key long) wide[i]);
    return narrow;
  }
}
