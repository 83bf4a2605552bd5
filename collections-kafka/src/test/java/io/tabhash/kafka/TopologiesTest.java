package io.tabhash.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.offheap.OffHeap;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.KTable;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.BuiltInDslStoreSuppliers.InMemoryDslStoreSuppliers;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.TimestampedKeyValueStoreWithHeaders;
import org.apache.kafka.streams.state.ValueTimestampHeaders;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs topologies on the test driver, with our stores and with Kafka's in-memory ones. The output,
 * the changelogs and the stores' contents must be the same, timestamps included.
 */
@ParameterizedClass
@CsvSource({"0, false", "2000, false", "10000000, false", "10000000, true"})
class TopologiesTest {
  private final int cacheBytes;
  private final boolean transactional;
  @TempDir Path folder;

  TopologiesTest(int cacheBytes, boolean transactional) {
    this.cacheBytes = cacheBytes;
    this.transactional = transactional;
  }

  enum Shape {
    COUNT,
    AGGREGATE,
    REGROUPED_TABLE,
    STREAM_TABLE_JOIN,
    TABLE_TABLE_JOIN,
    FOREIGN_KEY_JOIN,
    GLOBAL_TABLE_JOIN,
    SCANNING_PROCESSOR,
    STORE_WITH_HEADERS
  }

  /** Builds a shape on the topics "left" and "right". Each has a store called "main". */
  private record Plan(StreamsBuilder builder, Function<String, KeyValueBytesStoreSupplier> stores) {
    KStream<String, ?> build(Shape shape) {
      return switch (shape) {
        case COUNT -> left().groupByKey().count(in("main")).toStream();
        case AGGREGATE ->
            left()
                .groupByKey()
                .aggregate(() -> "", (k, v, all) -> all.length() > 40 ? null : all + v, in("main"))
                .toStream();
        case REGROUPED_TABLE ->
            table("left", "rows")
                .groupBy((k, v) -> KeyValue.pair(v, k))
                .count(in("main"))
                .toStream();
        case STREAM_TABLE_JOIN -> left().leftJoin(table("right", "main"), Plan::pair);
        case TABLE_TABLE_JOIN ->
            table("left", "a").outerJoin(table("right", "b"), Plan::pair, in("main")).toStream();
        case FOREIGN_KEY_JOIN ->
            table("left", "a").join(table("right", "b"), v -> v, Plan::pair, in("main")).toStream();
        case GLOBAL_TABLE_JOIN ->
            left()
                .join(
                    builder.globalTable("right", this.<String>in("main")), (k, v) -> v, Plan::pair);
        case SCANNING_PROCESSOR -> {
          builder.addStateStore(
              Stores.keyValueStoreBuilder(stores.apply("main"), Serdes.String(), Serdes.String())
                  .withCachingEnabled());
          yield left().process(Scanner::new, "main");
        }
        case STORE_WITH_HEADERS -> {
          builder.addStateStore(
              Stores.timestampedKeyValueStoreWithHeadersBuilder(
                  stores.apply("main"), Serdes.String(), Serdes.String()));
          yield left().process(HeaderKeeper::new, "main");
        }
      };
    }

    private KStream<String, String> left() {
      return builder.stream("left");
    }

    private KTable<String, String> table(String topic, String store) {
      return builder.table(topic, in(store));
    }

    private <V> Materialized<String, V, KeyValueStore<Bytes, byte[]>> in(String store) {
      return Materialized.as(stores.apply(store));
    }

    private static String pair(String left, String right) {
      return left + "+" + right;
    }
  }

  /** Scans while its own writes are still in the cache. */
  private static final class Scanner extends ContextualProcessor<String, String, String, String> {
    @Override
    public void process(Record<String, String> record) {
      KeyValueStore<String, String> store = context().getStateStore("main");
      store.put(record.key(), record.value());
      store.put(record.key() + "/copy", record.value());
      store.delete(record.value() + "/copy");
      var scans =
          List.of(
              rows(store.all()),
              rows(store.reverseAll()),
              rows(store.range("k2", "k5")),
              rows(store.reverseRange(record.key(), null)),
              rows(store.prefixScan("k1", new StringSerializer())));
      context().forward(record.withValue(scans.toString()));
    }
  }

  private static final class HeaderKeeper
      extends ContextualProcessor<String, String, String, String> {
    @Override
    public void process(Record<String, String> record) {
      TimestampedKeyValueStoreWithHeaders<String, String> store = context().getStateStore("main");
      context().forward(record.withValue(String.valueOf(store.get(record.key()))));
      var headers = record.headers().add("from", Task.text(record.key()));
      store.put(
          record.key(), ValueTimestampHeaders.make(record.value(), record.timestamp(), headers));
    }
  }

  private static List<String> rows(KeyValueIterator<?, ?> iterator) {
    try (iterator) {
      var rows = new ArrayList<String>();
      iterator.forEachRemaining(entry -> rows.add(entry.toString()));
      return rows;
    }
  }

  static Stream<Shape> shapes() {
    return Arrays.stream(Shape.values())
        .filter(shape -> shape != Shape.STORE_WITH_HEADERS || Task.kafkaIsAtLeast(4, 3));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void givesWhatTheInMemoryStoreGives(Shape shape) {
    long idle = OffHeap.liveBytes();
    List<String> ours = run(shape, name -> TabhashStores.keyValueStore(name, 1 << 20));
    assertThat(OffHeap.liveBytes()).isEqualTo(idle);
    assertThat(ours).hasSizeGreaterThan(50).isEqualTo(run(shape, Stores::inMemoryKeyValueStore));
  }

  private List<String> run(Shape shape, Function<String, KeyValueBytesStoreSupplier> stores) {
    var builder = new StreamsBuilder();
    new Plan(builder, stores).build(shape).mapValues(value -> String.valueOf(value)).to("out");
    var config = Task.config(transactional ? Task.TRANSACTIONAL : Map.of());
    config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, cacheBytes);
    config.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.StringSerde.class);
    config.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.StringSerde.class);
    config.put(StreamsConfig.DSL_STORE_SUPPLIERS_CLASS_CONFIG, InMemoryDslStoreSuppliers.class);
    var topology = builder.build();
    try (var driver = new TopologyTestDriver(topology, config)) {
      feed(driver, topology.describe().toString().contains("right"));
      return transcript(driver);
    }
  }

  private static void feed(TopologyTestDriver driver, boolean hasRight) {
    var random = new SplittableRandom(17);
    var text = new StringSerializer();
    for (int i = 0; i < 250; i++) {
      String topic = hasRight && random.nextBoolean() ? "right" : "left";
      String value = random.nextInt(7) == 0 ? null : "k" + random.nextInt(30);
      driver
          .createInputTopic(topic, text, text)
          .pipeInput("k" + random.nextInt(30), value, Instant.ofEpochMilli(i + random.nextInt(9)));
    }
  }

  private static List<String> transcript(TopologyTestDriver driver) {
    var lines = new ArrayList<String>();
    var text = new StringDeserializer();
    for (String topic : driver.producedTopicNames().stream().sorted().toList()) {
      driver
          .createOutputTopic(topic, text, Serdes.Bytes().deserializer())
          .readRecordsToList()
          .forEach(r -> lines.add(topic + " " + r.key() + " " + r.value() + " " + r.timestamp()));
    }
    lines.addAll(rows(((KeyValueStore<?, ?>) driver.getAllStateStores().get("main")).all()));
    return lines;
  }
}
