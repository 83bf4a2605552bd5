package io.tabhash.offheap;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongPredicate;
import io.tabhash.LongRecordCursor;
import org.agrona.concurrent.UnsafeBuffer;

/** Every operation of the record map that must not allocate. A run ends empty. */
@SuppressWarnings("UnnecessaryLambda") // made once, so that a run allocates none
final class RecordWorkload implements Runnable {
  static final int RECORD_BYTES = 32;

  /** Keeps the JIT from dropping the reads. */
  long sink;

  private final LongRecordMap map;
  private final LongRecordCursor cursor;
  private final long[] keys;
  private final long[] handles;
  private final byte[] bytes = new byte[5];
  private final UnsafeBuffer flyweight = new UnsafeBuffer();
  private final LongLongConsumer action = (key, handle) -> sink += handle;
  private final LongLongPredicate filter = (key, handle) -> (key & 15) == 3;

  RecordWorkload(LongRecordMap map, long[] keys) {
    this.map = map;
    this.keys = keys;
    cursor = map.cursor();
    handles = new long[keys.length];
  }

  @Override
  public void run() {
    for (long key : keys) {
      write(map.insert(key));
    }
    for (long key : keys) {
      read(map.find(key));
    }
    walk();
    sink += map.findAll(keys, handles);
    for (long key : keys) {
      sink += map.containsKey(key) && map.removeKey(key) ? 1 : 0;
    }
  }

  private void write(long handle) {
    map.putLong(handle, 0, 1);
    map.putDouble(handle, 8, 1);
    map.putInt(handle, 16, 1);
    map.putFloat(handle, 20, 1);
    map.putShort(handle, 24, (short) 1);
    map.putByte(handle, 26, (byte) 1);
    map.putBytes(handle, 27, bytes, 0, bytes.length);
  }

  private void read(long handle) {
    sink += map.getLong(handle, 0) + map.getInt(handle, 16);
    sink += (long) (map.getDouble(handle, 8) + map.getFloat(handle, 20));
    sink += map.getShort(handle, 24) + map.getByte(handle, 26);
    map.getBytes(handle, 27, bytes, 0, bytes.length);
    map.wrap(handle, flyweight);
    sink += flyweight.getLong(0);
  }

  private void walk() {
    map.forEach(action);
    map.sweep(1000, filter);
    map.removeIf(filter);
    for (cursor.reset(); cursor.moveNext(); ) {
      sink += cursor.handle();
      if ((cursor.key() & 7) == 1) {
        cursor.remove();
      }
    }
  }
}
