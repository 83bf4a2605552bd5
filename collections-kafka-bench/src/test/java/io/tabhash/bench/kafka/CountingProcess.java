package io.tabhash.bench.kafka;

import io.tabhash.bench.kafka.local.Figures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;

/**
 * An instance of {@link Counting} with a standby of each task that it does not run. It scans its
 * stores all the time, and reports. Once a file called "hang" is in its folder, it hangs inside a
 * transaction that has written something.
 */
public final class CountingProcess {
  private static volatile boolean toldToHang;

  private CountingProcess() {}

  /** Takes the topic, the broker and a folder. */
  public static void main(String[] args) throws InterruptedException {
    Path folder = Path.of(args[2]);
    var config = Counting.config(args[0], args[1], folder);
    config.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
    config.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 20_000);
    KafkaStreams streams =
        Counting.application(args[0], Counting.ours(16 << 20), config, CountingProcess::hang);
    streams.start();
    while (!streams.state().hasCompletedShutdown()) {
      Thread.sleep(300);
      toldToHang = Files.exists(folder.resolve("hang"));
      Map<String, Long> contents = Counting.contents(streams);
      new Figures()
          .set("hung", 0)
          .set("major", majorVersion(streams))
          .set("active", Counting.activeTasks(streams))
          .set("entries", Counting.gauge(streams, "entries"))
          .set("total", contents.values().stream().mapToLong(count -> count).sum())
          .set("digest", contents.hashCode())
          .print();
    }
    throw new IllegalStateException("the application has stopped");
  }

  private static int majorVersion(KafkaStreams streams) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().group().equals("stream-metrics"))
        .filter(metric -> metric.metricName().name().equals("version"))
        .mapToInt(metric -> metric.metricValue().toString().charAt(0) - '0')
        .findAny()
        .orElseThrow();
  }

  /** In the first pause, the producer sends what the transaction has written. */
  private static void hang() {
    while (toldToHang) {
      LockSupport.parkNanos(500_000_000);
      new Figures().set("hung", 1).print();
    }
  }
}
