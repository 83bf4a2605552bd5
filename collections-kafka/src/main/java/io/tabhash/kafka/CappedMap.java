package io.tabhash.kafka;

import io.tabhash.BytesEntry;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.BytesMap;
import java.util.Locale;
import java.util.function.Consumer;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link BytesMap} on Kafka's terms: any key may be looked for, and a refusal tells the operator
 * what to change. One thread at a time may use it.
 */
final class CappedMap implements AutoCloseable {
  private final String title;
  private final BytesMap map;

  /** The title names the store and its task in messages. */
  CappedMap(String title, long maxBytes) {
    this.title = title;
    map = new BytesMap(TableConfig.defaults(), maxBytes);
  }

  byte @Nullable [] get(byte[] key) {
    try {
      return map.get(key);
    } catch (IllegalArgumentException tooLongToBeIn) {
      return null;
    }
  }

  /** Changes nothing if it throws. */
  void put(byte[] key, byte[] value) {
    try {
      map.put(key, value);
    } catch (TableFullException e) {
      throw new ProcessorStateException(whyFull(), e);
    } catch (IllegalArgumentException e) {
      throw new ProcessorStateException(title + " cannot hold this entry: " + e.getMessage(), e);
    }
  }

  private String whyFull() {
    return String.format(
        Locale.ROOT,
        "%s is full: its %d entries take %d bytes, and the room for this write would pass its"
            + " maxBytes of %d. Raise maxBytes in TabhashStores.keyValueStore(name, maxBytes), and"
            + " restart the application.",
        title,
        map.size(),
        map.offHeapBytes(),
        map.maxBytes());
  }

  /** {@return whether the key was present} */
  boolean remove(byte[] key) {
    try {
      return map.remove(key);
    } catch (IllegalArgumentException tooLongToBeIn) {
      return false;
    }
  }

  /**
   * Visits the next slice of a lap, which meets every key that is present throughout.
   *
   * @return whether that ended the lap
   */
  boolean visitSlice(int slots, Consumer<BytesEntry> visitor) {
    long laps = map.sweepLaps();
    map.sweep(
        slots,
        entry -> {
          visitor.accept(entry);
          return false;
        });
    return map.sweepLaps() != laps;
  }

  int size() {
    return map.size();
  }

  long offHeapBytes() {
    return map.offHeapBytes();
  }

  @Override
  public void close() {
    map.close();
  }
}
