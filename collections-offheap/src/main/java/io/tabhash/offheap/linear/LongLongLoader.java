package io.tabhash.offheap.linear;

import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Scratch;

/**
 * Adds a block of new keys to a linear table that has room for them, and is draining no region.
 *
 * <p>Tables are loaded when a JVM has just started, and vector code crawls until C2 has compiled
 * it. So scalar code places nearly every key, and leaves to the table only key 0, a repeated key
 * and a long run.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongLoader {
  /** The table's {@link ProbeWatch} need not hear of a run as short as this. */
  private static final int MAX_LINES = 3;

  private LongLongLoader() {}

  static void load(LongLongLinearTable table, @Key long[] keys, long[] values, int count) {
    int left = placeNearHome(table, keys, values, count);
    for (int i = 0; i < left; i++) {
      table.claim(keys[i], values[i]);
    }
    table.keepAlive();
  }

  /** {@return how many entries are left, which it has moved to the front} */
  private static int placeNearHome(
      LongLongLinearTable table, @Key long[] keys, long[] values, int count) {
    LinearRegion region = table.region();
    long[] homes = fetchHomes(region, keys, count);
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

  private static long[] fetchHomes(LinearRegion region, @Key long[] keys, int count) {
    Object[] scratch = Scratch.get();
    long[] homes = Scratch.slots(scratch);
    for (int i = 0; i < count; i++) {
      homes[i] = region.home(keys[i]);
    }
    Scratch.touch(scratch, region, homes, count);
    return homes;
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
