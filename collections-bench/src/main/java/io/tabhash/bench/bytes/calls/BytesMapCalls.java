package io.tabhash.bench.bytes.calls;

import io.tabhash.TableConfig;
import io.tabhash.bench.bytes.Packet;
import io.tabhash.offheap.BytesMap;

/** Our map, with the default settings. */
abstract class BytesMapCalls implements BytesCalls {
  final BytesMap map;

  BytesMapCalls(int entries) {
    map = new BytesMap(TableConfig.defaults().expectedSize(entries));
  }

  @Override
  public final long offHeapBytes() {
    return map.offHeapBytes();
  }

  @Override
  public final void close() {
    map.close();
  }

  static final class OfBuffers extends BytesMapCalls {
    OfBuffers(int entries) {
      super(entries);
    }

    @Override
    public long get(Packet keys, int index) {
      return map.getLong(keys.buffer, keys.starts[index], keys.length(index), 0);
    }

    @Override
    public long increment(Packet keys, int index) {
      return map.addAndGet(keys.buffer, keys.starts[index], keys.length(index), 1);
    }

    @Override
    public boolean remove(Packet keys, int index) {
      return map.remove(keys.buffer, keys.starts[index], keys.length(index));
    }
  }

  static final class OfStrings extends BytesMapCalls {
    OfStrings(int entries) {
      super(entries);
    }

    @Override
    public long get(Packet keys, int index) {
      return map.getLong(keys.strings[index], 0);
    }

    @Override
    public long increment(Packet keys, int index) {
      return map.addAndGet(keys.strings[index], 1);
    }

    @Override
    public boolean remove(Packet keys, int index) {
      return map.remove(keys.strings[index]);
    }
  }
}
