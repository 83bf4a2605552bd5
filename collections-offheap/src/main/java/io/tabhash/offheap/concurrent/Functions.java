package io.tabhash.offheap.concurrent;

import io.tabhash.LongLongPredicate;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The calls that write one key by a function of the user's. It runs once, under the segment's lock,
 * and may close the map.
 */
public final class Functions {
  private Functions() {}

  public static long computeIfAbsent(ConcurrentTable table, long key, LongUnaryOperator function) {
    Directory directory = table.forAdding();
    long found = Reads.get(table, key, table.missing);
    if (found != table.missing) {
      return found;
    }
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      long value;
      if (slot == Segment.NONE) {
        Writes.checkRoom(table);
        value = call(table, function, key);
        Writes.add(table, segment, home, key, value);
      } else {
        value = Segment.value(slot);
      }
      segment.release();
      return value;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static long merge(
      ConcurrentTable table, long key, long value, LongBinaryOperator function) {
    Directory directory = table.forAdding();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      long merged = value;
      if (slot == Segment.NONE) {
        Writes.add(table, segment, home, key, value);
      } else {
        merged = call(table, function, Segment.value(slot), value);
        Segment.setValue(slot, merged);
      }
      segment.release();
      return merged;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  /** For the view, in which null stands for an absent key. It returns the old value. */
  public static @Nullable Long getAndUpdate(
      ConcurrentTable table, long key, UnaryOperator<@Nullable Long> function) {
    Directory directory = table.forAdding();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      Long previous = slot == Segment.NONE ? null : Segment.value(slot);
      Long next = call(table, function, previous);
      if (next == null) {
        if (previous != null) {
          Writes.removeAt(table, segment, home, slot);
        }
      } else if (previous == null) {
        Writes.add(table, segment, home, key, next);
      } else {
        Segment.setValue(slot, next);
      }
      segment.release();
      return previous;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  /** The same for a function that adds no key, so that an empty map need take no memory. */
  public static @Nullable Long getAndUpdateIfPresent(
      ConcurrentTable table, long key, UnaryOperator<@Nullable Long> function) {
    return table.writable() == Directory.EMPTY ? null : getAndUpdate(table, key, function);
  }

  /** {@return whether the key was present and matched} The caller has entered the callbacks. */
  static boolean removeIf(ConcurrentTable table, long key, LongLongPredicate filter) {
    Directory directory = table.directory();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      boolean matches = slot != Segment.NONE && filter.test(key, Segment.value(slot));
      if (matches) {
        table.checkOpen();
        Writes.removeAt(table, segment, home, slot);
      }
      segment.release();
      return matches;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  private static long call(ConcurrentTable table, LongUnaryOperator function, long key) {
    long[] seat = table.callbacks.enter();
    try {
      long result = function.applyAsLong(key);
      table.checkOpen();
      return result;
    } finally {
      seat[Callbacks.MARK] = 0;
      Callbacks.left(seat);
    }
  }

  private static long call(ConcurrentTable table, LongBinaryOperator function, long a, long b) {
    long[] seat = table.callbacks.enter();
    try {
      long result = function.applyAsLong(a, b);
      table.checkOpen();
      return result;
    } finally {
      seat[Callbacks.MARK] = 0;
      Callbacks.left(seat);
    }
  }

  private static @Nullable Long call(
      ConcurrentTable table, UnaryOperator<@Nullable Long> function, @Nullable Long value) {
    long[] seat = table.callbacks.enter();
    try {
      Long result = function.apply(value);
      table.checkOpen();
      return result;
    } finally {
      seat[Callbacks.MARK] = 0;
      Callbacks.left(seat);
    }
  }
}
