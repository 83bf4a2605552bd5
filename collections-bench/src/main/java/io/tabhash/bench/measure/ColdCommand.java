package io.tabhash.bench.measure;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "cold",
    sortOptions = false,
    description = {
      "Times the first 100,000 operations in a fresh JVM, and counts what they allocate.",
      "Each round of each cell starts a JVM. Default contenders: linear, cuckoo and fastutil."
    })
final class ColdCommand extends Measurement {
  private static final int WINDOWS = 50;
  private static final String LEGEND =
      """
      Medians over the rounds. first_ms and first_bytes are the first 100,000 operations together;
      warm_ms and warm_bytes the last 100,000 of 5 million. ops_to_warm is how many ran before a
      window took at most twice the warm time, and allocated less than a byte more per operation.
      """;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "hit,getAll,addAll,churn",
      description = "Of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  private List<Workload> workloads;

  private final Table table =
      new Table(
          "contender",
          "workload",
          "first_ms",
          "first_bytes",
          "ops_to_warm",
          "warm_ms",
          "warm_bytes");

  private record Window(long nanos, long bytes) {
    static Window parse(String line) {
      String[] parts = line.split(" ", -1);
      return new Window(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
    }

    boolean isLike(Window warm) {
      return nanos <= 2 * warm.nanos && bytes < warm.bytes + ColdRun.WINDOW;
    }
  }

  private record Start(Window first, Window warm, long operationsToWarm) {
    static Start of(List<Window> windows) {
      Window warm = windows.get(windows.size() - 1);
      long cold = windows.stream().takeWhile(window -> !window.isLike(warm)).count();
      return new Start(windows.get(0), warm, cold * ColdRun.WINDOW);
    }
  }

  ColdCommand() {
    super(Rounds.of(3));
  }

  @Override
  void measure() throws IOException, InterruptedException {
    List<Contender> contenders =
        contenders(List.of(Contender.LINEAR, Contender.CUCKOO, Contender.FASTUTIL));
    try (var progress =
        Progress.start("cold", (long) contenders.size() * sorted(workloads).size())) {
      for (Workload workload : sorted(workloads)) {
        for (Contender contender : contenders) {
          add(contender, workload, starts(contender, workload));
          progress.step();
        }
      }
    }
    print("a map of " + ColdRun.ENTRIES + " random keys", table, LEGEND);
  }

  private List<Start> starts(Contender contender, Workload workload)
      throws IOException, InterruptedException {
    List<String> args = List.of(contender.name(), workload.name(), String.valueOf(WINDOWS));
    var starts = new ArrayList<Start>();
    while (starts.size() < rounds().count()) {
      String output = ChildJvm.output(List.of(), ColdRun.class, args);
      // JVM flags of the user's, such as -Xlog, may print lines of their own.
      starts.add(
          Start.of(output.lines().filter(l -> l.matches("\\d+ \\d+")).map(Window::parse).toList()));
    }
    return starts;
  }

  private void add(Contender contender, Workload workload, List<Start> starts) {
    table.add(
        contender,
        workload,
        Table.round(median(starts, start -> start.first().nanos() / 1e6), 1),
        Table.round(median(starts, start -> (double) start.first().bytes()), 0),
        Table.round(median(starts, start -> (double) start.operationsToWarm()), 0),
        Table.round(median(starts, start -> start.warm().nanos() / 1e6), 2),
        Table.round(median(starts, start -> (double) start.warm().bytes()), 0));
  }

  private static double median(List<Start> starts, ToDoubleFunction<Start> figure) {
    return new Samples(starts.stream().mapToDouble(figure).toArray()).median();
  }
}
