package io.tabhash.offheap.mapped;

import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.LongLongLine;

/** Writes that break the rules, to show that the checks of the crash contract can fail. */
final class Broken {
  private Broken() {}

  /** Removes a key that no other has passed without saving its line. */
  static void remove(Numbers map, long key) {
    Writer writer = map.table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long slot = writer.slotOf(segment, code, key);
    long line = Segment.lineOf(segment, slot);
    if (slot == Segment.NONE || LongLongProbing.isPassed(line)) {
      map.remove(key);
      return;
    }
    long cell = LongLongLine.value(slot);
    Probing.remove(line, slot);
    writer.journal.start();
    writer.journal.saveState();
    writer.journal.begin();
    if (writer.cells != null) {
      writer.cells.give(cell);
    }
    writer.journal.commit(writer.size - 1);
  }
}
