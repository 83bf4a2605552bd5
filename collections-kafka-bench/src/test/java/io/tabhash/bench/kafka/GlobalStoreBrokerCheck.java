package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.await;
import static io.tabhash.bench.kafka.Counting.STORE;
import static io.tabhash.bench.kafka.Counting.gauge;
import static org.apache.kafka.streams.StoreQueryParameters.fromNameAndType;
import static org.apache.kafka.streams.query.StateQueryRequest.inStore;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Global stores, in an application whose processing exception handler skips every failure. */
@Timeout(300)
class GlobalStoreBrokerCheck {
  private static final String FULL = "holds all partitions, is full";

  @AutoClose private static Cluster cluster;

  @AutoClose private final Instances instances = new Instances();

  /** A global table, or a store that a processor fills. The latter is restored by processing. */
  private record Setup(boolean table, boolean handlerIsGlobal, int cacheBytes) {
    String topic() {
      return "global-" + table + "-" + handlerIsGlobal + "-" + cacheBytes;
    }
  }

  @BeforeAll
  static void startBroker() throws Exception {
    cluster = new Cluster();
  }

  private KafkaStreams start(Setup setup, long maxBytes) throws IOException {
    var builder = new StreamsBuilder();
    var text = Consumed.with(Serdes.String(), Serdes.String());
    var ours = Counting.ours(maxBytes);
    if (setup.table) {
      builder.globalTable(setup.topic(), text, Materialized.as(ours));
    } else {
      var store = Stores.keyValueStoreBuilder(ours, Serdes.String(), Serdes.String());
      builder.addGlobalStore(
          store.withCachingEnabled(), setup.topic(), text, () -> new Copier(STORE));
    }
    var config = cluster.configFor(setup.topic());
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, setup.cacheBytes);
    config.put(
        StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
        LogAndContinueProcessingExceptionHandler.class);
    config.put("processing.exception.handler.global.enabled", setup.handlerIsGlobal);
    return instances.start(new KafkaStreams(builder.build(), config));
  }

  @ParameterizedTest
  @CsvSource({
    "true, false, 0",
    "true, false, 10000",
    "true, true, 0",
    "true, true, 10000",
    "false, false, 0",
    "false, true, 0",
    "false, true, 10000"
  })
  void aFullStoreStopsTheApplicationAndItsRestart(
      boolean table, boolean handlerIsGlobal, int cacheBytes) throws Exception {
    var setup = new Setup(table, handlerIsGlobal, cacheBytes);
    try (Traffic traffic = cluster.open(setup.topic(), 20_000)) {
      KafkaStreams small = start(setup, 100_000);
      traffic.send(5000);
      traffic.finish();
      assertThat(instances.awaitFailure()).hasStackTraceContaining(FULL);
      await("it has stopped", () -> small.state() == KafkaStreams.State.ERROR);
      assertThat(instances.offHeapBytes()).isZero();

      assertThatThrownBy(() -> start(setup, 100_000)).hasStackTraceContaining(FULL);
    }
  }

  @Test
  void oneStoreHoldsAllPartitionsAndOnlyTheFirstKindOfQueryReachesIt() throws Exception {
    var setup = new Setup(true, false, 1);
    try (Traffic traffic = cluster.open(setup.topic(), 500)) {
      traffic.send(5000);
      int keys = traffic.finish().size();
      KafkaStreams streams = start(setup, 1 << 20);
      assertThat(gauge(streams, "entries")).isEqualTo(keys);
      assertThat(gauge(streams, "max-bytes")).isEqualTo(1 << 20);

      var store = streams.store(fromNameAndType(STORE, QueryableStoreTypes.keyValueStore()));
      assertThat(store.get("key-7")).isEqualTo("");
      var query = inStore(STORE).withQuery(KeyQuery.withKey("key-7"));
      assertThat(streams.query(query).getGlobalResult().getFailureReason())
          .isEqualTo(FailureReason.UNKNOWN_QUERY_TYPE);
    }
  }
}
