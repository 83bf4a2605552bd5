package io.tabhash.offheap;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;

/**
 * Adds blocks of new keys to a table that has room for all of them.
 *
 * <p>Tables are loaded when a JVM has just started, and vector code crawls until C2 has compiled
 * it. So in a linear table scalar code places nearly every key, and leaves to the table only key 0,
 * a repeated key and a long run.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongLoader {
  /** The table's {@link ProbeWatch} need not hear of a run as short as this. */
  private static final int MAX_LINES = 3;

  final @Key long[] keys = new @Key long[Scratch.BLOCK];
  final long[] values = new long[Scratch.BLOCK];

  private final LongLongTable<?, ?> table;
  private final Scratch scratch = Scratch.get();

  LongLongLoader(LongLongTable<?, ?> table) {
    this.table = table;
  }

  /** Adds the first entries of {@link #keys} and {@link #values}, but none whose key is present. */
  void add(int count) {
    int left = count;
    if (table.oldRegion() == null && table.region() instanceof LinearRegion region) {
      left = placeNearHome(region, count);
    } else {
      table.fetch(keys, 0, count, scratch);
    }
    for (int i = 0; i < left; i++) {
      table.claim(keys[i], values[i]);
    }
    table.keepAlive();
  }

  /** {@return how many entries are left, which it has moved to the front} */
  private int placeNearHome(LinearRegion region, int count) {
    long[] homes = scratch.slots;
    findHomes(region, homes, count);
    scratch.touch(region, homes, count);
    int left = 0;
    for (int i = 0; i < count; i++) {
      if (isNewAndNearHome(region, homes[i], keys[i])) {
        table.added(LongLongProbing.place(region, homes[i], keys[i], values[i]));
      } else {
        keys[left] = keys[i];
        values[left++] = values[i];
      }
    }
    return left;
  }

  private void findHomes(LinearRegion region, long[] homes, int count) {
    for (int i = 0; i < count; i++) {
      homes[i] = region.home(keys[i]);
    }
  }

  private static boolean isNewAndNearHome(LinearRegion region, long line, @Key long key) {
    for (int passed = 0; passed < MAX_LINES; passed++, line = region.next(line)) {
      for (int index = 0; index < LongLongLine.SLOTS; index++) {
        if (LongLongLine.key(LongLongLine.slot(line, index)) == key) { // key 0 equals a free slot
          return false;
        }
      }
      if (!LongLongLine.isFull(line)) {
        return true;
      }
    }
    return false;
  }
}
