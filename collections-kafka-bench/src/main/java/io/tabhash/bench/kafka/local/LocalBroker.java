package io.tabhash.bench.kafka.local;

import io.tabhash.bench.cli.RunException;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;

/** A Kafka cluster of one process, which listens on 127.0.0.1 alone, and leaves nothing behind. */
public final class LocalBroker implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** One copy of everything, and little waiting for peers that cannot come. */
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      listeners=PLAINTEXT://127.0.0.1:%1$s,CONTROLLER://127.0.0.1:%2$s
      advertised.listeners=PLAINTEXT://127.0.0.1:%1$s
      controller.quorum.voters=1@127.0.0.1:%2$s
      controller.listener.names=CONTROLLER
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      transaction.state.log.num.partitions=1
      transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
      group.initial.rebalance.delay.ms=0
      auto.create.topics.enable=false
      log.initial.task.delay.ms=0
      log.segment.delete.delay.ms=0
      """;

  private final String address;
  private final Child process;

  /**
   * Starts a broker, and waits until it is ready. Closing the workspace stops it too.
   *
   * @throws RunException if it does not start
   */
  public LocalBroker(Workspace workspace) throws IOException, InterruptedException {
    var settings = new Properties();
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (var clients = new ServerSocket(0, 1, loopback);
        var controller = new ServerSocket(0, 1, loopback)) {
      address = "127.0.0.1:" + clients.getLocalPort();
      settings.load(
          new StringReader(SETTINGS.formatted(clients.getLocalPort(), controller.getLocalPort())));
    }
    Path folder = workspace.newFolder();
    settings.put("log.dirs", folder.resolve("log").toString());
    Path file = folder.resolve("broker.properties");
    try (Writer writer = Files.newBufferedWriter(file)) {
      settings.store(writer, null);
    }
    process = workspace.start(List.of("-Xmx512m"), BrokerRun.class, file);
    process.await("started", PATIENCE, ready -> true);
  }

  /** {@return the value for {@code bootstrap.servers}} */
  public String address() {
    return address;
  }

  /** {@return the broker's process} */
  public ProcessHandle handle() {
    return process.handle();
  }

  /** Creates a topic. */
  public void createTopic(String name, int partitions) throws InterruptedException {
    ask(admin -> admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1))).all());
  }

  /** Deletes the topics whose names start with a prefix. */
  public void deleteTopics(String prefix) throws InterruptedException {
    List<String> names =
        ask(admin -> admin.listTopics().names()).stream()
            .filter(name -> name.startsWith(prefix))
            .toList();
    ask(admin -> admin.deleteTopics(names).all());
  }

  private <T> T ask(Function<Admin, KafkaFuture<T>> request) throws InterruptedException {
    try (Admin admin = Admin.create(Map.of(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, address))) {
      return request.apply(admin).get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new RunException("the local broker failed: " + e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
