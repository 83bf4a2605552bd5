package io.tabhash.bench.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.kafka.local.LocalBroker;
import io.tabhash.bench.kafka.local.Workspace;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A broker for one class of checks, and bounded waits on it. */
final class Cluster implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(90);
  static final int PARTITIONS = 4;

  final Workspace workspace = new Workspace(Duration.ofMinutes(8));
  final LocalBroker broker = new LocalBroker(workspace);

  Cluster() throws IOException, InterruptedException {}

  static void await(String what, BooleanSupplier condition) throws InterruptedException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - start)
          .as("waiting until %s", what)
          .isLessThan(PATIENCE.toNanos());
      Thread.sleep(50);
    }
  }

  /** Creates the topics of a {@link Counting} application. */
  Traffic open(String topic, int keys) throws InterruptedException {
    broker.createTopic(topic, PARTITIONS);
    broker.createTopic(Counting.outputOf(topic), 1);
    return new Traffic(broker.address(), topic, keys);
  }

  /** {@return the settings of an instance that reads this topic, with a new folder} */
  Properties configFor(String topic) throws IOException {
    return Counting.config(topic, broker.address(), workspace.newFolder());
  }

  /** {@return all counts that the application has written so far, in order} */
  List<ConsumerRecord<String, Long>> output(String topic, IsolationLevel level) {
    Map<String, Object> config =
        Map.of("bootstrap.servers", broker.address(), "isolation.level", level.toString());
    var partition = new TopicPartition(Counting.outputOf(topic), 0);
    var records = new ArrayList<ConsumerRecord<String, Long>>();
    try (var consumer =
        new KafkaConsumer<>(config, new StringDeserializer(), new LongDeserializer())) {
      consumer.assign(List.of(partition));
      consumer.seekToBeginning(List.of(partition));
      long end = consumer.endOffsets(List.of(partition), PATIENCE).get(partition);
      long start = System.nanoTime();
      while (consumer.position(partition, PATIENCE) < end) {
        assertThat(System.nanoTime() - start).as("reading").isLessThan(PATIENCE.toNanos());
        consumer.poll(Duration.ofMillis(100)).forEach(records::add);
      }
    }
    return records;
  }

  /** {@return each key's last committed count} A count that is written twice fails here. */
  Map<String, Long> committedCounts(String topic) {
    var counts = new HashMap<String, Long>();
    for (var record : output(topic, IsolationLevel.READ_COMMITTED)) {
      assertThat(record.value())
          .as(record.key())
          .isGreaterThan(counts.getOrDefault(record.key(), 0L));
      counts.put(record.key(), record.value());
    }
    return counts;
  }

  /** Waits for as many counted records as were sent, and compares them key by key. */
  void assertExactCounts(String topic, Map<String, Long> sent) throws InterruptedException {
    await("all is counted", () -> sum(committedCounts(topic)) >= sum(sent));
    assertThat(committedCounts(topic)).isEqualTo(sent);
  }

  static long sum(Map<String, Long> counts) {
    return counts.values().stream().mapToLong(count -> count).sum();
  }

  @Override
  public void close() {
    workspace.close();
  }
}
