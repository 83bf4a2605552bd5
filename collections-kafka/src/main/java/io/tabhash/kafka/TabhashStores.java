package io.tabhash.kafka;

import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * State stores whose entries lie in native memory, under a cap. They need no JVM flag, and work on
 * Kafka Streams 3.7 to 4.4.
 *
 * <pre>{@code
 * views.groupByKey().count(Materialized.as(TabhashStores.keyValueStore("views", 256L << 20)));
 * }</pre>
 */
public final class TabhashStores {
  /** An empty map takes half of this. */
  private static final long LEAST_CAP = 1024;

  private TabhashStores() {}

  /**
   * Describes a key-value store on a {@link io.tabhash.offheap.BytesMap}, for {@code
   * Materialized.as} or one of the builders of {@code Stores}. Like Kafka's in-memory store, it
   * writes no file, and is restored from its changelog.
   *
   * <p>It is a hash table. Scans are in unsigned byte order and safe beside writes, but each one
   * reads every key of the partition, and sorts a copy of those that match on the heap.
   *
   * <p>A write that would pass the cap changes nothing, and fails its task with a {@link
   * org.apache.kafka.streams.errors.ProcessorStateException}. So does a key of more than 1 MiB, or
   * a value of more than 64 MiB. Skipping that failure could lose what the record cache was
   * writing. So if a {@code processing.exception.handler} is set, the store wraps the failure in a
   * type that Kafka does not pass to that handler. In a task, that is an {@link Error}.
   *
   * @param name the store's name, which is part of its changelog topic's
   * @param maxBytes the cap on the native memory of each partition, active or standby. A global
   *     store holds all partitions under one cap. Memory is taken as entries arrive, and freed when
   *     the task closes
   * @return the supplier
   * @throws IllegalArgumentException if the cap is under 1,024
   * @throws IllegalStateException if Kafka Streams is older than 3.7
   */
  public static KeyValueBytesStoreSupplier keyValueStore(String name, long maxBytes) {
    Objects.requireNonNull(name, "name");
    KafkaVersion.requireSupported();
    if (maxBytes < LEAST_CAP) {
      throw new IllegalArgumentException(
          "maxBytes of the store \"%s\" must be at least %s bytes, but is %s"
              .formatted(name, LEAST_CAP, maxBytes));
    }
    return new KeyValueBytesStoreSupplier() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public KeyValueStore<Bytes, byte[]> get() {
        return new OffHeapStore(name, maxBytes);
      }

      @Override
      public String metricsScope() {
        return Gauges.SCOPE;
      }
    };
  }
}
