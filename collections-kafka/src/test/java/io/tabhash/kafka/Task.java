package io.tabhash.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.StateRestoreCallback;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/** Stands in for the task 0_3, around a store with none of Kafka's layers. */
final class Task implements AutoCloseable {
  /** Tags the tests of what only the newest Kafka has. */
  static final String NEWEST = "newestKafka";

  /** The version of Kafka Streams that the build means to test on. */
  static final String KAFKA = System.getProperty("tabhash.test.kafka", "4.4.0");

  static final int PARTITION = 3;
  static final Map<String, Object> TRANSACTIONAL =
      Map.of(
          StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG,
          true,
          StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
          StreamsConfig.EXACTLY_ONCE_V2);

  /** By name, since Kafka 3.7 and 3.8 lack the class. They ignore the setting. */
  static final Map<String, Object> SKIPPING =
      Map.of(
          StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
          "org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler");

  final MockProcessorContext<Object, Object> context;
  final KeyValueStore<Bytes, byte[]> store;
  StateRestoreCallback restorer;

  Task(long maxBytes) {
    this(maxBytes, Map.of());
  }

  Task(long maxBytes, Map<String, Object> settings) {
    this(TabhashStores.keyValueStore("orders", maxBytes), settings);
  }

  Task(KeyValueBytesStoreSupplier supplier, Map<String, Object> settings) {
    context = new MockProcessorContext<>(config(settings), new TaskId(0, PARTITION), null);
    store = supplier.get();
    open();
  }

  static boolean kafkaIsAtLeast(int major, int minor) {
    int[] parts = Arrays.stream(KAFKA.split("\\.")).mapToInt(Integer::parseInt).toArray();
    return Arrays.compare(parts, new int[] {major, minor}) >= 0;
  }

  /** Commits as this version of Kafka does. */
  @SuppressWarnings("deprecation")
  static void commit(StateStore store) {
    if (kafkaIsAtLeast(4, 3)) {
      store.commit(Map.of());
    } else {
      store.flush();
    }
  }

  /** {@return a view at a level of isolation, if this version of Kafka has those} */
  static <K, V> ReadOnlyKeyValueStore<K, V> view(KeyValueStore<K, V> store, IsolationLevel level) {
    return kafkaIsAtLeast(4, 4) ? store.readOnly(level) : store;
  }

  /** The same for the settings of a query. */
  static QueryConfig queryAt(IsolationLevel level) {
    return kafkaIsAtLeast(4, 4) ? new QueryConfig(false, level) : new QueryConfig(false);
  }

  static Properties config(Map<String, Object> settings) {
    var config = new Properties();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, "test");
    config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, "never contacted");
    config.putAll(settings);
    return config;
  }

  /** Kafka's mock drops the callback, so a proxy keeps it. */
  void open() {
    StateStoreContext mock = context.getStateStoreContext();
    Object spy =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {StateStoreContext.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("register")) {
                restorer = (StateRestoreCallback) arguments[1];
              }
              return method.invoke(mock, arguments);
            });
    store.init((StateStoreContext) spy, store);
  }

  void atOffset(long offset) {
    context.setRecordMetadata("input", PARTITION, offset);
  }

  long gauge(String name) {
    return context.metrics().metrics().entrySet().stream()
        .filter(metric -> metric.getKey().name().equals(name))
        .mapToLong(metric -> ((Double) metric.getValue().metricValue()).longValue())
        .findAny()
        .orElseThrow();
  }

  @Override
  public void close() {
    store.close();
  }

  static Bytes key(int number) {
    return Bytes.wrap(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
  }

  static Bytes hex(String digits) {
    return Bytes.wrap(HexFormat.of().parseHex(digits));
  }

  static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }

  static String show(KeyValue<Bytes, byte[]> entry) {
    return HexFormat.of().formatHex(entry.key.get()) + "=" + HexFormat.of().formatHex(entry.value);
  }

  /** Reads an iterator to its end, and closes it. */
  static List<String> rows(KeyValueIterator<Bytes, byte[]> iterator) {
    try (iterator) {
      var rows = new ArrayList<String>();
      iterator.forEachRemaining(entry -> rows.add(show(entry)));
      return rows;
    }
  }
}
