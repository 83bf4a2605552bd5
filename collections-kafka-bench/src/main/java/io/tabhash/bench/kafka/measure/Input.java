package io.tabhash.bench.kafka.measure;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tabhash.bench.cli.RunException;
import java.util.HexFormat;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The keys, and the topic in which each comes once in every pass, in a new random order. */
final class Input {
  static final String TOPIC = "events";

  /** One pass adds the keys, and one finds them. */
  static final int PASSES = 2;

  private Input() {}

  /**
   * {@return 16 hexadecimal digits, which differ for each number} They share no long prefixes,
   * which would slow the sorted stores.
   */
  static String key(int number) {
    return HexFormat.of().toHexDigits(new SplittableRandom(number).nextLong());
  }

  static byte[] keyBytes(int number) {
    return key(number).getBytes(US_ASCII);
  }

  static void send(String broker, int keys) {
    Map<String, Object> config =
        Map.of(
            ProducerConfig.BOOTSTRAP_SERVERS_CONFIG,
            broker,
            ProducerConfig.BATCH_SIZE_CONFIG,
            1 << 18);
    var failure = new AtomicReference<Exception>();
    var bytes = new ByteArraySerializer();
    int[] order = MathArrays.natural(keys);
    try (var producer = new KafkaProducer<>(config, bytes, bytes)) {
      for (int pass = 0; pass < PASSES; pass++) {
        MathArrays.shuffle(order, new MersenneTwister(pass));
        for (int i = 0; i < keys && failure.get() == null; i++) {
          var record = new ProducerRecord<>(TOPIC, keyBytes(order[i]), new byte[Long.BYTES]);
          var unused = producer.send(record, (sent, e) -> failure.compareAndSet(null, e));
        }
      }
    }
    if (failure.get() != null) {
      throw new RunException("the input could not be written: " + failure.get());
    }
  }
}
