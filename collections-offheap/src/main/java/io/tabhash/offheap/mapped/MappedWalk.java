package io.tabhash.offheap.mapped;

import io.tabhash.offheap.concurrent.Backoff;
import io.tabhash.offheap.concurrent.CodeWalk;
import io.tabhash.offheap.concurrent.Entries;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Yields a mapped map's entries. It takes only the keys from the lines that it copies, and looks
 * each up when it reaches it. So a value is fresh, and a record whole.
 */
public final class MappedWalk extends CodeWalk<MappedTable> {
  /** The current record. It is empty if the values are longs. */
  public final byte[] record;

  public MappedWalk(MappedTable table) {
    record = new byte[table.recordBytes];
  }

  /** Starts a walk over all entries. */
  public void start(MappedTable table) {
    Mapping mapping = table.enter();
    startAll(Directory.linesToWalk(mapping), table.writer == null ? 0 : table.writer.evictionTurn);
    mapping.keepAlive();
    count = 1;
  }

  /** Starts a walk over key 0 alone. */
  void startAtZero() {
    startAll(0, 0);
    start(0, 0);
    count = 1;
  }

  /** {@return whether there was another entry to move to} */
  public boolean next(MappedTable table) {
    while (moveNext(table)) {
      if (refresh(table)) {
        return true;
      }
    }
    return false;
  }

  /** {@return whether the key is still present} If so, its value or record is now up to date. */
  public boolean refresh(MappedTable table) {
    return record.length == 0
        ? table.read(key(), entries.values, index)
        : MappedRecords.get(table, key(), record, ByteRuns.ARRAY_START);
  }

  /** Removes the current key, for a cursor. */
  public void evict(MappedTable table) {
    MappedWrites.remove(table, key());
    table.writer().evictionTurn = turn();
  }

  @Override
  protected boolean isCached(MappedTable table) {
    return table.enter().isCached();
  }

  @Override
  protected long touch(MappedTable table, long code) {
    return table.enter().touch(code, CHUNK_LINES);
  }

  /** Each try that the writer spoils halves the lines of the next. */
  @Override
  protected long copySome(MappedTable table, long from, long to) {
    for (int tries = 0; ; tries = Backoff.pause(tries)) {
      Mapping mapping = table.enter();
      long sequence = mapping.word(Format.SEQUENCE);
      long epoch = mapping.word(Format.EPOCH);
      if (Epoch.isClearing(epoch)) {
        return to;
      }
      long segment = Reads.segmentAt(table, mapping, from, epoch);
      if (segment != Segment.NONE) {
        long codes = Segment.codes(segment);
        long wanted = codes * Math.max(1, CHUNK_LINES >> tries) / Segment.lines(segment);
        long end = Math.min(Math.min(to, (from | (codes - 1)) + 1), from + Math.max(1, wanted));
        int copied = tryCopy(mapping, segment, from, end, sequence, epoch);
        mapping.keepAlive();
        if (copied != Entries.CHANGED) {
          count = copied;
          return end;
        }
      }
    }
  }

  /**
   * The keys lie from the first code's home to the first line, from the last code's home on, that
   * no key has passed. Only lines that can hold others are hashed.
   */
  private int tryCopy(
      Mapping mapping, long segment, long from, long to, long sequence, long epoch) {
    long line = Segment.home(segment, from);
    long lines = Segment.lines(segment);
    long homes = 1 + Segment.distance(segment, line, Segment.home(segment, to - 1));
    boolean wholeLines = homes * Segment.codes(segment) == (to - from) * lines;
    long before = Journal.committed(mapping, Segment.previous(segment, line), sequence);
    boolean strangers =
        LongLongProbing.isPassed(before) || !Journal.holds(mapping, before, sequence, epoch);
    int copied = 0;
    for (long done = 1; ; done++, line = Segment.next(segment, line)) {
      long seen = Journal.committed(mapping, line, sequence);
      entries.makeRoom(copied + LongLongLine.SLOTS);
      copied =
          wholeLines && !strangers && done <= homes
              ? entries.copyAll(seen, copied)
              : entries.copyWithin(from, to, mapping.tabulation, mapping.multiplier, seen, copied);
      boolean passed = LongLongProbing.isPassed(seen);
      if (!Journal.holds(mapping, seen, sequence, epoch)) {
        return Entries.CHANGED;
      }
      if (done == lines || (done >= homes && !passed)) {
        return copied;
      }
      strangers &= passed;
    }
  }
}
