package io.tabhash.bench.kafka;

import static io.tabhash.bench.kafka.Cluster.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.condition.OS.LINUX;

import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.kafka.local.Child;
import io.tabhash.bench.kafka.local.Figures;
import io.tabhash.bench.kafka.local.Workspace;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;

/** The commands as a user runs them, and the broker that they start. */
@Timeout(300)
class CommandBrokerCheck {
  private static List<String[]> run(String separator, String... args) {
    var out = new StringWriter();
    var err = new StringWriter();
    int status =
        Cli.commandLine(Main.class)
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(args);
    assertThat(status).as("%s", err).isZero();
    assertThat(ProcessHandle.current().children()).isEmpty();
    return out.toString().lines().map(line -> line.split(separator, -1)).toList();
  }

  @Test
  void theExampleCountsEveryViewAndAboutEveryVisitor() {
    List<String[]> rows = run(" +", "example");
    assertThat(rows.subList(1, 6).stream().mapToInt(row -> Integer.parseInt(row[1])).sum())
        .isEqualTo(50_000);
    assertThat(rows.get(6)[0]).isEqualTo("site");
    assertThat(Integer.parseInt(rows.get(6)[2])).isCloseTo(9933, withinPercentage(20));
  }

  @Test
  void theBenchmarkGivesEveryFigureOfEachStore() {
    String options = "measure --size 2000 --rounds 1 --against rocksdb-tuned --format csv";
    List<String[]> rows = run(",", options.split(" ", -1));
    assertThat(rows.subList(1, rows.size()))
        .hasSize(2 * 13)
        .filteredOn(row -> List.of("throughput", "restore", "get", "put").contains(row[0]))
        .hasSize(2 * 4)
        .allMatch(row -> Double.parseDouble(row[3]) > 0);
  }

  /** Starts a broker, and says which process that is. */
  public static final class Parent {
    private Parent() {}

    public static void main(String[] args) throws Exception {
      try (var cluster = new Cluster()) {
        new Figures().set("broker", cluster.broker.handle().pid()).print();
        Thread.sleep(PATIENCE.toMillis());
      }
    }
  }

  @Test
  @EnabledOnOs(LINUX)
  void theBrokerListensOnLoopbackAloneAndDiesWithItsParent() throws Exception {
    try (var workspace = new Workspace(Duration.ofMinutes(5))) {
      Child parent = workspace.start(List.of(), Parent.class);
      long broker = (long) parent.await("started", PATIENCE, ready -> true).get("broker");
      assertThat(listeningAddresses(broker))
          .hasSize(2)
          .allMatch(address -> address.matches("(0{16}FFFF0000)?0100007F:.*"));
      parent.close();
      Cluster.await(
          "the broker has stopped", () -> !Files.exists(Path.of("/proc/" + broker + "/fd/0")));
    }
  }

  /** {@return them as Linux prints them on a little-endian machine} */
  private static List<String> listeningAddresses(long pid) throws IOException {
    Path process = Path.of("/proc/" + pid);
    var sockets = new HashSet<String>();
    try (Stream<Path> files = Files.list(process.resolve("fd"))) {
      files.forEach(file -> sockets.add(targetOf(file)));
    }
    var addresses = new ArrayList<String>();
    for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split(" +", -1);
        if (fields[3].equals("0A") && sockets.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1]);
        }
      }
    }
    return addresses;
  }

  private static String targetOf(Path link) {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
