package io.tabhash.bench.kafka;

import static org.apache.kafka.streams.StoreQueryParameters.fromNameAndType;

import io.tabhash.kafka.TabhashStores;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.QueryableStoreTypes;

/** The application of the checks: it counts a topic's records by key, into a store and a topic. */
final class Counting {
  static final String STORE = "counts";

  private Counting() {}

  static String outputOf(String topic) {
    return topic + "-counts";
  }

  static Properties config(String topic, String broker, Path folder) {
    var config = new Properties();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, topic + "-app");
    config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, broker);
    config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    config.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.MAX_VALUE);
    config.put(StreamsConfig.consumerPrefix("session.timeout.ms"), 6000);
    config.put(StreamsConfig.consumerPrefix("heartbeat.interval.ms"), 500);
    config.put(StreamsConfig.producerPrefix("linger.ms"), 5);
    return config;
  }

  static KeyValueBytesStoreSupplier ours(long maxBytes) {
    return TabhashStores.keyValueStore(STORE, maxBytes);
  }

  /** The hook runs after each count has gone to the changelog and the output, before its commit. */
  static KafkaStreams application(
      String topic, KeyValueBytesStoreSupplier store, Properties config, Runnable hook) {
    var builder = new StreamsBuilder();
    var counts =
        builder.stream(topic, Consumed.with(Serdes.String(), Serdes.ByteArray()))
            .groupByKey()
            .count(Materialized.as(store))
            .toStream();
    counts.to(outputOf(topic), Produced.with(Serdes.String(), Serdes.Long()));
    counts.foreach((key, count) -> hook.run());
    return new KafkaStreams(builder.build(), config);
  }

  /** {@return what an instance's active and standby stores hold, or nothing while they move} */
  static Map<String, Long> contents(KafkaStreams streams) {
    var contents = new HashMap<String, Long>();
    try {
      var type = QueryableStoreTypes.<String, Long>keyValueStore();
      var store = streams.store(fromNameAndType(STORE, type).enableStaleStores());
      try (var rows = store.all()) {
        rows.forEachRemaining(row -> contents.put(row.key, row.value));
      }
    } catch (InvalidStateStoreException moving) {
      contents.clear();
    }
    return contents;
  }

  /** {@return a metric's sum over an instance's stores} */
  static long gauge(KafkaStreams streams, String name) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals(name))
        .mapToLong(metric -> ((Double) metric.metricValue()).longValue())
        .sum();
  }

  static int activeTasks(KafkaStreams streams) {
    return streams.state() != KafkaStreams.State.RUNNING
        ? 0
        : streams.metadataForLocalThreads().stream().mapToInt(t -> t.activeTasks().size()).sum();
  }
}
