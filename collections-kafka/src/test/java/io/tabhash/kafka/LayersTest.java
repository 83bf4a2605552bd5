package io.tabhash.kafka;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tabhash.offheap.OffHeap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The promises of docs/kafka.md, as an application meets them: through Kafka's own layers. */
@ParameterizedClass(name = "cached {0}, global {1}")
@CsvSource({"false, false", "true, false", "false, true", "true, true"})
class LayersTest {
  private static final int CAP = 100_000;

  private final boolean cached;
  private final boolean global;
  private final long idle = OffHeap.liveBytes();
  @TempDir Path folder;

  LayersTest(boolean cached, boolean global) {
    this.cached = cached;
    this.global = global;
  }

  @AfterEach
  void closingHasFreedEverything() {
    assertThat(OffHeap.liveBytes()).isEqualTo(idle);
  }

  private Layers open(KeyValueBytesStoreSupplier supplier) {
    return new Layers(supplier, cached, global, folder, Map.of());
  }

  private Layers open(long cap, Map<String, Object> settings) {
    return new Layers(TabhashStores.keyValueStore("orders", cap), cached, global, folder, settings);
  }

  private static String key(int number) {
    return "k" + (100_000 + number);
  }

  private static void fill(KeyValueStore<String, String> store, int from, int to) {
    IntStream.range(from, to).forEach(i -> store.put(key(i), "old"));
  }

  private static List<String> rows(KeyValueIterator<String, String> scan) {
    try (scan) {
      var rows = new ArrayList<String>();
      scan.forEachRemaining(row -> rows.add(row.key + "=" + row.value));
      return rows;
    }
  }

  @Test
  void holdsWhatTheRuleForTheCapSays() {
    int entries = 5000;
    long cap = (long) (entries * (85 + 1.3 * (key(0) + "old").length())) + 65_536;
    try (var layers = open(cap, Map.of())) {
      layers.process(store -> fill(store, 0, entries));
      assertThat(rows(layers.store().all())).hasSize(entries).isSorted();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"no handler", "a handler", "a handler for global stores too"})
  void noHandlerHidesThatItIsFull(String handler) {
    var settings = new HashMap<String, Object>();
    if (!handler.startsWith("no")) {
      settings.putAll(Task.SKIPPING);
      settings.put(Refusals.GLOBAL_HANDLER_CONFIG, handler.endsWith("too"));
    }
    try (var layers = open(CAP, settings)) {
      layers.process(store -> store.put(key(0), "committed"));
      Throwable thrown = catchThrowable(() -> layers.process(store -> fill(store, 1, 20_000)));

      assertThat(thrown)
          .hasStackTraceContaining(ProcessorStateException.class.getName())
          .hasStackTraceContaining(global ? "holds all partitions, is full" : "task 0_0 is full")
          .hasStackTraceContaining("maxBytes of " + CAP);
      assertThat(thrown instanceof Error)
          .as("only a stream thread reports an error")
          .isEqualTo(!global && !settings.isEmpty() && Task.kafkaIsAtLeast(3, 9));
      assertThat(layers.store().get(key(0))).isEqualTo("committed");
    }
  }

  @Test
  void refusesAKeyThatIsTooLong() {
    try (var layers = open(8 << 20, Map.of())) {
      assertThatThrownBy(() -> layers.process(store -> store.put("k".repeat(1 << 20) + "!", "v")))
          .hasStackTraceContaining("cannot hold this entry");
    }
  }

  /** The cache cuts a batch into single writes. */
  @Test
  void undoesARefusedBatchUnlessItCameThroughTheCache() {
    var batch = IntStream.range(0, 20_000).mapToObj(i -> KeyValue.pair(key(i), "new")).toList();
    try (var layers = open(CAP, Map.of())) {
      assertThatThrownBy(() -> layers.process(store -> store.putAll(batch)))
          .hasStackTraceContaining("is full");
      assertThat(layers.store().get(key(0))).isEqualTo(cached ? "new" : null);
    }
  }

  @Test
  void aScanGivesTheLatestValuesOfTheKeysThatWereThere() {
    try (var layers = open(CAP, Map.of())) {
      layers.process(store -> fill(store, 0, 6));
      layers.process(
          store -> {
            var scan = store.all();
            store.delete(key(2));
            store.put(key(3), "new");
            store.put(key(6), "late");
            assertThat(rows(scan))
                .containsExactly(
                    "k100000=old", "k100001=old", "k100003=new", "k100004=old", "k100005=old");
          });
    }
  }

  /** Kafka's in-memory store fares the same, so the cause lies in the cache. */
  @Test
  void onlyUnderTheCacheDoesAScanMissKeysThatAreEvictedMeanwhile() {
    for (var supplier :
        List.of(
            TabhashStores.keyValueStore("ours", 1 << 20), Stores.inMemoryKeyValueStore("its"))) {
      try (var layers = open(supplier)) {
        layers.process(
            store -> {
              fill(store, 0, 50);
              var scan = store.all();
              fill(store, 50, 1000);
              assertThat(rows(scan).size() < 50).isEqualTo(cached);
            });
      }
    }
  }

  @Test
  void aScanThatOutlivesItsTaskThrows() {
    KeyValueIterator<String, String> scan;
    try (var layers = open(CAP, Map.of())) {
      layers.process(store -> fill(store, 0, 500));
      scan = layers.store().all();
      scan.next();
    }
    assertThatThrownBy(() -> rows(scan)).isInstanceOf(InvalidStateStoreException.class);
  }

  @Test
  void answersQueriesUntilItCloses() {
    KeyValueStore<String, String> store;
    RangeQuery<String, String> range = RangeQuery.withRange(key(1), key(2));
    try (var layers = open(CAP, Map.of())) {
      layers.process(writable -> fill(writable, 0, 500));
      store = layers.store();
      assertThat(ask(store, KeyQuery.withKey(key(1))).getResult()).isEqualTo("old");
      assertThat(rows(ask(store, range.withDescendingKeys()).getResult()))
          .containsExactly("k100002=old", "k100001=old");
    }
    assertThat(ask(store, range).getFailureReason()).isEqualTo(FailureReason.NOT_PRESENT);
    if (cached) {
      assertThatThrownBy(() -> ask(store, KeyQuery.withKey(key(1))))
          .isInstanceOf(InvalidStateStoreException.class);
    } else {
      assertThat(ask(store, KeyQuery.withKey(key(1))).getFailureReason())
          .isEqualTo(FailureReason.NOT_PRESENT);
    }
  }

  private static <R> QueryResult<R> ask(KeyValueStore<?, ?> store, Query<R> query) {
    return store.query(query, PositionBound.unbounded(), new QueryConfig(false));
  }

  @Test
  void itsMetricsStandBesideKafkas() {
    try (var layers = open(CAP, Map.of())) {
      layers.process(store -> fill(store, 0, 10));
      Map<String, Metric> metrics =
          layers.driver.metrics().values().stream()
              .filter(metric -> "orders".equals(metric.metricName().tags().get("tabhash-state-id")))
              .collect(toMap(metric -> metric.metricName().name(), metric -> metric));

      assertThat(metrics.get("entries").metricValue()).isEqualTo(10.0);
      assertThat(metrics.get("max-bytes").metricValue()).isEqualTo((double) CAP);
      assertThat(metrics.get("off-heap-bytes").metricValue())
          .isEqualTo((double) (OffHeap.liveBytes() - idle));
      var ours = metrics.get("entries").metricName();
      var kafkas = metrics.get("put-rate").metricName();
      assertThat(ours.group()).isEqualTo(kafkas.group());
      assertThat(ours.tags()).isEqualTo(kafkas.tags());
      if (Task.kafkaIsAtLeast(4, 3)) {
        assertThat(metrics.get("num-keys").metricValue()).isEqualTo(-1L);
      }
    }
  }
}
