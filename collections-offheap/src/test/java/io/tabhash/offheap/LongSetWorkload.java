package io.tabhash.offheap;

import io.tabhash.LongCursor;
import io.tabhash.LongSet;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** Every set operation that must not allocate. A run ends with an empty set. */
@SuppressWarnings("UnnecessaryLambda") // made once, so that a run allocates none
@Master(Axis.KEY)
final class LongSetWorkload implements Runnable {
  /** Keeps the JIT from dropping the reads. */
  long sink;

  private final LongSet set;
  private final LongCursor cursor;
  private final @Key long[] keys;
  private final boolean[] found;
  private final @Key LongConsumer action = key -> sink += key;
  private final @Key LongPredicate filter = key -> (key & 15) == 3;

  LongSetWorkload(LongSet set, long[] wideKeys) {
    this.set = set;
    cursor = set.cursor();
    keys = new @Key long[wideKeys.length];
    found = new boolean[keys.length];
    Arrays.setAll(keys, i -> (@Key long) wideKeys[i]);
  }

  @Override
  public void run() {
    for (@Key long key : keys) {
      set.add(key);
    }
    set.forEach(action);
    set.sweep(1000, filter);
    set.removeIf(filter);
    walk();
    sink += set.containsEach(keys, found);
    for (@Key long key : keys) {
      sink += set.contains(key) && (key & 1) == 0 && set.remove(key) ? 1 : 0;
    }
    set.addAll(keys);
    set.removeAll(keys);
  }

  private void walk() {
    for (cursor.reset(); cursor.moveNext(); ) {
      if ((cursor.key() & 7) == 1) {
        cursor.remove();
      }
    }
  }
}
