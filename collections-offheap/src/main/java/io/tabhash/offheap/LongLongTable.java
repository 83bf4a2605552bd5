package io.tabhash.offheap;

import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LongValues;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * A table as slots: what maps and sets of both kinds build on, apart from placement.
 *
 * <p>A search for an absent key yields the slot {@link #absent}, which holds the missing value and
 * is never written. So a look-up is a search and a load, with no branch between them.
 *
 * <p>Walks go backwards, through lines and through slots, from a line that is not full. A removal
 * moves only entries that lie further on in the same run of full lines, which a walk has therefore
 * seen, and moves them only to slots that it has seen. {@link #removeWalked} mends the one
 * exception.
 *
 * @param <A> the type of the action of {@code forEach}
 * @param <F> the type of the filter of {@code removeIf} and {@code sweep}
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
abstract class LongLongTable<A, F> extends Table {
  final long missing;
  final long zeroSlot;
  final long absent;

  /** The missing value is an argument so that it is checked before anything is allocated. */
  LongLongTable(TableConfig config, double defaultLoadFactor, long missing) {
    super(config, defaultLoadFactor);
    this.missing = missing;
    zeroSlot = LongLongLine.slot(header.address(), 0);
    absent = LongLongLine.slot(header.address(), 1);
    LongLongLine.setValue(absent, missing);
  }

  /** {@return the key's slot, or {@link #absent}} */
  abstract long find(@Key long key);

  /** {@return the key's slot, after adding the key with this value if it was absent} */
  abstract long claim(@Key long key, long initialValue);

  /** Removes the entry in a slot of a region. No entry moves to another region. */
  abstract void vacate(long slot);

  /** Readies the table for one more entry, or throws with the entries unchanged. */
  abstract void makeRoom();

  /** Starts loading the lines of a block of keys. */
  abstract void fetch(@Key long[] keys, int from, int count, Scratch scratch);

  /** {@return what {@link #find} yields for each of a block of keys, in the thread's scratch} */
  abstract long[] locate(@Key long[] keys, int from, int count);

  /** Runs the filter on the next slice of the regions. Returns how many entries it removed. */
  abstract int sweepRegions(int maxSlots, F filter);

  abstract void accept(A action, long slot);

  abstract boolean matches(F filter, long slot);

  /** Counts the entry that has been written to this slot, and returns the slot. */
  final long added(long slot) {
    size++;
    changes++;
    return slot;
  }

  final long findZeroKey() {
    return hasZeroKey ? zeroSlot : absent;
  }

  final long claimZeroKey(long initialValue) {
    if (hasZeroKey) {
      return zeroSlot;
    }
    makeRoom();
    hasZeroKey = true;
    LongLongLine.setValue(zeroSlot, initialValue);
    return added(zeroSlot);
  }

  /**
   * Claims a key that {@link #locate} searched for when there had been this many relocations. Keys
   * added since may have taken its slot, or had the slot's region freed.
   */
  final long claimLocated(long slot, long relocationsThen, @Key long key) {
    boolean holds =
        relocations == relocationsThen && LongLongLine.key(slot) == key && slot != absent;
    return holds ? slot : claim(key, 0);
  }

  final void removeAt(long slot) {
    if (slot == zeroSlot) {
      hasZeroKey = false;
    } else {
      vacate(slot);
    }
    size--;
    changes++;
  }

  /**
   * Removes the entry that a walk is at.
   *
   * @param unseen one bit for each slot of its line that the walk has yet to visit
   * @return those bits afterwards: the line's last two entries may have changed places
   */
  final int removeWalked(long slot, int unseen) {
    int lastButOne = 1 << (LongLongLine.SLOTS - 2);
    long watched = LongLongLine.lastOf(LongLongLine.of(slot), lastButOne);
    @Key long key = LongLongLine.key(watched);
    removeAt(slot);
    boolean swapped = (unseen & lastButOne) != 0 && LongLongLine.key(watched) != key;
    return swapped ? unseen + lastButOne : unseen;
  }

  final boolean removeKey(@Key long key) {
    long slot = find(key);
    if (slot == absent) {
      return false;
    }
    removeAt(slot);
    keepAlive();
    return true;
  }

  final boolean hasKey(@Key long key) {
    boolean found = find(key) != absent;
    keepAlive();
    return found;
  }

  final int hasKeys(@Key long[] keys, boolean[] found, int from, int to) {
    checkOpen();
    Batches.checkRange(from, to, keys.length, found.length);
    int total = 0;
    if (Batches.isShort(from, to)) {
      for (int i = from; i < to; i++) {
        total += report(find(keys[i]), found, i);
      }
    } else {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        total += hasBlock(keys, found, from, count);
      }
    }
    keepAlive();
    return total;
  }

  private int hasBlock(@Key long[] keys, boolean[] found, int from, int count) {
    long[] slots = locate(keys, from, count);
    int total = 0;
    for (int i = 0; i < count; i++) {
      total += report(slots[i], found, from + i);
    }
    return total;
  }

  private int report(long slot, boolean[] found, int index) {
    int present = presence(slot);
    found[index] = present != 0;
    return present;
  }

  final int removeKeys(@Key long[] keys, int from, int to) {
    int before = size();
    Objects.checkFromToIndex(from, to, keys.length);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      if (!Batches.isShort(from, to)) {
        fetch(keys, from, count, Scratch.get());
      }
      for (int i = from; i < from + count; i++) {
        removeKey(keys[i]);
      }
    }
    keepAlive();
    return before - size;
  }

  /** {@return 0 for {@link #absent} and 1 for any other slot, without a branch} */
  final int presence(long slot) {
    return (int) (-(slot ^ absent) >>> 63);
  }

  /** {@return the line at which a walk over a region starts} */
  static long walkStart(Region region) {
    long line = region.lastLine();
    while (LongLongLine.isFull(line)) {
      line = region.previous(line);
    }
    return line;
  }

  final void acceptEach(A action) {
    Objects.requireNonNull(action, "action");
    if (isEmpty()) {
      return;
    }
    long expected = changes;
    if (hasZeroKey) {
      accept(action, zeroSlot);
      checkUnchanged(expected);
    }
    Region old = oldRegion();
    if (old != null) {
      acceptEach(old, action);
    }
    acceptEach(region(), action);
    keepAlive();
  }

  private void acceptEach(Region region, A action) {
    long expected = changes;
    long line = walkStart(region);
    for (int left = region.lines; left > 0; left--, line = region.previous(line)) {
      for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
        accept(action, LongLongLine.slot(line, index));
        checkUnchanged(expected);
      }
    }
  }

  final int removeEach(F filter) {
    Objects.requireNonNull(filter, "filter");
    if (isEmpty()) {
      return 0;
    }
    int removed = offerZeroKey(filter);
    Region old = oldRegion();
    if (old != null) {
      removed += offerLines(old, walkStart(old), old.lines, 0, Region.CODES, filter);
    }
    removed += offerLines(region(), walkStart(region()), region().lines, 0, Region.CODES, filter);
    keepAlive();
    return removed;
  }

  final int sweepSlice(int maxSlots, F filter) {
    checkOpen();
    Objects.requireNonNull(filter, "filter");
    if (maxSlots < 1) {
      throw new IllegalArgumentException("maxSlots must be at least 1, but is " + maxSlots);
    }
    int removed = sweepRegions(maxSlots, filter);
    keepAlive();
    return removed;
  }

  final int offerZeroKey(F filter) {
    if (!hasZeroKey || !offer(zeroSlot, filter)) {
      return 0;
    }
    removeAt(zeroSlot);
    return 1;
  }

  /** Offers the filter the entries of a range of codes, in some lines backwards from this one. */
  final int offerLines(Region region, long line, int lines, long fromCode, long toCode, F filter) {
    boolean all = toCode - fromCode == Region.CODES;
    int removed = 0;
    for (int left = lines; left > 0; left--, line = region.previous(line)) {
      for (int unseen = LongLongLine.used(line); unseen != 0; ) {
        long slot = LongLongLine.lastOf(line, unseen);
        unseen ^= Integer.highestOneBit(unseen);
        if ((all || region.inSlice(LongLongLine.key(slot), fromCode, toCode))
            && offer(slot, filter)) {
          unseen = removeWalked(slot, unseen);
          removed++;
        }
      }
    }
    return removed;
  }

  private boolean offer(long slot, F filter) {
    long expected = changes;
    boolean matches = matches(filter, slot);
    checkUnchanged(expected);
    return matches;
  }

  final boolean hasValue(long value) {
    if (isEmpty()) {
      return false;
    }
    Region old = oldRegion();
    boolean found =
        (hasZeroKey && LongLongLine.value(zeroSlot) == value)
            || (old != null && hasValue(old, value))
            || hasValue(region(), value);
    keepAlive();
    return found;
  }

  private static boolean hasValue(Region region, long value) {
    for (long line = region.base; line < region.end; line += Block.LINE) {
      for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
        if (LongLongLine.value(LongLongLine.slot(line, index)) == value) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public TableStats stats() {
    long total = 0;
    int most = 0;
    for (var walk = new LongLongWalk(this); walk.moveNext(); ) {
      int lines = walk.probeLines();
      total += lines;
      most = Math.max(most, lines);
    }
    return new Stats(resizes, reseeds, size == 0 ? 0 : (double) total / size, most);
  }

  /** {@return the entries as {@code java.util} prints them, up to the first hundred} */
  @Override
  public String toString() {
    if (isClosed()) {
      return getClass().getSimpleName() + "[closed]";
    }
    boolean set = LongValues.BYTES == 0;
    var text = new StringJoiner(", ", set ? "[" : "{", set ? "]" : "}");
    var walk = new LongLongWalk(this);
    for (int shown = 0; shown < 100 && walk.moveNext(); shown++) {
      text.add(walk.key() + (set ? "" : "=" + walk.wideValue()));
    }
    return (walk.remaining() > 0 ? text.add("... " + walk.remaining() + " more") : text).toString();
  }
}
