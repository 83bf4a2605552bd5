package io.tabhash.offheap.store;

import io.tabhash.LongLongPredicate;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.table.Headroom;
import io.tabhash.offheap.table.LongLongLine;
import org.agrona.DirectBuffer;

/** The engine of a map of records. Its references are the user's handles. */
public final class RecordTable extends LongIndexedTable<LongLongPredicate> {
  public static final int MAX_RECORD_BYTES = 1 << 20;

  private final RecordStore records;

  public RecordTable(String owner, int recordBytes, TableConfig config) {
    super(owner, checked(recordBytes, config));
    records = create(() -> new RecordStore(index, recordBytes, config));
  }

  private RecordTable(RecordTable source) {
    super(source);
    records = create(() -> new RecordStore(index, source.recordBytes(), index.config()));
  }

  public RecordTable copy() {
    var copy = new RecordTable(this);
    copy.closeIfFails(() -> copy.records.copyFrom(records));
    keepAlive();
    copy.keepAlive();
    return copy;
  }

  private static TableConfig checked(int recordBytes, TableConfig config) {
    checkRecordBytes(recordBytes);
    return config;
  }

  public static void checkRecordBytes(int recordBytes) {
    if (recordBytes < 1 || recordBytes > MAX_RECORD_BYTES) {
      throw new IllegalArgumentException(
          "recordBytes must be from 1 to " + MAX_RECORD_BYTES + ", but is " + recordBytes);
    }
  }

  public int recordBytes() {
    return records.recordBytes;
  }

  /** {@return the handle of the key's record, which is all zeros if it is new} */
  public long insert(long key) {
    int size = index.size(); // which refuses a closed table, whose records may be gone
    int room = records.room();
    long slot;
    try {
      if (size >= room) {
        reserveFor(key);
      }
      Headroom.require();
      slot = index.claim(key, ABSENT);
    } catch (TableFullException full) {
      records.unreserve(room);
      throw full;
    }
    try {
      long handle = LongLongLine.value(slot);
      if (handle == ABSENT) {
        handle = records.take();
        LongLongLine.setValue(slot, handle);
      }
      keepAlive();
      return handle;
    } catch (Throwable e) {
      index.gate = 0;
      index.failure = e;
      throw e;
    }
  }

  public boolean removeKey(long key) {
    Headroom.require();
    long handle = index.remove(key);
    if (handle != ABSENT) {
      try {
        records.release(handle);
      } catch (Throwable e) {
        index.gate = 0;
        index.failure = e;
        throw e;
      }
    }
    keepAlive();
    return handle != ABSENT;
  }

  /** {@return the address of some bytes of a record} The access must end in {@link #keepAlive}. */
  public long address(long handle, int offset, int bytes) {
    return records.address(handle, offset, bytes);
  }

  public void getBytes(long handle, int offset, byte[] target, int from, int length) {
    ByteRuns.readChecked(address(handle, offset, length), target, from, length);
    keepAlive();
  }

  public void putBytes(long handle, int offset, byte[] source, int from, int length) {
    ByteRuns.writeChecked(address(handle, offset, length), source, from, length);
    keepAlive();
  }

  public void wrap(long handle, DirectBuffer flyweight) {
    records.lend(handle, flyweight);
    keepAlive();
  }

  /** The records go first, since their memory can be given back if the scope refuses the rest. */
  @Override
  public void ensureCapacity(int entries) {
    index.checkOpen();
    int room = records.room();
    try {
      records.reserve(entries);
      index.ensureCapacity(entries);
    } catch (TableFullException full) {
      records.unreserve(room);
      throw full;
    }
  }

  public void trim() {
    index.trim();
    records.trim();
    keepAlive();
  }

  @Override
  boolean test(LongLongPredicate filter, long key, long handle) {
    return filter.test(key, handle);
  }

  @Override
  ValueStore store() {
    return records;
  }
}
