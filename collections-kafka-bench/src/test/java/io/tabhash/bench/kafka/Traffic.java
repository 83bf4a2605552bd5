package io.tabhash.bench.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends records with random keys to a topic, and counts them itself. */
final class Traffic implements AutoCloseable {
  final String topic;

  private final KafkaProducer<String, String> producer;
  private final ScheduledExecutorService pump = Executors.newSingleThreadScheduledExecutor();
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private final SplittableRandom random = new SplittableRandom(17);
  private final Map<String, Long> sent = new HashMap<>();
  private final int keys;

  Traffic(String broker, String topic, int keys) {
    this.topic = topic;
    this.keys = keys;
    var text = new StringSerializer();
    producer = new KafkaProducer<>(Map.of("bootstrap.servers", broker), text, text);
  }

  void send(int records) {
    send(records, keys);
  }

  void send(int records, int firstKeys) {
    for (int i = 0; i < records; i++) {
      String key = "key-" + random.nextInt(firstKeys);
      sent.merge(key, 1L, Long::sum);
      var unused =
          producer.send(
              new ProducerRecord<>(topic, key, ""), (done, e) -> failure.compareAndSet(null, e));
    }
  }

  /** Sends about 2,000 records a second, until {@link #finish}. */
  void flow() {
    var unused = pump.scheduleWithFixedDelay(() -> send(40), 0, 20, MILLISECONDS);
  }

  /** {@return the true counts, once the broker has every record} */
  Map<String, Long> finish() throws InterruptedException {
    pump.shutdown();
    assertThat(pump.awaitTermination(Cluster.PATIENCE.toSeconds(), SECONDS)).isTrue();
    producer.flush();
    assertThat(failure.get()).isNull();
    return sent;
  }

  @Override
  public void close() {
    pump.shutdownNow();
    producer.close(Cluster.PATIENCE);
  }
}
