package io.tabhash.kafka;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A store under all of Kafka's layers, on the test driver, with a processor that runs any code. */
final class Layers implements AutoCloseable {
  /** Holds about 150 small entries. */
  private static final int CACHE_BYTES = 16_000;

  private static final String TOPIC = "input";

  final TopologyTestDriver driver;

  private final String name;
  private Consumer<KeyValueStore<String, String>> work = store -> {};

  Layers(
      KeyValueBytesStoreSupplier supplier,
      boolean cached,
      boolean global,
      Path folder,
      Map<String, Object> settings) {
    name = supplier.name();
    var builder = Stores.keyValueStoreBuilder(supplier, Serdes.String(), Serdes.String());
    var config = Task.config(settings);
    config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, CACHE_BYTES);
    driver =
        new TopologyTestDriver(
            topology(cached ? builder.withCachingEnabled() : builder, global), config);
  }

  private Topology topology(StoreBuilder<?> store, boolean global) {
    var text = new StringDeserializer();
    return global
        ? new Topology()
            .addGlobalStore(
                store.withLoggingDisabled(), "source", text, text, TOPIC, "worker", Worker::new)
        : new Topology()
            .addSource("source", text, text, TOPIC)
            .addProcessor("worker", Worker::new, "source")
            .addStateStore(store, "worker");
  }

  private final class Worker extends ContextualProcessor<String, String, Void, Void> {
    @Override
    public void process(Record<String, String> record) {
      work.accept(context().getStateStore(name));
    }
  }

  /** Runs the code as the processing of one record. The driver then flushes the record cache. */
  void process(Consumer<KeyValueStore<String, String>> code) {
    work = code;
    var text = new StringSerializer();
    driver.createInputTopic(TOPIC, text, text).pipeInput("key", "value");
  }

  /** {@return the store as interactive queries get it} */
  KeyValueStore<String, String> store() {
    return driver.getKeyValueStore(name);
  }

  @Override
  public void close() {
    driver.close();
  }
}
