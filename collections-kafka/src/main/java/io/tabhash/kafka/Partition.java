package io.tabhash.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.query.Position;
import org.jspecify.annotations.Nullable;

/**
 * A store's entries in one task, from {@code init} to {@code close}. Any thread may call it. No
 * address outlives a call and no call holds the {@link Guard} for long, so closing frees the memory
 * at once, whatever queries are doing.
 */
final class Partition implements AutoCloseable {
  private final StateStoreContext context;
  private final Guard guard;
  private final CappedMap map;
  private final KeyCopier copier;
  private final Position position = Position.emptyPosition();
  private final @Nullable Transaction transaction;

  Partition(String title, long maxBytes, StateStoreContext context, boolean transactional) {
    this.context = context;
    guard = new Guard(title);
    map = new CappedMap(title, maxBytes);
    copier = new KeyCopier(guard, map);
    transaction = transactional ? new Transaction() : null;
  }

  /** A value, and how far the input had been processed when it was read. */
  @SuppressWarnings("ArrayRecordComponent") // it is only unpacked
  record Reading(byte @Nullable [] value, Position position) {}

  byte @Nullable [] get(byte[] key, IsolationLevel level) {
    guard.enter();
    try {
      Transaction hidden = hiddenFrom(level);
      return hidden == null ? map.get(key) : hidden.committedValue(key, map);
    } finally {
      guard.leave();
    }
  }

  Reading getWithPosition(byte[] key, IsolationLevel level) {
    guard.enter();
    try {
      return new Reading(get(key, level), copyPosition(level));
    } finally {
      guard.leave();
    }
  }

  Position copyPosition(IsolationLevel level) {
    guard.enter();
    try {
      Transaction hidden = hiddenFrom(level);
      return (hidden == null ? position : hidden.committedPosition()).copy();
    } finally {
      guard.leave();
    }
  }

  Scan scan(KeyRange range, IsolationLevel level) {
    return new Scan(keysOf(range, level), key -> get(key, level));
  }

  private List<byte[]> keysOf(KeyRange range, IsolationLevel level) {
    byte[] only = range.onlyKey();
    if (only != null) {
      return get(only, level) == null ? List.of() : List.of(only);
    }
    return range.isEmpty() ? List.of() : copier.sortedKeys(range, hiddenFrom(level));
  }

  private @Nullable Transaction hiddenFrom(IsolationLevel level) {
    return level == IsolationLevel.READ_COMMITTED ? transaction : null;
  }

  void put(byte[] key, byte @Nullable [] value) {
    guard.enter();
    try {
      write(key, value);
      advance();
    } finally {
      guard.leave();
    }
  }

  /** Writes a value, and returns the one that the key had. */
  byte @Nullable [] exchange(byte[] key, byte @Nullable [] value, boolean onlyIfAbsent) {
    guard.enter();
    try {
      byte[] old = map.get(key);
      if (old == null || !onlyIfAbsent) {
        put(key, value);
      }
      return old;
    } finally {
      guard.leave();
    }
  }

  /** Writes all or none, since Kafka logs none of a batch that throws. */
  void putAll(List<KeyValue<Bytes, byte[]>> entries) {
    var written = new ArrayList<KeyValue<byte[], byte[]>>(entries.size());
    guard.enter();
    try {
      for (KeyValue<Bytes, byte[]> entry : entries) {
        byte[] key = Reads.bytesOf(entry.key);
        var old = KeyValue.pair(key, map.get(key));
        write(key, entry.value);
        written.add(old);
      }
      advance();
    } catch (RuntimeException failure) {
      undo(written, failure);
      throw failure;
    } finally {
      guard.leave();
    }
  }

  /** If an old value no longer fits, no store is better than one that its changelog contradicts. */
  private void undo(List<KeyValue<byte[], byte[]>> written, RuntimeException failure) {
    try {
      for (int i = written.size() - 1; i >= 0; i--) {
        apply(written.get(i).key, written.get(i).value);
      }
    } catch (RuntimeException again) {
      failure.addSuppressed(again);
      close();
    }
  }

  /** Takes a record of the changelog, which is committed, and says nothing of the position. */
  void restore(byte[] key, byte @Nullable [] value) {
    guard.enter();
    try {
      apply(key, value);
    } finally {
      guard.leave();
    }
  }

  private void write(byte[] key, byte @Nullable [] value) {
    if (transaction != null) {
      transaction.beforeWrite(key, map);
    }
    apply(key, value);
  }

  private void apply(byte[] key, byte @Nullable [] value) {
    if (value != null) {
      map.put(key, value);
    } else if (map.remove(key)) {
      copier.removed(key);
    }
  }

  /** A punctuation has no record, or one with no topic. */
  private void advance() {
    RecordMetadata record = context.recordMetadata().orElse(null);
    if (record != null && record.topic() != null) {
      position.withComponent(record.topic(), record.partition(), record.offset());
    }
  }

  void commit() {
    if (transaction != null && guard.enterIfOpen()) {
      try {
        transaction.commit(position);
      } finally {
        guard.leave();
      }
    }
  }

  /** {@return the position itself, which is thread-safe: Kafka asks for it on every write} */
  Position position() {
    return position;
  }

  boolean isTransactional() {
    return transaction != null;
  }

  int number() {
    return context.taskId().partition();
  }

  long size() {
    return orZeroIfClosed(map::size);
  }

  long offHeapBytes() {
    return orZeroIfClosed(map::offHeapBytes);
  }

  long uncommittedBytes() {
    return transaction == null ? 0 : orZeroIfClosed(transaction::bytes);
  }

  private long orZeroIfClosed(LongSupplier figure) {
    if (!guard.enterIfOpen()) {
      return 0;
    }
    try {
      return figure.getAsLong();
    } finally {
      guard.leave();
    }
  }

  boolean isOpen() {
    return guard.isOpen();
  }

  @Override
  public void close() {
    if (guard.enterIfOpen()) {
      try {
        guard.shut();
        map.close();
      } finally {
        guard.leave();
      }
    }
  }
}
