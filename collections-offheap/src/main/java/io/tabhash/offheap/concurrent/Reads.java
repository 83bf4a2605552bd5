package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.LongLongLine;
import org.jspecify.annotations.Nullable;

/** The calls that read one key. Each makes one try itself, and leaves the rest to one loop. */
public final class Reads {
  /** A reader that has failed so often asks the writers to pause. */
  static final int PATIENCE = 4;

  /** Takes the values that nobody wants. */
  private static final long[] DISCARDED = new long[1];

  private Reads() {}

  /**
   * Out of cache each instruction costs speed. So this repeats {@link Segment#search} without key 0
   * and reseeded segments, which it leaves to the loop.
   */
  public static long get(ConcurrentTable table, long key, long fallback) {
    Directory directory = table.directory();
    if (key != 0) {
      long code = directory.code(key);
      Segment segment = directory.segmentAt(code);
      long stamp = segment.plainStamp();
      for (long line = segment.homeOfCode(code); ; line = segment.region.next(line)) {
        int index = LongLongLine.indexOf(line, key);
        if (index < LongLongLine.SLOTS) {
          long value = Segment.value(LongLongLine.slot(line, index));
          return segment.isUnchanged(stamp) ? value : retry(table, key, fallback, null, 0);
        }
        boolean passed = LongLongProbing.isPassed(line);
        if (!segment.isUnchanged(stamp)) {
          break;
        }
        if (!passed) {
          return fallback;
        }
      }
    }
    return retry(table, key, fallback, null, 0);
  }

  public static boolean contains(ConcurrentTable table, long key) {
    Directory directory = table.directory();
    long code = directory.code(key);
    Segment segment = directory.segmentOf(key, code);
    long stamp = segment.stamp();
    boolean present = segment.search(key, code, stamp) != Segment.NONE;
    return segment.isUnchanged(stamp) ? present : retry(table, key, 0, DISCARDED, 0) != 0;
  }

  /** {@return whether the key is present} Its value, or the missing value, goes into the array. */
  public static boolean read(ConcurrentTable table, long key, long[] values, int index) {
    Directory directory = table.directory();
    return read(table, directory, key, directory.code(key), values, index);
  }

  static boolean read(
      ConcurrentTable table, Directory directory, long key, long code, long[] values, int index) {
    Segment segment = directory.segmentOf(key, code);
    long stamp = segment.stamp();
    long slot = segment.search(key, code, stamp);
    values[index] = slot == Segment.NONE ? table.missing : Segment.value(slot);
    return segment.isUnchanged(stamp)
        ? slot != Segment.NONE
        : retry(table, key, table.missing, values, index) != 0;
  }

  /**
   * {@return the value or the fallback} Given an array, it puts that there instead, and returns 1
   * for a present key and 0 for an absent one.
   */
  private static long retry(
      ConcurrentTable table, long key, long fallback, long @Nullable [] values, int index) {
    for (int tries = 0; ; ) {
      Directory directory = table.directory();
      long code = directory.code(key);
      Segment segment = directory.segmentOf(key, code);
      long stamp = segment.stamp();
      long slot = segment.search(key, code, stamp);
      long value = slot == Segment.NONE ? fallback : Segment.value(slot);
      if (segment.isUnchanged(stamp)) {
        succeeded(segment, tries);
        if (values == null) {
          return value;
        }
        values[index] = value;
        return slot == Segment.NONE ? 0 : 1;
      }
      tries = failed(segment, tries);
    }
  }

  /** Waits after a failed try, and returns the count for the next. */
  static int failed(Segment segment, int tries) {
    if (tries >= PATIENCE) {
      segment.want();
    }
    return Backoff.pause(tries);
  }

  static void succeeded(Segment segment, int tries) {
    if (tries > PATIENCE) {
      segment.stopWanting();
    }
  }
}
