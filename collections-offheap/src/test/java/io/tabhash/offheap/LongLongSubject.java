package io.tabhash.offheap;

import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.internal.variant.IntegersOnly;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Widens one type of map. */
@Master({Axis.KEY, Axis.VALUE})
final class LongLongSubject extends MapSubject {
  private final LongLongMap map;

  LongLongSubject(TableType type, LongLongMap map) {
    super(type, map);
    this.map = map;
  }

  @Override
  Subject copy() {
    return new LongLongSubject(type, map.copy());
  }

  @Override
  long missingValue() {
    return number(map.missingValue());
  }

  @Override
  long get(long key) {
    return number(map.get((@Key long) key));
  }

  @Override
  boolean contains(long key) {
    return map.containsKey((@Key long) key);
  }

  @Override
  boolean containsValue(long value) {
    return map.containsValue(valueOf(value));
  }

  @Override
  long remove(long key) {
    return number(map.remove((@Key long) key));
  }

  @Override
  long getOrDefault(long key, long fallback) {
    return number(map.getOrDefault((@Key long) key, valueOf(fallback)));
  }

  @Override
  long put(long key, long value) {
    return number(map.put((@Key long) key, valueOf(value)));
  }

  @Override
  long putIfAbsent(long key, long value) {
    return number(map.putIfAbsent((@Key long) key, valueOf(value)));
  }

  @Override
  long replace(long key, long value) {
    return number(map.replace((@Key long) key, valueOf(value)));
  }

  @Override
  long addAndGet(long key, long delta) {
    return number(map.addAndGet((@Key long) key, valueOf(delta)));
  }

  @Override
  long getAndAdd(long key, long delta) {
    return number(map.getAndAdd((@Key long) key, valueOf(delta)));
  }

  @IntegersOnly
  @Override
  long addOrRemove(long key, long delta) {
    return map.addOrRemove((@Key long) key, valueOf(delta));
  }

  @Override
  long computeIfAbsent(long key, Maker maker) {
    return number(map.computeIfAbsent((@Key long) key, k -> valueOf(maker.apply(k))));
  }

  @Override
  long merge(long key, long value, Merger merger) {
    return number(
        map.merge(
            (@Key long) key,
            valueOf(value),
            (a, b) -> valueOf(merger.apply(number(a), number(b)))));
  }

  @Override
  int getAll(long[] keys, long[] values, int from, int to) {
    @Value long[] results = narrowValues(values);
    int found =
        isWhole(keys, from, to)
            ? map.getAll(narrowKeys(keys), results)
            : map.getAll(narrowKeys(keys), results, from, to);
    Arrays.setAll(values, i -> number(results[i]));
    return found;
  }

  @Override
  int containsEach(long[] keys, boolean[] found, int from, int to) {
    return isWhole(keys, from, to)
        ? map.containsEach(narrowKeys(keys), found)
        : map.containsEach(narrowKeys(keys), found, from, to);
  }

  @Override
  void prefetch(long[] keys, int from, int to) {
    if (isWhole(keys, from, to)) {
      map.prefetch(narrowKeys(keys));
    } else {
      map.prefetch(narrowKeys(keys), from, to);
    }
  }

  @Override
  int removeAll(long[] keys, int from, int to) {
    return isWhole(keys, from, to)
        ? map.removeAll(narrowKeys(keys))
        : map.removeAll(narrowKeys(keys), from, to);
  }

  @Override
  void putAll(long[] keys, long[] values, int from, int to) {
    if (isWhole(keys, from, to)) {
      map.putAll(narrowKeys(keys), narrowValues(values));
    } else {
      map.putAll(narrowKeys(keys), narrowValues(values), from, to);
    }
  }

  @Override
  void putAll(Subject other) {
    map.putAll((LongLongMap) other.table);
  }

  @Override
  void addAll(long[] keys, long[] deltas, int from, int to) {
    if (isWhole(keys, from, to)) {
      map.addAll(narrowKeys(keys), narrowValues(deltas));
    } else {
      map.addAll(narrowKeys(keys), narrowValues(deltas), from, to);
    }
  }

  @Override
  void forEach(Visitor visitor) {
    map.forEach((key, value) -> visitor.accept(key, number(value)));
  }

  @Override
  int removeIf(Filter filter) {
    return map.removeIf((key, value) -> filter.test(key, number(value)));
  }

  @Override
  int sweep(int maxSlots, Filter filter) {
    return map.sweep(maxSlots, (key, value) -> filter.test(key, number(value)));
  }

  @Override
  LongStream keys() {
    return map.keys().boxed().mapToLong(Number::longValue);
  }

  @Override
  LongStream values() {
    return map.values().boxed().mapToLong(Number::longValue);
  }

  @Override
  Cursor cursor() {
    LongLongCursor cursor = map.cursor();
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
        return number(cursor.value());
      }

      @Override
      public void setValue(long value) {
        cursor.setValue(valueOf(value));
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
    return new LongLongWorkload(map, keys);
  }

  /** {@return the same number in the value type} */
  @SuppressWarnings("NarrowingCompoundAssignment") // the generator refuses a cast
  private static @Value long valueOf(long number) {
    @Value long value = 0;
    value += number;
    return value;
  }

  @SuppressWarnings("NarrowingCompoundAssignment")
  private static long number(@Value long value) {
    long number = 0;
    number += value;
    return number;
  }

  private static @Key long[] narrowKeys(long[] wide) {
    @Key long[] narrow = new @Key long[wide.length];
    Arrays.setAll(narrow, i -> (@Key long) wide[i]);
    return narrow;
  }

  private static @Value long[] narrowValues(long[] wide) {
    @Value long[] narrow = new @Value long[wide.length];
    Arrays.setAll(narrow, i -> valueOf(wide[i]));
    return narrow;
  }
}
