package io.tabhash.offheap.mapped;

import io.tabhash.offheap.concurrent.Backoff;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.DoubleValues;
import io.tabhash.offheap.table.LongLongLine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls on one key of a map of records. A record is a run of bytes, as in {@link ByteRuns}. */
public final class MappedRecords {
  private MappedRecords() {}

  /** {@return whether the key is present} */
  public static boolean get(MappedTable table, long key, byte @Nullable [] array, long at) {
    Writer writer = table.writer;
    long slot = writer == null ? Writer.UNKNOWN : writer.find(key);
    if (writer == null || slot == Writer.UNKNOWN) {
      return read(table, key, array, at);
    }
    if (slot != Segment.NONE) {
      ByteRuns.read(
          cellsOf(writer).recordOf(LongLongLine.value(slot)), array, at, table.recordBytes);
    }
    writer.keepAlive();
    return slot != Segment.NONE;
  }

  private static boolean read(MappedTable table, long key, byte @Nullable [] array, long at) {
    for (int tries = 0; ; tries = Backoff.pause(tries)) {
      Mapping mapping = table.enter();
      long sequence = mapping.word(Format.SEQUENCE);
      long epoch = mapping.word(Format.EPOCH);
      long slot = Reads.search(table, mapping, key, sequence, epoch);
      if (slot == Segment.NONE) {
        mapping.keepAlive();
        return false;
      }
      long cell = slot == Reads.SPOILT ? 0 : LongLongLine.value(slot);
      if (slot != Reads.SPOILT && Journal.holds(mapping, slot, sequence, epoch)) {
        long address = Cells.address(mapping, cell, table.recordBytes);
        if (address == 0) {
          table.checkOpen();
          throw mapping.damaged();
        }
        ByteRuns.read(address + Long.BYTES, array, at, table.recordBytes);
        if (Journal.progressSince(mapping, sequence) <= 2 * Cells.GRACE
            || Journal.holds(mapping, slot, sequence, epoch)) {
          mapping.keepAlive();
          return true;
        }
      }
    }
  }

  /** {@return whether the key is new} */
  public static boolean put(MappedTable table, long key, byte @Nullable [] array, long at) {
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long slot = writer.slotOf(segment, code, key);
    ByteRuns.write(cellsOf(writer).next(slot == Segment.NONE), array, at, table.recordBytes);
    publish(writer, segment, code, key, slot);
    return slot == Segment.NONE;
  }

  /** The same for an array, which must be one record. */
  public static boolean put(MappedTable table, long key, byte[] record) {
    table.checkWritable();
    if (record.length != table.recordBytes) {
      throw new IllegalArgumentException(
          "the record has " + record.length + " bytes, not " + table.recordBytes);
    }
    return put(table, key, record, ByteRuns.ARRAY_START);
  }

  /** {@return the sum} If the field is floating, it and the delta are a double's bits. */
  public static long add(MappedTable table, long key, int offset, long delta, boolean floating) {
    table.checkWritable();
    Objects.checkFromIndexSize(offset, Long.BYTES, table.recordBytes);
    Writer writer = table.writer();
    long code = writer.codeToWrite(key);
    long segment = writer.segmentOf(key, code);
    long slot = writer.slotOf(segment, code, key);
    long record = cellsOf(writer).next(slot == Segment.NONE);
    long old = 0;
    if (slot == Segment.NONE) {
      for (int zeroed = 0; zeroed < table.recordBytes; zeroed += Long.BYTES) {
        Memory.putLong(record + zeroed, 0);
      }
    } else {
      long present = cellsOf(writer).recordOf(LongLongLine.value(slot));
      old = Memory.getLong(present + offset);
      ByteRuns.move(present, record, table.recordBytes);
    }
    long sum = floating ? DoubleValues.add(old, delta) : old + delta;
    Memory.putLong(record + offset, sum);
    publish(writer, segment, code, key, slot);
    return sum;
  }

  /** Gives the key the cell that has just been filled. */
  private static void publish(Writer writer, long segment, long code, long key, long slot) {
    Cells cells = cellsOf(writer);
    if (slot == Segment.NONE) {
      Changes.add(writer, segment, code, key, cells.nextOffset());
    } else {
      Journal journal = writer.journal;
      journal.start();
      journal.saveEntries(Segment.lineOf(segment, slot), writer.displacementOf(key, code));
      cells.saveToTake();
      journal.begin();
      cells.take(key);
      cells.give(LongLongLine.value(slot));
      LongLongLine.setValue(slot, cells.nextOffset());
      journal.commit(writer.size);
    }
    writer.keepAlive();
  }

  private static Cells cellsOf(Writer writer) {
    return Objects.requireNonNull(writer.cells);
  }
}
