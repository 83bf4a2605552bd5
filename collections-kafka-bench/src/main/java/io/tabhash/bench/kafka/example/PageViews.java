package io.tabhash.bench.kafka.example;

import static org.apache.kafka.streams.StoreQueryParameters.fromNameAndType;
import static org.apache.kafka.streams.state.QueryableStoreTypes.keyValueStore;

import io.tabhash.kafka.TabhashSerdes;
import io.tabhash.kafka.TabhashStores;
import io.tabhash.sketch.BottomKSketch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.LongSerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * Counts the views of each page, sketches each page's visitors in the page's own partition, and
 * merges the sketches for the whole site. To copy it, you need this file, {@code collections-kafka}
 * and {@code kafka-streams}.
 */
public final class PageViews {
  private static final List<String> PAGES = List.of("/", "/search", "/product", "/cart", "/pay");
  private static final int VIEWS = 50_000;
  private static final int PEOPLE = 10_000;
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private PageViews() {}

  /** Takes the address of a broker that has no topic called "views" yet. */
  public static void main(String[] args) throws Exception {
    System.out.print(run(args[0], Files.createTempDirectory("page-views")));
  }

  /** Each record of the topic has a page as its key, and a visitor's id as its value. */
  private static Topology topology() {
    var builder = new StreamsBuilder();
    var byPage =
        builder.stream("views", Consumed.with(Serdes.String(), Serdes.Long())).groupByKey();

    byPage.count(Materialized.as(TabhashStores.keyValueStore("page-views", 256L << 20)));

    byPage
        .aggregate(
            () -> new BottomKSketch(256, 42),
            (page, visitor, sketch) -> {
              sketch.add(visitor);
              return sketch;
            },
            Materialized.<String, BottomKSketch>as(
                    TabhashStores.keyValueStore("page-visitors", 256L << 20))
                .withValueSerde(TabhashSerdes.bottomK()))
        .toStream()
        .groupBy((page, sketch) -> "site", Grouped.with(Serdes.String(), TabhashSerdes.bottomK()))
        .reduce(
            (site, page) -> {
              site.merge(page);
              return site;
            },
            Materialized.as(TabhashStores.keyValueStore("site-visitors", 1L << 20)));
    return builder.build();
  }

  /** {@return a report, once the application has caught up with some made-up traffic} */
  static String run(String broker, Path stateFolder)
      throws InterruptedException, ExecutionException, TimeoutException {
    sendTraffic(broker);
    var config = new Properties();
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, "page-views");
    config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, broker);
    config.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    var streams = new KafkaStreams(topology(), config);
    try {
      streams.start();
      long start = System.nanoTime();
      while (!hasCaughtUp(streams)) {
        if (System.nanoTime() - start > PATIENCE.toNanos()) {
          throw new TimeoutException("the application has not caught up in " + PATIENCE);
        }
        Thread.sleep(200);
      }
      return report(streams);
    } finally {
      streams.close(PATIENCE);
    }
  }

  /** Pages further down the list get fewer views. */
  private static void sendTraffic(String broker) throws InterruptedException, ExecutionException {
    Map<String, Object> config = Map.of("bootstrap.servers", broker);
    try (Admin admin = Admin.create(config)) {
      admin.createTopics(List.of(new NewTopic("views", 4, (short) 1))).all().get();
    }
    var random = new SplittableRandom(1);
    try (var producer = new KafkaProducer<>(config, new StringSerializer(), new LongSerializer())) {
      for (int i = 0; i < VIEWS; i++) {
        String page = PAGES.get(random.nextInt(1 + random.nextInt(PAGES.size())));
        var unused = producer.send(new ProducerRecord<>("views", page, random.nextLong(PEOPLE)));
      }
    }
  }

  /** Every view is counted, and the site's sketch has taken in every page's. */
  private static boolean hasCaughtUp(KafkaStreams streams) {
    try {
      Map<String, Long> views = contents(streams, "page-views");
      Map<String, BottomKSketch> pages = contents(streams, "page-visitors");
      Map<String, BottomKSketch> site = contents(streams, "site-visitors");
      var merged = new BottomKSketch(256, 42);
      pages.values().forEach(merged::merge);
      return views.values().stream().mapToLong(count -> count).sum() == VIEWS
          && merged.equals(site.get("site"));
    } catch (InvalidStateStoreException stillStarting) {
      return false;
    }
  }

  private static String report(KafkaStreams streams) {
    Map<String, Long> views = contents(streams, "page-views");
    Map<String, BottomKSketch> visitors = contents(streams, "page-visitors");
    visitors.putAll(contents(streams, "site-visitors"));
    var report = new StringBuilder("page        views  visitors (estimated)\n");
    visitors.forEach(
        (page, sketch) -> {
          long count = views.getOrDefault(page, (long) VIEWS);
          report.append(
              String.format(Locale.ROOT, "%-10s %6d %9.0f%n", page, count, sketch.estimateCount()));
        });
    double bytes =
        streams.metrics().values().stream()
            .filter(metric -> metric.metricName().name().equals("off-heap-bytes"))
            .mapToDouble(metric -> (Double) metric.metricValue())
            .sum();
    return report + "\nThe stores hold " + (long) bytes + " bytes off the heap.\n";
  }

  /** An interactive query of all partitions. */
  private static <V> Map<String, V> contents(KafkaStreams streams, String name) {
    ReadOnlyKeyValueStore<String, V> store = streams.store(fromNameAndType(name, keyValueStore()));
    var contents = new TreeMap<String, V>();
    try (var rows = store.all()) {
      rows.forEachRemaining(row -> contents.put(row.key, row.value));
    }
    return contents;
  }
}
