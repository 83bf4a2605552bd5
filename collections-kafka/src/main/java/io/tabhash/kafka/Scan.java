package io.tabhash.kafka;

import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator over sorted copies of keys. It looks each value up on reaching its key, and skips
 * keys that are gone by then, as Kafka's in-memory store does. It holds no native memory, so one
 * that is never closed leaks none.
 */
final class Scan implements KeyValueIterator<Bytes, byte[]> {
  private final Function<byte[], byte @Nullable []> values;

  /** Null once it is closed. */
  private @Nullable List<byte[]> keys;

  private int taken;

  /** What {@code hasNext} has promised, whatever is written before {@code next}. */
  private @Nullable KeyValue<Bytes, byte[]> ahead;

  Scan(List<byte[]> keys, Function<byte[], byte @Nullable []> values) {
    this.keys = keys;
    this.values = values;
  }

  @Override
  public boolean hasNext() {
    return lookAhead() != null;
  }

  @Override
  public KeyValue<Bytes, byte[]> next() {
    KeyValue<Bytes, byte[]> entry = peek();
    ahead = null;
    return entry;
  }

  @Override
  public Bytes peekNextKey() {
    return peek().key;
  }

  private KeyValue<Bytes, byte[]> peek() {
    KeyValue<Bytes, byte[]> entry = lookAhead();
    if (entry == null) {
      throw new NoSuchElementException();
    }
    return entry;
  }

  private @Nullable KeyValue<Bytes, byte[]> lookAhead() {
    List<byte[]> sorted = keys;
    if (sorted == null) {
      throw new IllegalStateException("the iterator is closed");
    }
    while (ahead == null && taken < sorted.size()) {
      byte[] key = sorted.get(taken);
      byte[] value = values.apply(key);
      do {
        taken++;
      } while (taken < sorted.size() && Arrays.equals(key, sorted.get(taken)));
      ahead = value == null ? null : KeyValue.pair(Bytes.wrap(key), value);
    }
    return ahead;
  }

  @Override
  public void close() {
    keys = null;
  }
}
