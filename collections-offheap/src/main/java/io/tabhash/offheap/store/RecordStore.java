package io.tabhash.offheap.store;

import io.tabhash.TableConfig;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.Table;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.agrona.DirectBuffer;

/**
 * The records of a {@link RecordTable}, each in a cell behind a tag.
 *
 * <pre>
 *         0               8                  8 + recordBytes
 * cell    |      tag      |      record      |
 *
 *         63  62                   31  30                   0
 * in use  | 0 |      generation      |  this cell's number  |   the record's handle
 * free    | 1 |          all ones    |  next free cell      |   -1 at the end of the list
 * </pre>
 *
 * So one comparison validates a handle. The generation counts all insertions, from a random start:
 * it needs no memory of a cell's past, and another map's handles fail too. The free list runs
 * through the tags, which no flyweight covers, so a stale one cannot damage it.
 */
final class RecordStore implements ValueStore {
  private static final int TAG_BYTES = Long.BYTES;
  private static final int CELL_BITS = 31;
  private static final int NONE = Integer.MAX_VALUE;
  private static final long FREE = -1L << CELL_BITS;

  final int recordBytes;

  private final Table index;
  private final transient NativeArray cells;

  /** The cells from here on hold neither a record nor a valid tag. */
  private transient int used;

  private int firstFree = NONE;
  private int generation = ThreadLocalRandom.current().nextInt();

  RecordStore(Table index, int recordBytes, TableConfig config) {
    this.index = index;
    this.recordBytes = recordBytes;
    cells = new NativeArray(TAG_BYTES + recordBytes, config);
  }

  /** Gives a new store the records of one with the same settings, under the same handles. */
  void copyFrom(RecordStore source) {
    cells.copyFrom(source.cells, source.used);
    used = source.used;
    firstFree = source.firstFree;
  }

  /** {@return the handle of a new, zeroed record} The caller has made room. */
  long take() {
    int cell = firstFree == NONE ? used++ : unlink();
    long address = cells.address(cell);
    for (int end = recordBytes; end > 0; end -= Long.BYTES) {
      Memory.putLong(address + end, 0); // the last of these may reach into the tag
    }
    long handle = Integer.toUnsignedLong(++generation) << CELL_BITS | cell;
    Memory.putLong(address, handle);
    return handle;
  }

  private int unlink() {
    int cell = Objects.checkIndex(firstFree, used);
    firstFree = cellOf(tag(cell));
    return cell;
  }

  @Override
  public void release(long handle) {
    int cell = cellOf(handle);
    Memory.putLong(cells.address(cell), FREE | firstFree);
    firstFree = cell;
  }

  /** {@return the address of some bytes of a record, after checking handle and range} */
  long address(long handle, int offset, int bytes) {
    long record = address(handle);
    if ((offset | bytes) < 0 || offset > recordBytes - bytes) {
      throw outside(offset, bytes);
    }
    return record + offset;
  }

  private long address(long handle) {
    int cell = cellOf(handle);
    if (cell < used && index.failure == null) {
      long address = cells.address(cell);
      if (Memory.getLong(address) == handle) { // a free cell's tag never names that cell
        return address + TAG_BYTES;
      }
    }
    throw refusal(handle);
  }

  void lend(long handle, DirectBuffer flyweight) {
    address(handle);
    cells.segmentOf(cellOf(handle)).lend(cellOf(handle), TAG_BYTES, flyweight);
  }

  private RuntimeException outside(int offset, int bytes) {
    return new IndexOutOfBoundsException(
        bytes
            + " bytes at offset "
            + offset
            + " lie outside a record of "
            + recordBytes
            + " bytes");
  }

  private RuntimeException refusal(long handle) {
    index.checkOpen();
    return new IllegalArgumentException(
        handle == LongIndexedTable.ABSENT
            ? "handle -1 names no record: it is what find yields for an absent key"
            : "handle "
                + handle
                + " names no record: its key was removed, or it is not this map's");
  }

  /** Gives up the segments past the last record, and lists the free cells lowest first. */
  void trim() {
    Headroom.require();
    try {
      while (used > 0 && tag(used - 1) < 0) {
        used--;
      }
      firstFree = NONE;
      for (int cell = used - 1; cell >= 0; cell--) {
        if (tag(cell) < 0) {
          release(cell);
        }
      }
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
    cells.shrinkTo(used);
  }

  @Override
  public long touch(long handle) {
    return tag(cellOf(handle));
  }

  private long tag(int cell) {
    return Memory.getLong(cells.address(cell));
  }

  private static int cellOf(long tag) {
    return (int) tag & Integer.MAX_VALUE;
  }

  /** Gives up the memory that was reserved when it had so much room, and has not been used. */
  void unreserve(int room) {
    cells.shrinkTo(room);
  }

  @Override
  public int room() {
    return cells.room();
  }

  @Override
  public int capacity() {
    return cells.capacity();
  }

  @Override
  public void reserve(int records) {
    cells.reserve(records);
  }

  @Override
  public void clear() {
    used = 0;
    firstFree = NONE;
  }

  @Override
  public long offHeapBytes() {
    return cells.footprint();
  }

  @Override
  public void close() {
    clear();
    cells.close();
  }
}
