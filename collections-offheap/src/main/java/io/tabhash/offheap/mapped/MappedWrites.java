package io.tabhash.offheap.mapped;

import io.tabhash.offheap.concurrent.EarlyStores;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import java.util.Objects;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * The calls that write one key of a map of longs. A present key's value changes in one aligned
 * store, which is whole or absent by itself, and needs no journal.
 */
public final class MappedWrites {
  private MappedWrites() {}

  /**
   * Sets a value to the given one plus the bits of the old one that the mask keeps. Its stores go
   * to addresses that follow from the line alone, so that calls overlap their cache misses.
   *
   * @return the old value, or the fallback for a key that it had to add
   */
  public static long update(MappedTable table, long key, long value, long keptBits, long fallback) {
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long home = Segment.home(segment, code);
    long line = home;
    do {
      int index = Probing.indexOf(line, Segment.stored(key), writer.vectors);
      if (index < LongLongLine.SLOTS) {
        long previous = LongLongLine.value(LongLongLine.slot(line, index));
        EarlyStores.addToValue(line, index, value - (previous & ~keptBits));
        writer.keepAlive();
        return previous;
      }
    } while (LongLongProbing.isPassed(line) && (line = Segment.next(segment, line)) != home);
    Changes.add(writer, segment, code, key, value);
    writer.keepAlive();
    return fallback;
  }

  public static long putIfAbsent(MappedTable table, long key, long value) {
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long slot = writer.slotOf(segment, code, key);
    long previous = slot == Segment.NONE ? table.missing : LongLongLine.value(slot);
    if (slot == Segment.NONE) {
      Changes.add(writer, segment, code, key, value);
    }
    writer.keepAlive();
    return previous;
  }

  public static long replace(MappedTable table, long key, long value) {
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long slot = writer.slotOf(writer.segmentOf(key, code), code, key);
    long previous = table.missing;
    if (slot != Segment.NONE) {
      previous = LongLongLine.value(slot);
      setValue(slot, value);
    }
    writer.keepAlive();
    return previous;
  }

  /** {@return the key's value, or the fallback} It also serves a map of records. */
  public static long remove(MappedTable table, long key, long fallback) {
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long slot = writer.slotOf(segment, code, key);
    long previous = fallback;
    if (slot != Segment.NONE) {
      previous = LongLongLine.value(slot);
      Changes.remove(writer, segment, code, key, slot);
    }
    writer.keepAlive();
    return previous;
  }

  /** {@return whether the key was present} */
  public static boolean remove(MappedTable table, long key) {
    Writer writer = table.writer();
    long before = writer.changes;
    remove(table, key, 0);
    return writer.changes != before;
  }

  public static long addOrRemove(MappedTable table, long key, long delta) {
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long slot = writer.slotOf(segment, code, key);
    long sum = slot == Segment.NONE ? delta : LongLongLine.value(slot) + delta;
    if (slot == Segment.NONE) {
      if (sum != 0) {
        Changes.add(writer, segment, code, key, sum);
      }
    } else if (sum == 0) {
      Changes.remove(writer, segment, code, key, slot);
    } else {
      setValue(slot, sum);
    }
    writer.keepAlive();
    return sum;
  }

  public static long computeIfAbsent(MappedTable table, long key, LongUnaryOperator function) {
    long expected = table.changesToWrite();
    Objects.requireNonNull(function, "function");
    long value = table.get(key, table.missing);
    if (value != table.missing || table.contains(key)) {
      return value;
    }
    return putResult(table, key, function.applyAsLong(key), expected);
  }

  public static long merge(MappedTable table, long key, long value, LongBinaryOperator function) {
    long expected = table.changesToWrite();
    Objects.requireNonNull(function, "function");
    long old = table.get(key, table.missing);
    boolean present = old != table.missing || table.contains(key);
    return putResult(table, key, present ? function.applyAsLong(old, value) : value, expected);
  }

  /** It searches again, since a function that has forced the map has also sealed it. */
  private static long putResult(MappedTable table, long key, long result, long expectedChanges) {
    table.checkUnchanged(expectedChanges);
    update(table, key, result, 0, 0);
    return result;
  }

  private static void setValue(long slot, long value) {
    Memory.putLongRelease(LongLongLine.valueAddress(slot), value);
  }
}
