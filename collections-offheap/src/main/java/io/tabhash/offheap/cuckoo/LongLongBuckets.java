package io.tabhash.offheap.cuckoo;

import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Masks;
import io.tabhash.offheap.table.Region;

/**
 * Cuckoo hashing within one region: every key lies in one of its two buckets.
 *
 * <p>When both are full, an insertion searches breadth first for the shortest chain of entries that
 * can each step into their other bucket. It deepens iteratively, which needs no queue. Entries move
 * only once the whole chain is known, last one first, so a failed search changes nothing; and a
 * shortest chain passes no bucket twice.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
final class LongLongBuckets {
  /** What stands for a slot when there is no room. */
  static final long NONE = 0;

  private static final int MAX_BUCKETS_SEARCHED = 1 << 16;

  private LongLongBuckets() {}

  /** {@return the key's slot, or {@code absent}} The key is not 0. */
  static long find(long first, long second, @Key long key, long absent) {
    int inFirst = LongLongLine.indexOf(first, key);
    if (!VectorChoice.ENABLED && inFirst < LongLongLine.SLOTS) {
      return LongLongLine.slot(first, inFirst);
    }
    int sum = inFirst + LongLongLine.indexOf(second, key);
    if (sum == 2 * LongLongLine.SLOTS) {
      return absent;
    }
    // No calls: filling a table can make hits look so rare that the JIT would not inline them.
    long line = first ^ ((first ^ second) & -(inFirst >>> LongLongLine.SLOT_BITS));
    return line + (long) LongKeys.BYTES * (sum & (LongLongLine.SLOTS - 1));
  }

  /** {@return a free slot in the emptier of two buckets, given their counts, or NONE} */
  static long vacancy(long first, int inFirst, long second, int inSecond) {
    if ((inFirst & inSecond & LongLongLine.SLOTS) != 0) {
      return NONE;
    }
    return Masks.select(
        Masks.atLeast(inSecond, inFirst),
        LongLongLine.slot(first, inFirst),
        LongLongLine.slot(second, inSecond));
  }

  /** {@return the slot to which it has written an absent key, or NONE with nothing changed} */
  static long place(CuckooRegion region, @Key long key, long value) {
    long slot = roomFor(region, key);
    if (slot != NONE) {
      LongLongLine.set(slot, key, value);
    }
    return slot;
  }

  /** {@return a slot for an absent key, which must be written at once, or NONE} */
  static long roomFor(CuckooRegion region, @Key long key) {
    long codes = region.codes(key);
    long first = region.first(codes);
    long second = region.second(codes);
    long slot = vacancy(first, LongLongLine.count(first), second, LongLongLine.count(second));
    long limit = Math.min(MAX_BUCKETS_SEARCHED, 16L * region.lines);
    long searched = LongLongLine.SLOTS;
    for (int depth = 0;
        slot == NONE && searched <= limit;
        depth++, searched *= LongLongLine.SLOTS) {
      slot = displace(region, first, depth);
      slot = slot != NONE ? slot : displace(region, second, depth);
    }
    return slot;
  }

  /** Copies an entry of a full line into its other bucket, and returns the slot that it leaves. */
  private static long displace(CuckooRegion region, long line, int depth) {
    for (int index = 0; index < LongLongLine.SLOTS; index++) {
      long slot = LongLongLine.slot(line, index);
      long other = region.other(LongLongLine.key(slot), line);
      long target = depth == 0 ? freeSlot(other) : displace(region, other, depth - 1);
      if (target != NONE) {
        LongLongLine.copy(slot, target);
        return slot;
      }
    }
    return NONE;
  }

  private static long freeSlot(long line) {
    return LongLongLine.isFull(line) ? NONE : LongLongLine.slot(line, LongLongLine.count(line));
  }

  /** {@return whether every entry of one region found room in the other} */
  static boolean copyAll(Region source, CuckooRegion target) {
    for (long line = source.base; line < source.end(); line += Memory.LINE) {
      for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        long room = roomFor(target, LongLongLine.key(slot));
        if (room == NONE) {
          return false;
        }
        LongLongLine.copy(slot, room);
      }
    }
    return true;
  }
}
