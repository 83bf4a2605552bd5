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
 * seen, and moves them only to slots that it has seen.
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

  /** Puts what {@link #find} yields for each of a block of keys into the scratch's slots. */
  abstract void locate(@Key long[] keys, int from, int count, Scratch scratch);

  /** Runs the filter on the next slice of the regions. Returns how many entries it removed. */
  abstract int sweepRegions(int maxSlots, F filter);

  abstract void accept(A action, long slot);

  abstract boolean matches(F filter, long slot);

  /** Writes a new entry into a free slot, and returns the slot. */
  final long insert(long slot, @Key long key, long value) {
    LongLongLine.set(slot, key, value);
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
    return insert(zeroSlot, 0, initialValue);
  }

  /** Claims a key that {@link #locate} searched for when there had been this many relocations. */
  final long claimLocated(long slot, long relocationsThen, @Key long key, long initialValue) {
    return slot != absent && relocations == relocationsThen ? slot : claim(key, initialValue);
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
    Scratch scratch = Scratch.get();
    int total = 0;
    for (int count; (count = Math.min(Scratch.BLOCK, to - from)) > 0; from += count) {
      locate(keys, from, count, scratch);
      for (int i = 0; i < count; i++) {
        int present = presence(scratch.slots[i]);
        found[from + i] = present != 0;
        total += present;
      }
    }
    keepAlive();
    return total;
  }

  final int removeKeys(@Key long[] keys, int from, int to) {
    int before = size();
    Objects.checkFromToIndex(from, to, keys.length);
    Scratch scratch = Scratch.get();
    for (int count; (count = Math.min(Scratch.BLOCK, to - from)) > 0; from += count) {
      fetch(keys, from, count, scratch);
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
    return hasZeroKey ? offer(zeroSlot, filter) : 0;
  }

  /** Offers the filter the entries of a range of codes, in some lines backwards from this one. */
  final int offerLines(Region region, long line, int lines, long fromCode, long toCode, F filter) {
    boolean all = toCode - fromCode == Region.CODES;
    int removed = 0;
    for (int left = lines; left > 0; left--, line = region.previous(line)) {
      for (int index = LongLongLine.count(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        if (all || region.inSlice(LongLongLine.key(slot), fromCode, toCode)) {
          removed += offer(slot, filter);
        }
      }
    }
    return removed;
  }

  private int offer(long slot, F filter) {
    long expected = changes;
    boolean matches = matches(filter, slot);
    checkUnchanged(expected);
    if (!matches) {
      return 0;
    }
    removeAt(slot);
    return 1;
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
