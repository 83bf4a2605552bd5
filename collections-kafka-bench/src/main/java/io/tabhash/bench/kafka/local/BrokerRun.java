package io.tabhash.bench.kafka.local;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** The process of a {@link LocalBroker}. Kafka's own test kit would listen on every interface. */
public final class BrokerRun {
  private BrokerRun() {}

  /** Takes a file of settings, formats the log, and says when the broker is ready. */
  public static void main(String[] args) throws IOException {
    String[] format = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + args[0]};
    if (StorageTool.execute(format, System.err) != 0) {
      throw new IOException("the broker's log could not be formatted");
    }
    var settings = new Properties();
    try (Reader reader = Files.newBufferedReader(Path.of(args[0]))) {
      settings.load(reader);
    }
    var server = new KafkaRaftServer(KafkaConfig.fromProps(settings), Time.SYSTEM);
    server.startup();
    new Figures().print();
    server.awaitShutdown();
  }
}
