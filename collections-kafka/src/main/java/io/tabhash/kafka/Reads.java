package io.tabhash.kafka;

import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/** The calls that read a store, at one level of isolation. The store itself is one such view. */
abstract class Reads implements ReadOnlyKeyValueStore<Bytes, byte[]> {
  private final IsolationLevel level;

  Reads(IsolationLevel level) {
    this.level = Objects.requireNonNull(level, "isolationLevel cannot be null");
  }

  /** {@return the store's partition, or throws if it is not open} */
  abstract Partition partition();

  static byte[] bytesOf(Bytes key) {
    return Objects.requireNonNull(key, "key cannot be null").get();
  }

  @Override
  public byte @Nullable [] get(Bytes key) {
    return partition().get(bytesOf(key), level);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
    return partition().scan(KeyRange.between(from, to, false), level);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> reverseRange(@Nullable Bytes from, @Nullable Bytes to) {
    return partition().scan(KeyRange.between(from, to, true), level);
  }

  /** Sorted too, although Kafka does not promise it: the record cache merges this with its own. */
  @Override
  public KeyValueIterator<Bytes, byte[]> all() {
    return range(null, null);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> reverseAll() {
    return reverseRange(null, null);
  }

  @Override
  public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(
      P prefix, S serializer) {
    Objects.requireNonNull(prefix, "prefix cannot be null");
    return partition().scan(KeyRange.startingWith(serializer.serialize(null, prefix)), level);
  }

  @Override
  public long approximateNumEntries() {
    return partition().size();
  }

  @Override
  public ReadOnlyKeyValueStore<Bytes, byte[]> readOnly(IsolationLevel isolationLevel) {
    return new Reads(isolationLevel) {
      @Override
      Partition partition() {
        return Reads.this.partition();
      }
    };
  }
}
