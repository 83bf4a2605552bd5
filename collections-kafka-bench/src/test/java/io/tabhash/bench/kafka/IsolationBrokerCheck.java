package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.PARTITIONS;
import static io.tabhash.bench.kafka.Cluster.await;
import static io.tabhash.bench.kafka.Counting.activeTasks;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.apache.kafka.streams.StoreQueryParameters.fromNameAndType;
import static org.apache.kafka.streams.query.StateQueryRequest.inStore;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.kafka.TabhashStores;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.query.TimestampedKeyQuery;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.QueryableStoreType;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What queries at {@code READ_COMMITTED} see. Nothing commits by the clock here. */
@Timeout(300)
class IsolationBrokerCheck {
  private static final String KEY = "key-0";

  @AutoClose private static Cluster cluster;

  @AutoClose private final Instances instances = new Instances();
  private final AtomicInteger processed = new AtomicInteger();

  @BeforeAll
  static void startBroker() throws Exception {
    cluster = new Cluster();
  }

  private static Properties transactional(String topic) throws IOException {
    Properties config = cluster.configFor(topic);
    config.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
    config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 600_000);
    config.put(StreamsConfig.producerPrefix("transaction.timeout.ms"), 600_000);
    return config;
  }

  @Test
  void aTransactionShowsOnceItsSizeHasForcedACommit() throws Exception {
    try (Traffic traffic = cluster.open("forced", 20_000)) {
      Properties config = transactional("forced");
      config.put(StreamsConfig.STATESTORE_UNCOMMITTED_MAX_BYTES_CONFIG, 100_000);
      config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
      KafkaStreams streams =
          instances.start(
              Counting.application("forced", Counting.ours(16 << 20), config, () -> {}));
      await("it runs", () -> activeTasks(streams) == PARTITIONS);
      traffic.send(100);
      await("they are counted", () -> total(streams, READ_UNCOMMITTED) == 100);
      assertThat(total(streams, READ_COMMITTED)).isZero();
      assertThat(cluster.committedCounts("forced")).isEmpty();

      traffic.send(2000);
      await("they are counted", () -> total(streams, READ_UNCOMMITTED) == 2100);
      await(
          "committed queries agree with the committed output",
          () -> {
            long committed = total(streams, READ_COMMITTED);
            return committed > 0 && committed == Cluster.sum(cluster.committedCounts("forced"));
          });
    }
  }

  private static long total(KafkaStreams streams, IsolationLevel level) {
    var request = inStore(Counting.STORE).withQuery(RangeQuery.<String, Long>withNoBounds());
    long total = 0;
    for (var result :
        streams.query(request.withIsolationLevel(level)).getPartitionResults().values()) {
      try (var rows = result.getResult()) {
        while (rows.hasNext()) {
          total += rows.next().value;
        }
      }
    }
    return total;
  }

  /** The table in docs/kafka.md. Kafka's in-memory store shows the same. */
  @Test
  void someOfKafkasLayersShowUncommittedValues() throws Exception {
    try (Traffic traffic = cluster.open("layers", 1)) {
      var builder = new StreamsBuilder();
      var input = builder.stream("layers", Consumed.with(Serdes.String(), Serdes.String()));
      addStores(builder, input, "ours", name -> TabhashStores.keyValueStore(name, 1 << 20));
      addStores(builder, input, "its", Stores::inMemoryKeyValueStore);
      input.foreach((key, value) -> processed.incrementAndGet());
      KafkaStreams streams =
          instances.start(new KafkaStreams(builder.build(), transactional("layers")));
      await("it runs", () -> activeTasks(streams) == PARTITIONS);
      traffic.send(1);
      await("it is processed", () -> processed.get() == 1);

      for (String owner : List.of("ours", "its")) {
        assertThat(showing(streams, owner + "-plain")).isEmpty();
        assertThat(showing(streams, owner + "-plain-cached"))
            .containsExactly("key", "key past the cache");
        assertThat(showing(streams, owner + "-dsl")).containsExactly("store", "stamped store");
        assertThat(showing(streams, owner + "-dsl-cached"))
            .contains("store", "key", "key past the cache", "stamped key")
            .doesNotContain("range");
      }
    }
  }

  private static void addStores(
      StreamsBuilder builder,
      KStream<String, String> input,
      String owner,
      Function<String, KeyValueBytesStoreSupplier> stores) {
    for (boolean cached : List.of(false, true)) {
      String suffix = cached ? "-cached" : "";
      Materialized<String, Long, KeyValueStore<Bytes, byte[]>> counts =
          Materialized.as(stores.apply(owner + "-dsl" + suffix));
      input.groupByKey().count(cached ? counts : counts.withCachingDisabled());

      String name = owner + "-plain" + suffix;
      var plain = Stores.keyValueStoreBuilder(stores.apply(name), Serdes.String(), Serdes.String());
      builder.addStateStore(cached ? plain.withCachingEnabled() : plain);
      input.process(() -> new Copier(name), name);
    }
  }

  /** {@return the ways of asking that give the uncommitted value} */
  private static List<String> showing(KafkaStreams streams, String store) {
    Map<String, Boolean> shows = new LinkedHashMap<>();
    shows.put("store", shows(streams, store, QueryableStoreTypes.keyValueStore()));
    shows.put("key", shows(streams, store, KeyQuery.withKey(KEY)));
    shows.put("key past the cache", shows(streams, store, KeyQuery.withKey(KEY).skipCache()));
    if (store.contains("dsl")) {
      shows.put(
          "stamped store", shows(streams, store, QueryableStoreTypes.timestampedKeyValueStore()));
      shows.put("stamped key", shows(streams, store, TimestampedKeyQuery.withKey(KEY)));
    }
    var range = inStore(store).withQuery(RangeQuery.withNoBounds());
    for (var result :
        streams.query(range.withIsolationLevel(READ_COMMITTED)).getPartitionResults().values()) {
      try (var rows = result.getResult()) {
        shows.merge("range", rows.hasNext(), Boolean::logicalOr);
      }
    }
    return shows.keySet().stream().filter(shows::get).toList();
  }

  private static <V> boolean shows(
      KafkaStreams streams,
      String store,
      QueryableStoreType<ReadOnlyKeyValueStore<String, V>> type) {
    ReadOnlyKeyValueStore<String, V> view = streams.store(fromNameAndType(store, type));
    assertThat(view.get(KEY)).as("the uncommitted value").isNotNull();
    return view.readOnly(READ_COMMITTED).get(KEY) != null;
  }

  private static boolean shows(KafkaStreams streams, String store, Query<?> query) {
    var request = inStore(store).withQuery(query).withIsolationLevel(READ_COMMITTED);
    return streams.query(request).getPartitionResults().values().stream()
        .map(result -> (Object) result.getResult())
        .anyMatch(Objects::nonNull);
  }
}
