package io.tabhash.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.query.Position;
import org.jspecify.annotations.Nullable;

/**
 * What a transactional store looked like at its last commit, for queries that read committed data.
 * Writes go straight to the map, and this keeps the value that each key had before its first. It is
 * never needed for a rollback, since Kafka closes a store after an aborted transaction.
 *
 * <p>It is on the heap, and Kafka bounds it by committing early when {@link #bytes} passes {@code
 * statestore.uncommitted.max.bytes}.
 */
final class Transaction {
  /** A node and its bin, {@code Bytes}, an {@code Optional}, and the headers of two arrays. */
  private static final int BYTES_PER_KEY = 120;

  private Map<Bytes, Optional<byte[]>> before = new HashMap<>();
  private Position position = Position.emptyPosition();
  private long bytes;

  void beforeWrite(byte[] key, CappedMap map) {
    if (!before.containsKey(Bytes.wrap(key))) {
      byte[] value = map.get(key);
      before.put(Bytes.wrap(key.clone()), Optional.ofNullable(value));
      bytes += BYTES_PER_KEY + key.length + (value == null ? 0 : value.length);
    }
  }

  byte @Nullable [] committedValue(byte[] key, CappedMap map) {
    Optional<byte[]> value = before.get(Bytes.wrap(key));
    return value == null ? map.get(key) : value.map(byte[]::clone).orElse(null);
  }

  /** Lends out each written key that had a value at the last commit. */
  void forEachCommittedKey(Consumer<byte[]> action) {
    before.forEach((key, value) -> value.ifPresent(unused -> action.accept(key.get())));
  }

  Position committedPosition() {
    return position;
  }

  long bytes() {
    return bytes;
  }

  void commit(Position reached) {
    before = new HashMap<>();
    position = reached.copy();
    bytes = 0;
  }
}
