package io.tabhash.offheap.mapped;

import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Masks;

/**
 * Adds and removes keys, to the effect that {@link LongLongProbing} has. A run of any length is
 * worked through in changes of one or two lines, each of which leaves a sound map. The last one
 * adds or removes the key, so the others change nothing that a reader could tell.
 */
final class Changes {
  /** In a segment of so many lines or fewer, chance can make a run of any length. */
  private static final int SHORT_RUN = 64;

  private Changes() {}

  /** Adds an absent key, or throws with the entries unchanged. */
  static void add(Writer writer, long segment, long code, long key, long value) {
    long line = Segment.home(segment, code);
    if (writer.size >= writer.capacity || LongLongLine.isFull(line)) {
      line = makeWay(writer, code, key);
    }
    Journal journal = writer.journal;
    Cells cells = writer.cells;
    journal.start();
    journal.saveEntries(line, writer.displacementOf(key, code));
    if (cells != null) {
      cells.saveToTake();
    }
    journal.begin();
    LongLongProbing.append(line, Segment.stored(key), value);
    if (cells != null) {
      cells.take(key);
    }
    writer.changes++;
    journal.commit(writer.size + 1);
  }

  /** {@return a line with room for the key, after marking those between its home and that} */
  private static long makeWay(Writer writer, long code, long key) {
    if (writer.size >= writer.capacity) {
      writer.growth.makeRoom();
    }
    while (true) {
      long segment = writer.segmentOf(key, code);
      long home = Segment.home(segment, code);
      long lines = Segment.lines(segment);
      boolean enlarges = key != 0 && writer.growth.canEnlarge(lines);
      long open =
          Probing.openLine(segment, home, enlarges && lines > SHORT_RUN ? lines / 2 : lines);
      if (open != Segment.NONE) {
        for (long line = home; line != open; line = Segment.next(segment, line)) {
          mark(writer, line, writer.displacementOf(key, code));
        }
        return open;
      }
      if (!enlarges) {
        throw writer.mapping.damaged();
      }
      writer.growth.enlarge(code);
    }
  }

  private static void mark(Writer writer, long line, long displacement) {
    if (!LongLongProbing.isPassed(line)) {
      writer.journal.start();
      writer.journal.saveEntries(line, displacement);
      writer.journal.begin();
      LongLongProbing.setPassed(line, -1);
      writer.journal.commit(writer.size);
    }
  }

  /** Removes the entry in a slot. */
  static void remove(Writer writer, long segment, long code, long key, long slot) {
    long line = Segment.lineOf(segment, slot);
    long displacement = writer.displacementOf(key, code);
    if (LongLongProbing.isPassed(line)) {
      removeFromPassed(writer, segment, displacement, line, slot);
    } else {
      removeAlone(writer, displacement, line, slot, writer.size - 1);
    }
  }

  /** Removes an entry from a line that no key passes, and sets the size. */
  static void removeAlone(Writer writer, long displacement, long line, long slot, int size) {
    writer.journal.start();
    writer.journal.saveEntries(line, displacement);
    beginRemoval(writer, slot);
    Probing.remove(line, slot);
    writer.journal.commit(size);
  }

  private static void beginRemoval(Writer writer, long slot) {
    Cells cells = writer.cells;
    if (cells != null) {
      writer.journal.saveState();
    }
    writer.journal.begin();
    if (cells != null) {
      cells.give(LongLongLine.value(slot));
    }
    writer.changes++;
  }

  /**
   * The entry changes places with a key that has passed its line, and so on along the run. In the
   * run's last line, that key takes its slot.
   */
  private static void removeFromPassed(
      Writer writer, long segment, long displacement, long line, long slot) {
    long later = line;
    boolean passed = true;
    for (long left = Segment.lines(segment) - 1; left > 0 && passed; left--) {
      later = Segment.next(segment, later);
      passed = LongLongProbing.isPassed(later);
      int passers = passers(writer.mapping, segment, line, later);
      if (passers != 0) {
        long passer = LongLongLine.slot(later, Integer.numberOfTrailingZeros(passers));
        writer.journal.start();
        writer.journal.saveEntries(line, displacement);
        writer.journal.saveEntries(later, displacement);
        if (!passed) {
          beginRemoval(writer, slot);
          LongLongLine.copy(passer, slot);
          LongLongProbing.setPassed(line, Masks.atLeast(Integer.bitCount(passers), 2));
          Probing.remove(later, passer);
          writer.journal.commit(writer.size - 1);
          return;
        }
        slot = exchange(writer, line, slot, later, passer);
        line = later;
      }
    }
    removeAlone(writer, displacement, line, slot, writer.size - 1);
  }

  /** {@return the entry's slot in the later line} Both lines are saved, and stay marked. */
  private static long exchange(Writer writer, long line, long slot, long later, long passer) {
    long key = LongLongLine.key(slot);
    writer.journal.begin();
    LongLongLine.swap(slot, passer);
    LongLongProbing.setPassed(line, -1);
    LongLongProbing.setPassed(later, -1);
    writer.journal.commit(writer.size);
    return LongLongLine.guess(later, key);
  }

  /** {@return one bit for each key of a later line whose search passes an earlier one} */
  private static int passers(Mapping mapping, long segment, long earlier, long later) {
    int distance = (int) Segment.distance(segment, earlier, later);
    int passers = 0;
    for (int index = LongLongLine.SLOTS - 1; index >= 0; index--) {
      long key = LongLongLine.key(LongLongLine.slot(later, index));
      long home = Segment.home(segment, mapping.code(key));
      long far = Masks.atLeast((int) Segment.distance(segment, home, later), distance);
      passers = 2 * passers - (int) (far & Masks.nonZero(key));
    }
    return passers;
  }
}
