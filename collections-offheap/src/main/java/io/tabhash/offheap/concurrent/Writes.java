package io.tabhash.offheap.concurrent;

import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.LongLongLine;

/** The calls that write one key, and run no code of the user's. */
public final class Writes {
  private Writes() {}

  public static long put(ConcurrentTable table, long key, long value) {
    Directory directory = table.forAdding();
    return update(table, directory, key, directory.code(key), value, 0, table.missing);
  }

  public static long getAndAdd(ConcurrentTable table, long key, long delta) {
    Directory directory = table.forAdding();
    return update(table, directory, key, directory.code(key), delta, -1, 0);
  }

  /**
   * Sets a value to the given one plus the bits of the old one that the mask keeps.
   *
   * @return the old value, or the fallback for a key that it had to add
   */
  static long update(
      ConcurrentTable table,
      Directory directory,
      long key,
      long code,
      long value,
      long keptBits,
      long fallback) {
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      for (long line = home; ; line = segment.region.next(line)) {
        int index = LongLongLine.indexOf(line, Segment.stored(key));
        if (index < LongLongLine.SLOTS) {
          long previous = LongLongLine.value(LongLongLine.slot(line, index));
          Segment.addToValue(line, index, value - (previous & ~keptBits));
          segment.release();
          return previous;
        }
        if (!LongLongProbing.isPassed(line)) {
          add(table, segment, home, key, value);
          segment.release();
          return fallback;
        }
      }
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static long addOrRemove(ConcurrentTable table, long key, long delta) {
    Directory directory = delta == 0 ? table.writable() : table.forAdding();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      long sum = slot == Segment.NONE ? delta : Segment.value(slot) + delta;
      if (slot == Segment.NONE) {
        if (sum != 0) {
          add(table, segment, home, key, sum);
        }
      } else if (sum == 0) {
        removeAt(table, segment, home, slot);
      } else {
        Segment.setValue(slot, sum);
      }
      segment.release();
      return sum;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static long putIfAbsent(ConcurrentTable table, long key, long value) {
    Directory directory = table.forAdding();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      long previous = table.missing;
      if (slot == Segment.NONE) {
        add(table, segment, home, key, value);
      } else {
        previous = Segment.value(slot);
      }
      segment.release();
      return previous;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static long replace(ConcurrentTable table, long key, long value) {
    Directory directory = table.writable();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      long previous = table.missing;
      if (slot != Segment.NONE) {
        previous = Segment.value(slot);
        Segment.setValue(slot, value);
      }
      segment.release();
      return previous;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static boolean replace(ConcurrentTable table, long key, long expected, long update) {
    Directory directory = table.writable();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      boolean matches = slot != Segment.NONE && Segment.value(slot) == expected;
      if (matches) {
        Segment.setValue(slot, update);
      }
      segment.release();
      return matches;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static long remove(ConcurrentTable table, long key) {
    Directory directory = table.writable();
    long code = directory.code(key);
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      long previous = table.missing;
      if (slot != Segment.NONE) {
        previous = Segment.value(slot);
        removeAt(table, segment, home, slot);
      }
      segment.release();
      return previous;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  public static boolean remove(ConcurrentTable table, long key, long expected) {
    Directory directory = table.writable();
    return removeMatching(table, directory, key, directory.code(key), expected, -1);
  }

  /** {@return whether it removed the key, whose value had to match in the bits of the mask} */
  static boolean removeMatching(
      ConcurrentTable table, Directory directory, long key, long code, long expected, long mask) {
    Segment segment = table.lock(directory, key, code);
    try {
      long home = segment.home(key, code);
      long slot = segment.find(home, key);
      boolean matches = slot != Segment.NONE && ((Segment.value(slot) ^ expected) & mask) == 0;
      if (matches) {
        removeAt(table, segment, home, slot);
      }
      segment.release();
      return matches;
    } catch (Throwable e) {
      segment.held = 0;
      throw e;
    }
  }

  /** Adds an absent key to a locked segment, or throws with the entries unchanged. */
  static void add(ConcurrentTable table, Segment segment, long home, long key, long value) {
    if (table.growth.isSpent(segment)) {
      addToSuccessor(table, segment, key, value);
      return;
    }
    boolean fits;
    try {
      segment.beginChange();
      fits = table.count.tryAdd();
      if (fits) {
        segment.place(home, key, value);
      }
      segment.endChange();
    } catch (Throwable e) {
      table.failure = e;
      table.directory = null;
      throw e;
    }
    if (!fits) {
      throw new TableFullException(table.count.max);
    }
  }

  private static void addToSuccessor(ConcurrentTable table, Segment spent, long key, long value) {
    checkRoom(table);
    long code = spent.directory.code(key);
    Segment successor = table.growth.makeRoom(spent, code);
    try {
      add(table, successor, successor.home(key, code), key, value);
    } finally {
      successor.held = 0;
    }
  }

  static void checkRoom(ConcurrentTable table) {
    if (table.count.isFull()) {
      throw new TableFullException(table.count.max);
    }
  }

  static void removeAt(ConcurrentTable table, Segment segment, long home, long slot) {
    try {
      segment.beginChange();
      table.count.add(-1);
      segment.remove(home, slot);
      segment.endChange();
    } catch (Throwable e) {
      table.failure = e;
      table.directory = null;
      throw e;
    }
  }
}
