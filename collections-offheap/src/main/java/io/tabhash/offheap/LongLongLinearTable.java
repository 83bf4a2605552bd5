package io.tabhash.offheap;

import io.tabhash.TableConfig;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * Placement by linear probing, after Pătraşcu and Thorup, "The Power of Simple Tabulation Hashing",
 * with a cache line as the step: see {@link LongLongProbing}. Each operation has a short path for a
 * table at rest, and calls the rest {@link OutOfLine}.
 */
@Master({Axis.KEY, Axis.VALUE, Axis.NO_VALUE})
abstract class LongLongLinearTable<A, F> extends LongLongMovingTable<A, F> {
  /** Stands for the home of a key that the gate turned away. */
  private static final long GATED = 0;

  private static MethodHandle findGated = OutOfLine.handle(MethodHandles.lookup(), "findGated", 1);
  private static MethodHandle claimRest = OutOfLine.handle(MethodHandles.lookup(), "claimRest", 3);
  private static MethodHandle vacateRest =
      OutOfLine.handle(MethodHandles.lookup(), "vacateRest", 1);

  LongLongLinearTable(TableConfig config) {
    super(config);
  }

  /** The probe loop stays inline: a call that is taken this often makes the JIT spill registers. */
  @Override
  final long find(@Key long key) {
    if ((key & gate) == 0) {
      return OutOfLine.call(findGated, this, key, 0, 0);
    }
    return LongLongProbing.find(region, home(key), key, absent);
  }

  final long findGated(long wideKey) {
    @Key long key = (@Key long) wideKey;
    checkOpen();
    if (key == 0) {
      return findZeroKey();
    }
    Move draining = Objects.requireNonNull(move);
    long oldHome = draining.source.home(key);
    long slot =
        draining.hasDrained(oldHome)
            ? absent
            : LongLongProbing.find(draining.source, oldHome, key, absent);
    return slot != absent ? slot : LongLongProbing.find(region, home(key), key, absent);
  }

  @Override
  final long claim(@Key long key, long initialValue) {
    long home = GATED;
    if ((key & gate) != 0) {
      home = home(key);
      int index = LongLongLine.indexOf(home, key);
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(home, index);
      }
      if (!LongLongLine.isFull(home) && size < quickLimit) {
        return added(LongLongProbing.append(home, LongLongLine.count(home), key, initialValue));
      }
    }
    return OutOfLine.call(claimRest, this, home, key, initialValue);
  }

  final long claimRest(long home, long wideKey, long initialValue) {
    @Key long key = (@Key long) wideKey;
    long slot = home == GATED ? findGated(key) : findPast(home, key);
    if (slot != absent) {
      return slot;
    }
    if (key == 0) {
      return claimZeroKey(initialValue);
    }
    if (size < quickLimit) {
      return add(home, key, initialValue);
    }
    makeRoom();
    return add(home(key), key, initialValue);
  }

  private long findPast(long home, @Key long key) {
    return LongLongProbing.isPassed(home)
        ? LongLongProbing.find(region, region.next(home), key, absent)
        : absent;
  }

  private long add(long home, @Key long key, long value) {
    long slot = LongLongProbing.place(region, home, key, value);
    int passed = region.distance(home, slot);
    if (passed > watch.allowance) {
      reportLongProbe(passed);
    }
    return added(slot);
  }

  @Override
  final void vacate(long slot) {
    if (LongLongProbing.isPassed(LongLongLine.of(slot))) {
      OutOfLine.call(vacateRest, this, slot, 0, 0);
    } else {
      LongLongLine.remove(slot);
    }
  }

  final long vacateRest(long slot) {
    LongLongProbing.removeFromPassed(
        move == null || region.contains(slot) ? region : move.source, slot);
    return slot;
  }

  @Override
  final void fetch(@Key long[] keys, int from, int count, Scratch scratch) {
    LinearRegion old = oldRegion();
    if (old != null) {
      LongLongPasses.fetch(old, keys, from, count, scratch);
    }
    LongLongPasses.fetch(region, keys, from, count, scratch);
  }

  @Override
  final long[] locate(@Key long[] keys, int from, int count) {
    Scratch scratch = Scratch.get();
    if (gate != 0) {
      LongLongPasses.locate(region, keys, from, count, scratch, absent, findZeroKey());
      return scratch.slots;
    }
    fetch(keys, from, count, scratch);
    for (int i = 0; i < count; i++) {
      scratch.slots[i] = findGated(keys[from + i]);
    }
    return scratch.slots;
  }

  @Override
  final int sweepRegions(int maxSlots, F filter) {
    long fromCode = sweepCode;
    LinearRegion old = oldRegion();
    long codes = Math.max(1, maxSlots * Region.CODES / ((long) region.lines * LongLongLine.SLOTS));
    long toCode = Math.min(Region.CODES, fromCode + codes);
    int removed = fromCode == 0 ? offerZeroKey(filter) : 0;
    if (old != null) {
      removed += sweepCodes(old, fromCode, toCode, filter);
    }
    removed += sweepCodes(region, fromCode, toCode, filter);
    sweepCode = toCode % Region.CODES;
    laps += toCode / Region.CODES;
    return removed;
  }

  /** The keys of these codes lie between the first one's home and the end of the last one's run. */
  private int sweepCodes(LinearRegion part, long fromCode, long toCode, F filter) {
    long lastHome = part.homeOfCode(toCode - 1);
    long lastLine = LongLongProbing.endOfRun(part, lastHome);
    long lines =
        1L + part.distance(part.homeOfCode(fromCode), lastHome) + part.distance(lastHome, lastLine);
    return offerLines(part, lastLine, (int) Math.min(lines, part.lines), fromCode, toCode, filter);
  }
}
