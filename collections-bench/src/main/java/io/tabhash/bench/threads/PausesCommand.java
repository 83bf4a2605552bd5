package io.tabhash.bench.threads;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code tabhash measure pauses}. */
@Command(
    name = "pauses",
    sortOptions = false,
    description = {
      "Times every put while threads fill a shared map from empty, and counts GC pauses.",
      "Each round starts a JVM for each map."
    })
public final class PausesCommand implements Callable<Integer> {
  private static final String LEGEND =
      """
      Medians over the rounds. p99 and worst are single puts, and idle the longest gap of threads
      that only read the clock, for as long as the fill took: what the machine itself adds. gcs and
      gc_ms cover the fill, and then as many removals and puts again.
      """;

  @Spec private CommandSpec spec;
  @Mixin private SharingOptions options = new SharingOptions();
  @Mixin private RoundsOption rounds = new RoundsOption(Rounds.of(5));
  @Mixin private FormatOption format = new FormatOption();

  private final Table table =
      new Table(
          "entries", "threads", "map", "p99_ns", "worst_ms", "idle_ms", "fill_ms", "gcs", "gc_ms");

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Integer> sizes = options.entries(2);
    long steps = (long) sizes.size() * options.threads().size() * rounds.get().count();
    try (var progress = Progress.start("pauses", steps)) {
      for (int entries : sizes) {
        for (int threads : options.threads()) {
          measure(entries, threads, progress);
        }
      }
    }
    Platform.print("random keys", table, LEGEND, format.get(), spec.commandLine().getOut());
    return 0;
  }

  private void measure(int entries, int threads, Progress progress)
      throws IOException, InterruptedException {
    Map<Sharer, List<double[]>> runs = new EnumMap<>(Sharer.class);
    for (int round = 0; round < rounds.get().count(); round++) {
      for (Sharer sharer : Sharer.values()) {
        runs.computeIfAbsent(sharer, key -> new ArrayList<>()).add(run(sharer, entries, threads));
      }
      progress.step();
    }
    runs.forEach(
        (sharer, figures) ->
            table.add(
                entries,
                threads,
                sharer,
                Table.round(median(figures, 0), 0),
                Table.round(median(figures, 1) / 1e6, 2),
                Table.round(median(figures, 2) / 1e6, 2),
                Table.round(median(figures, 3) / 1e6, 1),
                Table.round(median(figures, 4), 0),
                Table.round(median(figures, 5), 0)));
  }

  private double[] run(Sharer sharer, int entries, int threads)
      throws IOException, InterruptedException {
    List<String> args =
        Stream.of(sharer.name(), entries, threads, options.sections())
            .map(String::valueOf)
            .toList();
    return ChildJvm.output(List.of(), PausesRun.class, args)
        .lines()
        .filter(line -> line.startsWith(PausesRun.MARK))
        .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double median(List<double[]> runs, int figure) {
    return new Samples(runs.stream().mapToDouble(run -> run[figure]).toArray()).median();
  }
}
