package io.tabhash.offheap.table;

import io.tabhash.TableFullException;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.search.LongValues;
import java.util.Objects;

/** The batches of maps and sets, a block of keys at a time. */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongBatches {
  private LongLongBatches() {}

  public static int getAll(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int to) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, values.length);
    int found =
        table.prefersPasses(to - from)
            ? getBlocks(table, keys, values, from, to)
            : getEach(table, keys, values, from, to);
    table.keepAlive();
    return found;
  }

  private static int getEach(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int to) {
    int found = to - from;
    for (int i = from; i < to; i++) {
      long slot = table.find(keys[i]);
      values[i] = LongValues.narrow(LongLongLine.value(slot));
      if (slot == table.absent) {
        found--;
      }
    }
    return found;
  }

  private static int getBlocks(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int to) {
    int found = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      found += read(table, table.locate(keys, from, count), values, from, count);
    }
    return found;
  }

  private static int read(
      LongLongTable table, long[] slots, @Value long[] values, int from, int count) {
    int found = 0;
    for (int i = 0; i < count; i++) {
      values[from + i] = LongValues.narrow(LongLongLine.value(slots[i]));
      found += table.presence(slots[i]);
    }
    return found;
  }

  public static int containsEach(
      LongLongTable table, @Key long[] keys, boolean[] found, int from, int to) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, found.length);
    int total = 0;
    if (table.prefersPasses(to - from)) {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        total += containsBlock(table, keys, found, from, count);
      }
    } else {
      for (int i = from; i < to; i++) {
        total += report(table, table.find(keys[i]), found, i);
      }
    }
    table.keepAlive();
    return total;
  }

  private static int containsBlock(
      LongLongTable table, @Key long[] keys, boolean[] found, int from, int count) {
    long[] slots = table.locate(keys, from, count);
    int total = 0;
    for (int i = 0; i < count; i++) {
      total += report(table, slots[i], found, from + i);
    }
    return total;
  }

  private static int report(LongLongTable table, long slot, boolean[] found, int index) {
    int present = table.presence(slot);
    found[index] = present != 0;
    return present;
  }

  public static void putAll(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int to) {
    writeAll(table, keys, values, from, to, 0);
  }

  public static void addAll(
      LongLongTable table, @Key long[] keys, @Value long[] deltas, int from, int to) {
    writeAll(table, keys, deltas, from, to, -1);
  }

  /** Takes a mask: whether to add each value to the old one, or to replace that. */
  private static void writeAll(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int to, long adds) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, values.length);
    try {
      if (table.prefersPasses(to - from)) {
        for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
          writeBlock(table, keys, values, from, count, adds);
        }
      } else if (adds == 0) {
        putEach(table, keys, values, from, to);
      } else {
        addEach(table, keys, values, from, to);
      }
    } catch (TableFullException full) {
      throw refusal(full, table, keys, from);
    }
    table.keepAlive();
  }

  /** The refused key is the first absent one, so the loops need not note where they are. */
  private static TableFullException refusal(
      TableFullException full, LongLongTable table, @Key long[] keys, int from) {
    int index = from;
    while (table.contains(keys[index])) {
      index++;
    }
    return Refusals.ofBatch(full, index);
  }

  private static void putEach(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      table.put(keys[i], LongValues.widen(values[i]));
    }
  }

  private static void addEach(
      LongLongTable table, @Key long[] keys, @Value long[] deltas, int from, int to) {
    for (int i = from; (i = table.addWhileAtHome(keys, deltas, i, to)) < to; i++) {
      table.getAndAdd(keys[i], LongValues.widen(deltas[i]));
    }
  }

  private static void writeBlock(
      LongLongTable table, @Key long[] keys, @Value long[] values, int from, int count, long adds) {
    long[] slots = table.locate(keys, from, count);
    int relocationsThen = table.relocations;
    for (int i = 0; i < count; i++) {
      long value = LongValues.widen(values[from + i]);
      if (table.isStillAt(slots[i], relocationsThen, keys[from + i])) {
        write(slots[i], value, adds);
      } else {
        claimAndWrite(table, keys[from + i], value, adds);
      }
    }
  }

  /** A new key gets its value at once, so that no failure can leave it with another. */
  private static void claimAndWrite(LongLongTable table, @Key long key, long value, long adds) {
    int before = table.size;
    long slot = table.claim(key, combine(0, value, adds));
    if (table.size == before) {
      write(slot, value, adds);
    }
  }

  private static void write(long slot, long value, long adds) {
    LongLongLine.setValue(slot, combine(LongLongLine.value(slot), value, adds));
  }

  private static long combine(long old, long value, long adds) {
    return Masks.select(adds, LongValues.add(old, value), value);
  }

  /** {@return how many of the keys were new} */
  public static int addKeys(LongLongTable table, @Key long[] keys, int from, int to) {
    int before = table.size();
    Objects.checkFromToIndex(from, to, keys.length);
    try {
      if (table.prefersPasses(to - from)) {
        for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
          addBlock(table, keys, from, count);
        }
      } else {
        for (int i = from; i < to; i++) {
          table.claim(keys[i], 0);
        }
      }
    } catch (TableFullException full) {
      throw refusal(full, table, keys, from);
    }
    table.keepAlive();
    return table.size - before;
  }

  private static void addBlock(LongLongTable table, @Key long[] keys, int from, int count) {
    long[] slots = table.locate(keys, from, count);
    for (int i = 0; i < count; i++) {
      if (slots[i] == table.absent) {
        table.claim(keys[from + i], 0);
      }
    }
  }

  public static void prefetch(LongLongTable table, @Key long[] keys, int from, int to) {
    table.checkOpen();
    Objects.checkFromToIndex(from, to, keys.length);
    if (!table.region().isCached()) {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        table.fetch(keys, from, count, Scratch.get());
      }
    }
    table.keepAlive();
  }

  public static int removeAll(LongLongTable table, @Key long[] keys, int from, int to) {
    int before = table.size();
    Objects.checkFromToIndex(from, to, keys.length);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      table.fetchIfItPays(keys, from, count);
      removeEach(table, keys, from, from + count);
    }
    table.keepAlive();
    return before - table.size;
  }

  private static void removeEach(LongLongTable table, @Key long[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      table.remove(keys[i]);
    }
  }
}
