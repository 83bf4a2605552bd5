package io.tabhash.offheap.mapped;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.offheap.file.Content;
import io.tabhash.offheap.file.Header;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * Reads what it can of a file that cannot be trusted.
 *
 * <p>It follows the directory first, and takes each key that belongs where it lies. From a file
 * that is whole, that yields exactly its entries. But the directory may be lost, or older than the
 * segments. Then it also takes any further key from any line of the file. That works since a
 * replaced segment is emptied, and a directory holds no key. A record counts only if its cell names
 * its key.
 */
public final class Salvage {
  /** Takes what is found. Of a key that comes twice, the first entry is the more likely one. */
  public interface Sink {
    /** The record is empty if the values are longs. */
    void accept(long key, long value, byte[] record);
  }

  /** Makes the table that takes it. */
  public interface Maker<T> {
    T create(TableConfig config, int recordBytes);
  }

  private final Mapping mapping;
  private final Sink sink;
  private final byte[] record;
  private final long sequence;
  private long found;

  private Salvage(Mapping mapping, Sink sink) {
    this.mapping = mapping;
    this.sink = sink;
    record = new byte[mapping.head.recordBytes()];
    sequence = mapping.word(Format.SEQUENCE);
  }

  public static <T extends OffHeapTable> T read(
      Path file, Content content, Maker<T> maker, Function<T, Sink> sinks) throws IOException {
    FileSpace space = MapFiles.spaceOf(file, /* writable= */ false, TableConfig.defaults());
    T table = null;
    try {
      Head head = Head.readAnyway(space.name, space.readStart(), content, Header.ANY_SIZE);
      space.mapAnyway();
      TableConfig config = TableConfig.defaults().missingValue(head.header.missing());
      table = maker.create(config, head.recordBytes());
      new Salvage(new Mapping(space, head), sinks.apply(table)).run();
    } catch (Throwable e) {
      if (table != null) {
        table.close();
      }
      MapFiles.closeAfter(e, space);
      throw e;
    }
    space.close(/* deserted= */ true);
    return table;
  }

  private void run() {
    boolean damaged = Seal.isDamaged(mapping.header);
    if (Epoch.isClearing(mapping.word(Format.EPOCH)) && !damaged) {
      return;
    }
    takeZeroKey();
    boolean complete = mapping.head.sound && followDirectory();
    boolean current = Seal.isIntact(mapping.header) && !damaged;
    if (!complete || (!current && found != Journal.sizeOf(mapping.header, sequence))) {
      for (long offset = Format.BLOCKS; offset < mapping.space.length(); offset += Memory.LINE) {
        take(mapping.block(offset, Memory.LINE), /* node= */ 0);
      }
    }
  }

  private void takeZeroKey() {
    for (long line = Segment.base(mapping.zero);
        line < Segment.end(mapping.zero);
        line += Memory.LINE) {
      long seen = Journal.committed(mapping, line, sequence);
      if (LongLongLine.key(seen) == Segment.stored(0)) {
        offer(0, LongLongLine.value(seen));
      }
    }
  }

  /** {@return whether every segment was there} It reads no more lines than the file has. */
  private boolean followDirectory() {
    long linesLeft = mapping.space.length() / Memory.LINE;
    boolean complete = true;
    for (int count = Directory.count(mapping), node = count; node < 2 * count; node++) {
      long segment = Directory.segmentOf(mapping, node, Directory.entry(mapping, node));
      if (segment == Segment.NONE || (linesLeft -= Segment.lines(segment)) < 0) {
        complete = false;
        continue;
      }
      for (long line = Segment.base(segment); line < Segment.end(segment); line += Memory.LINE) {
        take(line, node);
      }
    }
    return complete;
  }

  /** Takes the keys of a line, if there is one, that belong to a node. Node 0 stands for any. */
  private void take(long line, int node) {
    if (line == 0) {
      return;
    }
    long seen = Journal.committed(mapping, line, sequence);
    for (int index = 0; index < LongLongLine.SLOTS; index++) {
      long slot = LongLongLine.slot(seen, index);
      long key = LongLongLine.key(slot);
      if (key != 0 && (node == 0 || belongs(key, node))) {
        offer(key, LongLongLine.value(slot));
      }
    }
  }

  private boolean belongs(long key, int node) {
    long code = mapping.code(key) | LinearRegion.CODES;
    return code >>> (Integer.SIZE - Directory.depthOf(node)) == node;
  }

  private void offer(long key, long value) {
    if (record.length > 0) {
      long cell = Cells.address(mapping, value, record.length);
      if (cell == 0 || value % Long.BYTES != 0 || Memory.getLong(cell) != key) {
        return;
      }
      ByteRuns.readChecked(cell + Long.BYTES, record, 0, record.length);
    }
    found++;
    sink.accept(key, value, record);
  }
}
