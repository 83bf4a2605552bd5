package io.tabhash.offheap;

import io.tabhash.LongObjectConsumer;
import io.tabhash.LongObjectCursor;
import io.tabhash.LongObjectPredicate;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import java.util.function.BinaryOperator;
import java.util.function.LongFunction;

/** Every operation of a map of objects that must not allocate. A run ends empty. */
@SuppressWarnings("UnnecessaryLambda") // made once, so that a run allocates none
@Master(Axis.KEY)
final class LongObjectWorkload implements Runnable {
  private static final @Key LongFunction<String> MAKE = key -> "made";
  private static final BinaryOperator<String> LAST = (a, b) -> b;

  /** Keeps the JIT from dropping the reads. */
  long sink;

  private final LongObjectMap<String> map;
  private final LongObjectCursor<String> cursor;
  private final @Key long[] keys;
  private final String[] values;
  private final boolean[] found;
  private final LongObjectConsumer<String> action = (key, value) -> sink += value.length();
  private final LongObjectPredicate<String> filter = (key, value) -> (key & 15) == 3;

  LongObjectWorkload(LongObjectMap<String> map, @Key long[] keys) {
    this.map = map;
    this.keys = keys;
    cursor = map.cursor();
    values = new String[keys.length];
    found = new boolean[keys.length];
  }

  @Override
  public void run() {
    for (@Key long key : keys) {
      write(key);
    }
    sink += map.getAll(keys, values) + map.containsEach(keys, found);
    walk();
    for (@Key long key : keys) {
      sink += map.getOrDefault(key, "").length();
      sink += map.get(key) != null && map.containsKey(key) ? 1 : 0;
    }
    map.putAll(keys, values);
    map.removeAll(keys);
  }

  private void write(@Key long key) {
    map.put(key, "put");
    map.remove(key);
    map.computeIfAbsent(key, MAKE);
    map.putIfAbsent(key, "ignored");
    map.merge(key, "merged", LAST);
    map.replace(key, "replaced");
  }

  private void walk() {
    map.forEach(action);
    map.sweep(1000, filter);
    map.removeIf(filter);
    sink += map.containsValue("absent") ? 1 : 0;
    for (cursor.reset(); cursor.moveNext(); ) {
      cursor.setValue(cursor.value());
      if ((cursor.key() & 7) == 1) {
        cursor.remove();
      }
    }
  }
}
