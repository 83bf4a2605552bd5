package io.tabhash.offheap.table;

import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.internal.variant.Value;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.LongValues;
import io.tabhash.offheap.search.SearchWarmUp;

/**
 * A table as slots: the engine of maps and sets of both kinds, apart from placement. A set is a map
 * without values.
 *
 * <p>A search for an absent key yields the slot {@link #absent}, which holds the missing value and
 * is never written. So a lookup is a search and a load, with no branch between them.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
public abstract class LongLongTable extends Table implements LongLongLoadable {
  private static final int MIN_KEYS_FOR_PASSES = 32;

  public final transient long absent;

  protected LongLongTable(Plan plan) {
    super(plan);
    absent = LongLongLine.slot(plan.absentLine.address(), SharedLines.slotFor(LongValues.BYTES));
    if (VectorChoice.ENABLED) {
      SearchWarmUp.request(LongLongLine.SLOTS, LongKeys.BYTES, LongValues.BYTES);
    }
  }

  protected LongLongTable(LongLongTable source) {
    super(source);
    absent = source.absent;
  }

  /** {@return the slot of key 0, which starts a line} A set stores nothing there. */
  protected final long zeroSlot() {
    return LongValues.BYTES == 0 ? SharedLines.EMPTY.address() + Memory.LINE : region().end();
  }

  /** {@return the key's slot, or {@link #absent}} */
  public abstract long find(@Key long key);

  /** {@return the key's slot, after adding the key with this value if it was absent} */
  public abstract long claim(@Key long key, long initialValue);

  /** {@return the value that the key had, or the missing value} */
  public abstract long put(@Key long key, long value);

  /**
   * {@return the value before the addition, or 0 if the key is new} A new key gets the sum of 0 and
   * the delta, which for -0.0 is not the delta.
   */
  public abstract long getAndAdd(@Key long key, long delta);

  /** {@return the value that the key had, or the missing value} */
  public long remove(@Key long key) {
    long slot = find(key);
    long previous = LongLongLine.value(slot);
    if (slot != absent) {
      removeAt(slot, SlotOwner.NOBODY);
    }
    return previous;
  }

  /**
   * {@return whether a batch of so many keys is faster in {@linkplain LongLongPasses passes} than
   * key by key} In cache they have no misses to overlap, only a scalar search's mispredictions to
   * save.
   */
  public boolean prefersPasses(int keys) {
    return keys >= MIN_KEYS_FOR_PASSES && !(VectorChoice.ENABLED && region().isCached());
  }

  /**
   * Adds deltas to a run of keys that are present and quick to find, if this table has such a loop.
   *
   * @return the index at which it stopped
   */
  public int addWhileAtHome(@Key long[] keys, @Value long[] deltas, int from, int to) {
    return from;
  }

  /**
   * {@return whether it has put all of another's entries, in an order that suits it better than a
   * walk's}
   */
  public boolean tryPutAll(LongLongTable source) {
    return false;
  }

  /** Starts loading the lines of a block of keys. */
  public abstract void fetch(@Key long[] keys, int from, int count, Object[] scratch);

  /** Readies a block of keys that are then handled one by one. */
  public final void fetchIfItPays(@Key long[] keys, int from, int count) {
    if (count >= MIN_KEYS_FOR_PASSES && !region().isCached()) {
      fetch(keys, from, count, Scratch.get());
    }
  }

  /** {@return what {@link #find} yields for each of a block of keys, in the thread's scratch} */
  public abstract long[] locate(@Key long[] keys, int from, int count);

  /** Empties a slot of a region, within a change. No entry moves to another region. */
  protected abstract void vacate(long slot);

  /** Readies the table for one more entry, or throws with the entries unchanged. */
  protected abstract void makeRoom();

  /** Runs the filter on the next slice of the table. Returns how many entries it removed. */
  protected abstract <F> int sweepSlice(int maxSlots, SlotFilter<F> tester, F filter);

  @Override
  public void load(@Key long[] keys, long[] values, int count) {
    fetch(keys, 0, count, Scratch.get());
    for (int i = 0; i < count; i++) {
      claim(keys[i], values[i]);
    }
    keepAlive();
  }

  public final long valueAt(long slot) {
    long value = LongLongLine.value(slot);
    keepAlive();
    return value;
  }

  /** {@return the value that the slot held} */
  public final long exchange(long slot, long value) {
    long previous = LongLongLine.value(slot);
    LongLongLine.setValue(slot, value);
    keepAlive();
    return previous;
  }

  public boolean contains(@Key long key) {
    return isPresent(find(key));
  }

  /** {@return whether a search found its key} */
  public final boolean isPresent(long slot) {
    boolean present = slot != absent;
    keepAlive();
    return present;
  }

  /** {@return 0 for {@link #absent} and 1 for any other slot, without a branch} */
  public final int presence(long slot) {
    return (int) (-(slot ^ absent) >>> 63);
  }

  /** Counts the entry that has been written to this slot, and returns the slot. */
  public final long added(long slot) {
    size++;
    changes++;
    return slot;
  }

  protected final void removed() {
    size--;
    changes++;
  }

  protected final long findZeroKey() {
    return hasZeroKey ? zeroSlot() : absent;
  }

  protected final long claimZeroKey(long initialValue) {
    if (hasZeroKey) {
      return zeroSlot();
    }
    makeRoom();
    LongLongLine.setValue(zeroSlot(), initialValue);
    long slot = added(zeroSlot());
    hasZeroKey = true;
    return slot;
  }

  /**
   * {@return whether a key is in the slot that {@link #locate} gave when there had been this many
   * relocations} Keys added since may have taken the slot, or had its region freed.
   */
  final boolean isStillAt(long slot, int relocationsThen, @Key long key) {
    return relocations == relocationsThen && LongLongLine.key(slot) == key && slot != absent;
  }

  /** Removes the entry in a slot, and what its value refers to. */
  public final void removeAt(long slot, SlotOwner owner) {
    Headroom.require();
    try {
      owner.release(slot);
      removed();
      if (hasZeroKey && slot == zeroSlot()) {
        hasZeroKey = false;
      } else {
        vacate(slot);
      }
    } catch (Throwable e) {
      gate = 0;
      failure = e;
      throw e;
    }
  }

  /**
   * Removes the entry that a walk is at.
   *
   * @param unseen one bit for each slot of its line that the walk has yet to visit
   * @return those bits afterwards: the line's last two entries may have changed places
   */
  public final int removeWalked(long slot, int unseen, SlotOwner owner) {
    int lastButOne = 1 << (LongLongLine.SLOTS - 2);
    long watched = LongLongLine.lastOf(LongLongLine.of(slot), lastButOne);
    @Key long key = LongLongLine.key(watched);
    removeAt(slot, owner);
    boolean swapped = (unseen & lastButOne) != 0 && LongLongLine.key(watched) != key;
    return swapped ? unseen + lastButOne : unseen;
  }
}
