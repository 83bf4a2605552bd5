package io.tabhash.bench.bytes.calls;

import io.tabhash.bench.bytes.Packet;
import java.util.Arrays;
import net.openhft.chronicle.core.values.LongValue;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.values.Values;

/**
 * Chronicle Map, in memory, with reused keys and values so that it allocates nothing for a key. It
 * is made for many threads and processes, and pays for its locks here too.
 */
abstract class ChronicleBytesCalls<K> implements BytesCalls {
  private final ChronicleMap<K, LongValue> map;
  private final LongValue reusedValue = Values.newHeapInstance(LongValue.class);
  private final LongValue offHeapValue = Values.newNativeReference(LongValue.class);

  /** Ids are all as long as the sample, and it is told so. Tickers are shorter. */
  ChronicleBytesCalls(Class<K> keys, int entries, double keyBytes, K id) {
    ChronicleMapBuilder<K, LongValue> builder = ChronicleMap.of(keys, LongValue.class);
    builder.entries(entries).maxBloatFactor(2);
    map =
        (keyBytes >= 16 ? builder.constantKeySizeBySample(id) : builder.averageKeySize(keyBytes))
            .create();
  }

  static BytesCalls create(boolean strings, int entries, double keyBytes) {
    return strings ? new OfStrings(entries, keyBytes) : new OfBuffers(entries, keyBytes);
  }

  abstract K key(Packet keys, int index);

  @Override
  public final long get(Packet keys, int index) {
    LongValue value = map.getUsing(key(keys, index), reusedValue);
    return value == null ? 0 : value.getValue();
  }

  @Override
  public final long increment(Packet keys, int index) {
    return map.acquireUsing(key(keys, index), offHeapValue).addValue(1);
  }

  @Override
  public final boolean remove(Packet keys, int index) {
    try (var query = map.queryContext(key(keys, index))) {
      query.updateLock().lock();
      var entry = query.entry();
      if (entry != null) {
        query.remove(entry);
      }
      return entry != null;
    }
  }

  @Override
  public final long offHeapBytes() {
    return map.offHeapMemoryUsed();
  }

  @Override
  public final void close() {
    map.close();
  }

  private static final class OfStrings extends ChronicleBytesCalls<CharSequence> {
    OfStrings(int entries, double keyBytes) {
      super(CharSequence.class, entries, keyBytes + 1, "0".repeat(32)); // it stores the length too
    }

    @Override
    CharSequence key(Packet keys, int index) {
      return keys.strings[index];
    }
  }

  private static final class OfBuffers extends ChronicleBytesCalls<byte[]> {
    private final byte[][] ofLength = new byte[17][];

    OfBuffers(int entries, double keyBytes) {
      super(byte[].class, entries, keyBytes, new byte[16]);
      Arrays.setAll(ofLength, byte[]::new);
    }

    @Override
    byte[] key(Packet keys, int index) {
      byte[] key = ofLength[keys.length(index)];
      keys.buffer.getBytes(keys.starts[index], key);
      return key;
    }
  }
}
