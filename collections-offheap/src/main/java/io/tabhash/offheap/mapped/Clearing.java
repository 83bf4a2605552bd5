package io.tabhash.offheap.mapped;

import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Empties a map. One store to the {@link Epoch} does that for every reader. The work comes after,
 * and if the writer is killed in it, the next one's first write does it again.
 */
final class Clearing {
  private Clearing() {}

  static void clear(Writer writer) {
    if (writer.size > 0) {
      writer.ready();
      writer.gate = 0;
      writer.changes++;
      Epoch.beginClearing(writer.mapping);
      writer.ready(); // which finishes it
      writer.keepAlive();
    }
  }

  static void finish(Writer writer) {
    Mapping mapping = writer.mapping;
    writer.journal.start();
    writer.journal.begin();
    writer.journal.commit(0);
    empty(writer, mapping.zero, mapping.header);
    for (int count = Directory.count(mapping), node = count; node < 2 * count; node++) {
      long entry = Directory.entry(mapping, node);
      long segment = Directory.soundSegmentOf(mapping, node, entry);
      empty(writer, segment, Segment.base(segment) - Directory.offsetOf(entry));
    }
    Epoch.endClearing(mapping);
  }

  /** Records go one by one, so that none of their cells is lost or freed twice. */
  private static void empty(Writer writer, long segment, long displacement) {
    if (writer.cells != null) {
      for (long line = Segment.base(segment); line < Segment.end(segment); line += Memory.LINE) {
        for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
          Changes.removeAlone(writer, displacement, line, LongLongLine.slot(line, index), 0);
        }
      }
    }
    Probing.clear(Segment.base(segment), Segment.end(segment));
  }
}
