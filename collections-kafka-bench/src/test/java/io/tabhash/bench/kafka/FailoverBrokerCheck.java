package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.PARTITIONS;
import static io.tabhash.bench.kafka.Cluster.PATIENCE;
import static java.util.stream.Collectors.joining;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.bench.kafka.local.Child;
import io.tabhash.bench.kafka.local.Figures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two processes under exactly-once, with no JVM flag, of which one is killed. */
@Timeout(400)
class FailoverBrokerCheck {
  private static final String TOPIC = "events";
  private static final int KEYS = 3000;

  /**
   * {@return this class path, with another version of Kafka's clients and streams if one is named}
   */
  private static String classPath(String older) {
    String own = System.getProperty("java.class.path");
    if (older.isEmpty()) {
      return own;
    }
    return Stream.concat(
            Stream.of("clients", "streams")
                .map(jar -> "target/older/kafka-" + jar + "-" + older + ".jar"),
            Stream.of(own.split(File.pathSeparator))
                .filter(entry -> !Path.of(entry).getFileName().toString().startsWith("kafka")))
        .collect(joining(File.pathSeparator));
  }

  private static Child start(Cluster cluster, Path folder, String older) throws IOException {
    var flags =
        List.of(
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-Dtabhash.checked=true",
            "-cp",
            classPath(older));
    return cluster.workspace.start(
        flags, CountingProcess.class, TOPIC, cluster.broker.address(), folder);
  }

  /** With half of the tasks active, only its standbys can give it more than that of the keys. */
  private static boolean hasItsShare(Figures status) {
    return status.get("active") == PARTITIONS / 2.0 && status.get("entries") > 0.9 * KEYS;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "3.9.2"})
  void countsAreExactAfterAKillInsideATransaction(String older) throws Exception {
    try (var cluster = new Cluster();
        Traffic traffic = cluster.open(TOPIC, KEYS)) {
      Path victimsFolder = cluster.workspace.newFolder();
      Child survivor = start(cluster, cluster.workspace.newFolder(), older);
      Child victim = start(cluster, victimsFolder, older);
      traffic.flow();
      survivor.await("got its share", PATIENCE, FailoverBrokerCheck::hasItsShare);
      Figures share = victim.await("got its share", PATIENCE, FailoverBrokerCheck::hasItsShare);
      assertThat(share.get("major")).isEqualTo(older.isEmpty() ? 4 : 3);

      Path order = Files.createFile(victimsFolder.resolve("hang"));
      victim.await("hung", PATIENCE, status -> status.get("hung") == 1);
      victim.close();
      Files.delete(order);
      survivor.await("taken over", PATIENCE, status -> status.get("active") == PARTITIONS);

      Child successor = start(cluster, victimsFolder, older);
      successor.await("restored its share", PATIENCE, FailoverBrokerCheck::hasItsShare);
      Map<String, Long> sent = traffic.finish();

      cluster.assertExactCounts(TOPIC, sent);
      for (Child instance : List.of(survivor, successor)) {
        instance.await(
            "got the true counts in its active and standby stores",
            PATIENCE,
            status ->
                status.get("total") == (double) Cluster.sum(sent)
                    && status.get("digest") == sent.hashCode());
      }
      assertThat(cluster.output(TOPIC, READ_UNCOMMITTED).size())
          .as("the kill has aborted some counts")
          .isGreaterThan(cluster.output(TOPIC, READ_COMMITTED).size());
    }
  }
}
