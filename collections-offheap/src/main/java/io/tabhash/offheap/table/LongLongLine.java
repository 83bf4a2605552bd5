package io.tabhash.offheap.table;

import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.LongValues;

/**
 * The layout of a line: 64 bytes that hold their keys, then their values.
 *
 * <pre>
 *               0               16              32              48              64
 * long to long  |  k0   |  k1   |  k2   |  k3   |  v0   |  v1   |  v2   |  v3   |
 * long to int   |  k0   |  k1   |  k2   |  k3   |v0 |v1 |v2 |v3 |    unused     |
 * int to long   |k0 |k1 |k2 |k3 |    unused     |  v0   |  v1   |  v2   |  v3   |
 * int to int    |k0 |k1 |k2 |k3 |k4 |k5 |k6 |k7 |v0 |v1 |v2 |v3 |v4 |v5 |v6 |v7 |
 * sets          |                 8 long keys, or 16 int keys                   |
 * </pre>
 *
 * A line is named by its address, and a slot by the address of its key. Key 0 marks a free slot.
 * Lines fill from the left, without gaps. A {@code double} lies like a {@code long}.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public final class LongLongLine {
  /** Where the values start. */
  public static final int VALUES = Memory.LINE / 2;

  public static final int SLOTS =
      LongValues.BYTES == 0
          ? Memory.LINE / LongKeys.BYTES
          : VALUES / (LongKeys.BYTES > LongValues.BYTES ? LongKeys.BYTES : LongValues.BYTES);

  public static final int SLOT_BITS = Integer.numberOfTrailingZeros(SLOTS);

  /**
   * Whether to {@link #blend} a new or moved key, where vector stores are cheap. Lines of four
   * slots gain nothing by that, and sets, whose keys span two vectors, lose.
   */
  public static final boolean BLENDS = SLOTS == 8 && LongValues.BYTES > 0;

  private LongLongLine() {}

  public static long of(long slot) {
    return slot & -Memory.LINE;
  }

  public static long slot(long line, int index) {
    return line + (long) LongKeys.BYTES * index;
  }

  /** {@return the key's index in the line, or SLOTS} */
  public static int indexOf(long line, @Key long key) {
    return LongKeys.indexOf(line, SLOTS, key);
  }

  /**
   * The same, for a key other than 0. A scalar search of four slots can {@link #guess}. Both of its
   * ways are written out here: a table changes from one to the other as it grows, and the JIT does
   * not inline a search that its profile has seldom seen.
   *
   * @param guess a mask. The JIT would test a flag once before a caller's loop, and after that test
   *     had failed once, it would hoist nothing out of that loop again.
   */
  public static int indexOf(long line, @Key long key, long guess) {
    if (VectorChoice.ENABLED || SLOTS != 4) {
      return LongKeys.indexOf(line, SLOTS, key);
    }
    long second = line + LongKeys.BYTES;
    long third = second + LongKeys.BYTES;
    long fourth = third + LongKeys.BYTES;
    if ((key & guess) != 0) {
      int last = Long.numberOfLeadingZeros(LongKeys.get(fourth) ^ key);
      int odd = (Long.numberOfLeadingZeros(LongKeys.get(second) ^ key) | last) & 64;
      int upper = (Long.numberOfLeadingZeros(LongKeys.get(third) ^ key) | last) & 64;
      int index = (odd + 2 * upper) >>> 6;
      return LongKeys.get(line + (long) LongKeys.BYTES * index) == key ? index : SLOTS;
    }
    if (LongKeys.get(line) == key) {
      return 0;
    }
    if (LongKeys.get(second) == key) {
      return 1;
    }
    if (LongKeys.get(third) == key) {
      return 2;
    }
    return LongKeys.get(fourth) == key ? 3 : SLOTS;
  }

  /** The same, for a line that is in cache and a key other than 0. */
  public static int indexOfCached(long line, @Key long key) {
    if (VectorChoice.ENABLED) {
      return indexOf(line, key);
    }
    long slot = guess(line, key);
    return key(slot) == key ? (int) (slot - line) / LongKeys.BYTES : SLOTS;
  }

  /** {@return the one slot that can hold a key other than 0} It takes no branch, and no vector. */
  public static long guess(long line, @Key long key) {
    int index = 0;
    for (int four = 0; four < SLOTS; four += 4) {
      int second = matching(line, four + 1, key);
      int third = matching(line, four + 2, key);
      int fourth = matching(line, four + 3, key);
      index += ((second | fourth) >>> 6) + 2 * ((third | fourth) >>> 6);
      index += four * ((matching(line, four, key) | second | third | fourth) >>> 6);
    }
    return slot(line, index);
  }

  /** {@return 64 if this is the key's slot, and else less} A comparison would become a branch. */
  private static int matching(long line, int index, @Key long key) {
    return Long.numberOfLeadingZeros(key(slot(line, index)) ^ key);
  }

  public static int count(long line) {
    return VectorChoice.ENABLED ? indexOf(line, 0) : countByHalving(line);
  }

  /** The same, without a vector, which the JIT may leave on the heap in a rare branch. */
  public static int countByHalving(long line) {
    return countIfOpen(line) - (int) Masks.nonZero(key(slot(line, SLOTS - 1)));
  }

  /** {@return all ones if {@link #indexOf} found nothing, and otherwise 0} */
  public static long missedMask(int index) {
    return -(index >>> SLOT_BITS);
  }

  /**
   * Counts a line that is not full, by halving. Unlike a vector load, these loads need not wait for
   * a recent write to the line to reach the cache.
   */
  public static int countIfOpen(long line) {
    int count = SLOTS > 8 ? skip(line, 0, 8) : 0; // the JIT would not unroll a loop that halves
    count = SLOTS > 4 ? skip(line, count, 4) : 0;
    return skip(line, skip(line, count, 2), 1);
  }

  /** {@return the count, plus the step if so many more slots are in use} */
  private static int skip(long line, int count, int step) {
    long key = LongKeys.get(line + (long) LongKeys.BYTES * (count + step - 1));
    return count + (step & (int) Masks.nonZero(key));
  }

  public static boolean isFull(long line) {
    return key(slot(line, SLOTS - 1)) != 0;
  }

  public static @Key long key(long slot) {
    return LongKeys.get(slot);
  }

  public static long value(long slot) {
    return LongValues.get(valueAddress(slot));
  }

  public static void setValue(long slot, long value) {
    LongValues.put(valueAddress(slot), value);
  }

  /** This and {@link #copy} skip the helpers above, to save a level of inlining. */
  public static void set(long slot, @Key long key, long value) {
    LongKeys.put(slot, key);
    LongValues.put(valueAddress(slot), value);
  }

  /** Sets a slot by SIMD, with stores whose addresses do not depend on the index. */
  public static void blend(long line, int index, @Key long key, long value) {
    LongValues.set(line, index, key); // such a line's keys are as wide as its values
    LongValues.set(line + VALUES, index, value);
  }

  public static void copy(long from, long to) {
    @Key long key = LongKeys.get(from);
    long value = LongValues.get(valueAddress(from));
    LongKeys.put(to, key);
    LongValues.put(valueAddress(to), value);
  }

  public static void swap(long first, long second) {
    @Key long key = key(first);
    long value = value(first);
    copy(second, first);
    set(second, key, value);
  }

  /** Fills the slot with the last entry of its line, which has so many. */
  public static void remove(long line, long slot, int count) {
    long last = slot(line, count) - LongKeys.BYTES;
    copy(last, slot);
    LongKeys.put(last, 0);
  }

  /** The same by {@link #blend}. */
  public static void removeByBlending(long line, int index, int count) {
    long last = slot(line, count - 1);
    blend(line, index, key(last), value(last));
    LongValues.set(line, count - 1, 0);
  }

  /** {@return one bit for each slot in use} */
  public static int used(long line) {
    return (1 << count(line)) - 1;
  }

  /** {@return the last of the slots that these bits stand for} */
  static long lastOf(long line, int slots) {
    return slot(line, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(slots));
  }

  public static void clear(long line) {
    for (int index = 0; index < SLOTS; index++) {
      LongKeys.put(slot(line, index), 0);
    }
  }

  public static long valueAddress(long slot) {
    if (LongKeys.BYTES == LongValues.BYTES) {
      return slot + VALUES;
    }
    long offset = slot & (Memory.LINE - 1);
    return of(slot) + VALUES + offset / LongKeys.BYTES * LongValues.BYTES;
  }
}
