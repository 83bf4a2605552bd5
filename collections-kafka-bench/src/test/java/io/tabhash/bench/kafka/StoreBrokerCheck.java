package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.PARTITIONS;
import static io.tabhash.bench.kafka.Cluster.PATIENCE;
import static io.tabhash.bench.kafka.Cluster.await;
import static io.tabhash.bench.kafka.Counting.activeTasks;
import static io.tabhash.bench.kafka.Counting.contents;
import static io.tabhash.bench.kafka.Counting.gauge;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.apache.kafka.streams.query.StateQueryRequest.inStore;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.apache.kafka.streams.errors.LogAndFailProcessingExceptionHandler;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.query.TimestampedKeyQuery;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stores of tasks, as they fill, restore, move and answer queries. */
@Timeout(300)
class StoreBrokerCheck {
  private static final long ROOMY = 16 << 20;

  @AutoClose private static Cluster cluster;

  @AutoClose private final Instances instances = new Instances();

  @BeforeAll
  static void startBroker() throws Exception {
    cluster = new Cluster();
  }

  private KafkaStreams start(String topic, long maxBytes, Map<String, Object> settings)
      throws IOException {
    return start(topic, Counting.ours(maxBytes), settings);
  }

  private KafkaStreams start(
      String topic, KeyValueBytesStoreSupplier store, Map<String, Object> settings)
      throws IOException {
    Properties config = cluster.configFor(topic);
    config.putAll(settings);
    return instances.start(Counting.application(topic, store, config, () -> {}));
  }

  /** Sends records, starts an instance, and returns it once it has counted them exactly. */
  private KafkaStreams count(
      Traffic traffic, int records, KeyValueBytesStoreSupplier store, Map<String, Object> settings)
      throws IOException, InterruptedException {
    traffic.send(records);
    Map<String, Long> sent = traffic.finish();
    KafkaStreams streams = start(traffic.topic, store, settings);
    cluster.assertExactCounts(traffic.topic, sent);
    return streams;
  }

  /**
   * A small cache is flushed inside a record's processing, where a handler could skip the refusal.
   * A large one is flushed by a commit, and then again by each other task that is closed.
   */
  @ParameterizedTest
  @CsvSource({"false, 10000", "true, 10000", "true, 10000000", "true, 0"})
  void aFullStoreStopsTheApplicationAndLosesNothing(boolean skipping, int cacheBytes)
      throws Exception {
    String topic = "full-" + skipping + "-" + cacheBytes;
    Map<String, Object> settings =
        Map.of(
            StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
            skipping
                ? LogAndContinueProcessingExceptionHandler.class
                : LogAndFailProcessingExceptionHandler.class,
            StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG,
            cacheBytes,
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
            2000);
    try (Traffic traffic = cluster.open(topic, 20_000)) {
      KafkaStreams small = start(topic, 100_000, settings);
      traffic.send(5000, 500);
      await("the first are committed", () -> Cluster.sum(cluster.committedCounts(topic)) == 5000);
      traffic.send(10_000);
      traffic.send(5000, 500); // these fit, so a commit after skipped refusals would succeed
      Map<String, Long> sent = traffic.finish();
      assertThat(instances.awaitFailure())
          .hasStackTraceContaining("The store \"counts\" of task 0_")
          .hasStackTraceContaining("maxBytes of 100000. Raise maxBytes in TabhashStores");
      await("it has stopped", () -> small.state() == KafkaStreams.State.ERROR);
      assertThat(instances.offHeapBytes()).isZero();

      KafkaStreams larger = start(topic, ROOMY, settings);
      cluster.assertExactCounts(topic, sent);
      assertThat(contents(larger)).isEqualTo(sent);
    }
  }

  @Test
  void aChangelogThatDoesNotFitStopsTheRestore() throws Exception {
    try (Traffic traffic = cluster.open("shrunk", 20_000)) {
      count(traffic, 5000, Counting.ours(ROOMY), Map.of());
      instances.close();
      start("shrunk", 10_000, Map.of());
      assertThat(instances.awaitFailure())
          .hasStackTraceContaining("restore")
          .hasStackTraceContaining("maxBytes of 10000. Raise");
    }
  }

  @Test
  void aRedeployMaySwapRocksDbForOursAndBack() throws Exception {
    var rocksDb = Stores.persistentTimestampedKeyValueStore(Counting.STORE);
    Map<String, Object> sameFolder =
        Map.of(StreamsConfig.STATE_DIR_CONFIG, cluster.workspace.newFolder().toString());
    try (Traffic traffic = cluster.open("swapped", 1000)) {
      for (var store : List.of(rocksDb, Counting.ours(ROOMY), rocksDb)) {
        KafkaStreams streams = count(traffic, 2000, store, sameFolder);
        assertThat(contents(streams)).isEqualTo(traffic.finish());
        instances.close();
      }
    }
  }

  @Test
  void tasksThatMoveFreeTheirMemoryUnderQueries() throws Exception {
    try (Traffic traffic = cluster.open("moving", 20_000)) {
      KafkaStreams first = count(traffic, 40_000, Counting.ours(ROOMY), Map.of());
      Map<String, Long> sent = traffic.finish();
      assertThat(gauge(first, "entries")).isEqualTo(sent.size());
      var done = new AtomicBoolean();
      var scans =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  assertThat(sent.entrySet().containsAll(contents(first).entrySet())).isTrue();
                }
              });
      try {
        KafkaStreams second = start("moving", ROOMY, Map.of());
        await("tasks have moved", () -> activeTasks(first) == 2 && activeTasks(second) == 2);
        assertThat(gauge(first, "max-bytes")).isEqualTo(2 * ROOMY);
        assertThat(gauge(first, "entries") + gauge(second, "entries")).isEqualTo(sent.size());
        assertThat(gauge(first, "off-heap-bytes") + gauge(second, "off-heap-bytes"))
            .isEqualTo(instances.offHeapBytes());
        var both = new HashMap<>(contents(first));
        both.putAll(contents(second));
        assertThat(both).isEqualTo(sent);
      } finally {
        done.set(true);
      }
      scans.get(PATIENCE.toSeconds(), SECONDS);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100_000})
  void aStandbyAnswersQueriesThatHaveNoBound(int cacheBytes) throws Exception {
    Map<String, Object> settings =
        Map.of(
            StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG,
            1,
            StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG,
            cacheBytes);
    try (Traffic traffic = cluster.open("standby-" + cacheBytes, 500)) {
      KafkaStreams first = count(traffic, 5000, Counting.ours(ROOMY), settings);
      Map<String, Long> sent = traffic.finish();
      var anyKey = inStore(Counting.STORE).withQuery(KeyQuery.<String, Long>withKey("key-7"));
      var bound = PositionBound.at(first.query(anyKey).getPosition());
      KafkaStreams second = start(traffic.topic, ROOMY, settings);
      await("it has restored all", () -> activeTasks(second) == 2 && contents(second).equals(sent));

      for (String key : sent.keySet()) {
        var query = inStore(Counting.STORE).withQuery(KeyQuery.<String, Long>withKey(key));
        assertThat(second.query(query).getOnlyPartitionResult().getResult())
            .isEqualTo(sent.get(key));
      }
      assertThat(second.query(anyKey.withPositionBound(bound)).getPartitionResults().values())
          .hasSize(PARTITIONS)
          .allMatch(result -> result.getFailureReason() == FailureReason.NOT_UP_TO_BOUND);
    }
  }

  @Test
  void answersQueriesOfKeysAndRangesWithinBounds() throws Exception {
    try (Traffic traffic = cluster.open("queried", 500)) {
      KafkaStreams streams = count(traffic, 5000, Counting.ours(ROOMY), Map.of());
      Map<String, Long> sent = traffic.finish();

      var byKey = inStore(Counting.STORE).withQuery(KeyQuery.<String, Long>withKey("key-7"));
      Position reached = streams.query(byKey).getPosition();
      assertThat(reached.getPartitionPositions("queried")).hasSize(PARTITIONS);
      var bounded = streams.query(byKey.withPositionBound(PositionBound.at(reached)));
      assertThat(bounded.getOnlyPartitionResult().getResult()).isEqualTo(sent.get("key-7"));
      var ahead = PositionBound.at(reached.copy().withComponent("queried", 2, 1_000_000));
      var range = RangeQuery.<String, Long>withRange("key-20", "key-29").withDescendingKeys();
      var results =
          streams
              .query(inStore(Counting.STORE).withQuery(range).withPositionBound(ahead))
              .getPartitionResults();
      assertThat(results.remove(2).getFailureReason()).isEqualTo(FailureReason.NOT_UP_TO_BOUND);
      for (var result : results.values()) {
        var keys = new ArrayList<String>();
        try (var rows = result.getResult()) {
          rows.forEachRemaining(row -> keys.add(row.key));
        }
        assertThat(keys)
            .isNotEmpty()
            .isSortedAccordingTo((a, b) -> b.compareTo(a))
            .allMatch(key -> key.startsWith("key-2"));
      }

      var stamped = TimestampedKeyQuery.<String, Long>withKey("key-7").skipCache();
      var answer = streams.query(inStore(Counting.STORE).withQuery(stamped));
      assertThat(answer.getOnlyPartitionResult().getResult().value()).isEqualTo(sent.get("key-7"));
      assertThat(answer.getOnlyPartitionResult().getResult().timestamp()).isPositive();
    }
  }
}
