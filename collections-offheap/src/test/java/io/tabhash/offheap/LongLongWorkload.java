package io.tabhash.offheap;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongMap;
import io.tabhash.LongLongPredicate;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.KeyToValue;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** Every map operation that must not allocate. A run ends with an empty map. */
@SuppressWarnings("UnnecessaryLambda") // made once, so that a run allocates none
@Master({Axis.KEY, Axis.VALUE})
final class LongLongWorkload implements Runnable {
  private static final @KeyToValue LongUnaryOperator ONE = key -> 1;
  private static final @Value LongBinaryOperator SUM = (a, b) -> a + b;

  /** Keeps the JIT from dropping the reads. */
  @Value long sink;

  private final LongLongMap map;
  private final LongLongCursor cursor;
  private final @Key long[] keys;
  private final @Value long[] values;
  private final boolean[] found;
  private final LongLongConsumer action = (key, value) -> sink += value;
  private final LongLongPredicate filter = (key, value) -> value == -1;

  LongLongWorkload(LongLongMap map, long[] wideKeys) {
    this.map = map;
    cursor = map.cursor();
    keys = new @Key long[wideKeys.length];
    values = new @Value long[keys.length];
    found = new boolean[keys.length];
    Arrays.setAll(keys, i -> (@Key long) wideKeys[i]);
  }

  @Override
  public void run() {
    for (@Key long key : keys) {
      write(key);
    }
    for (@Key long key : keys) {
      read(key);
    }
    walk();
    batches();
  }

  private void write(@Key long key) {
    map.put(key, 1);
    map.addAndGet(key, 1);
    map.remove(key);
    map.putIfAbsent(key, 1);
    map.merge(key, 1, SUM);
    map.computeIfAbsent(key, ONE);
    if ((key & 1) == 0) {
      map.remove(key);
    }
    map.replace(key, 2);
  }

  private void read(@Key long key) {
    sink += map.get(key) + map.getOrDefault(key, 1) + (map.containsKey(key) ? 1 : 0);
  }

  private void walk() {
    map.forEach(action);
    map.removeIf(filter);
    map.sweep(1000, filter);
    sink += map.containsValue(-1) ? 1 : 0;
    for (cursor.reset(); cursor.moveNext(); ) {
      cursor.setValue(cursor.value() + 1);
      if ((cursor.key() & 7) == 1) {
        cursor.remove();
      }
    }
  }

  private void batches() {
    sink += map.getAll(keys, values) + map.containsEach(keys, found);
    map.putAll(keys, values, 0, keys.length / 2);
    map.addAll(keys, values);
    map.removeAll(keys);
  }
}
