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
    Directory directory = table.writable();
    long found = Reads.get(table, key, table.missing);
    if (found != table.missing) {
      return found;
    }
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      if (slot != Segment.NONE) {
        return Segment.value(slot);
      }
      Writes.checkRoom(table);
      long value = call(table, function, key);
      Writes.add(table, segment, home, key, value);
      return value;
    } finally {
      segment.release();
    }
  }

  public static long merge(
      ConcurrentTable table, long key, long value, LongBinaryOperator function) {
    Directory directory = table.writable();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      if (slot == Segment.NONE) {
        Writes.add(table, segment, home, key, value);
        return value;
      }
      long merged = call(table, function, Segment.value(slot), value);
      Segment.setValue(slot, merged);
      return merged;
    } finally {
      segment.release();
    }
  }

  /** For the view, in which null stands for an absent key. It returns the old value. */
  public static @Nullable Long getAndUpdate(
      ConcurrentTable table, long key, UnaryOperator<@Nullable Long> function) {
    Directory directory = table.writable();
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
      return previous;
    } finally {
      segment.release();
    }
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
      return matches;
    } finally {
      segment.release();
    }
  }

  private static long call(ConcurrentTable table, LongUnaryOperator function, long key) {
    boolean seated = table.callbacks.enter();
    try {
      long result = function.applyAsLong(key);
      table.checkOpen();
      return result;
    } finally {
      table.callbacks.leave(seated);
    }
  }

  private static long call(ConcurrentTable table, LongBinaryOperator function, long a, long b) {
    boolean seated = table.callbacks.enter();
    try {
      long result = function.applyAsLong(a, b);
      table.checkOpen();
      return result;
    } finally {
      table.callbacks.leave(seated);
    }
  }

  private static @Nullable Long call(
      ConcurrentTable table, UnaryOperator<@Nullable Long> function, @Nullable Long value) {
    boolean seated = table.callbacks.enter();
    try {
      Long result = function.apply(value);
      table.checkOpen();
      return result;
    } finally {
      table.callbacks.leave(seated);
    }
  }
}
