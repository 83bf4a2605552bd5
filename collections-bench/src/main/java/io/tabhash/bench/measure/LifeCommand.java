package io.tabhash.bench.measure;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.measure.LifeRun.Bulk;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "life",
    sortOptions = false,
    description = {
      "Follows batches, the generator and a sketch through a JVM's life, with SIMD and without.",
      "Each round of each cell starts two JVMs."
    })
final class LifeCommand implements Callable<Integer> {
  private static final String LEGEND =
      """
      Medians over the rounds. setup_ms is the constructor, first_ms the first million elements, and
      bytes all that the calls allocate. Then come windows of about 30 ms: worst is a run's highest
      time over the scalar median for the same window, and last is its final one's.
      """;

  private static final int BYTES = 0;
  private static final int SETUP = 1;
  private static final int FIRST = 2;

  @Spec private CommandSpec spec;

  @Option(
      names = "--call",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "getAll,addAll,longs,doubles,sketch",
      description = "Default: ${DEFAULT-VALUE}.")
  private List<Bulk> calls;

  @Option(
      names = "--windows",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "200",
      description = "How long each JVM lives. Default: ${DEFAULT-VALUE}.")
  private int windows;

  @Mixin private RoundsOption rounds = new RoundsOption(Rounds.of(3));
  @Mixin private FormatOption format = new FormatOption();

  private final Table table =
      new Table("call", "path", "setup_ms", "first_ms", "bytes", "worst", "last");

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Bulk> chosen = Measurement.sorted(calls);
    try (var progress = Progress.start("life", (long) chosen.size() * rounds.get().count())) {
      for (Bulk bulk : chosen) {
        var simd = new ArrayList<double[]>();
        var scalar = new ArrayList<double[]>();
        while (simd.size() < rounds.get().count()) {
          simd.add(run(bulk, true));
          scalar.add(run(bulk, false));
          progress.step();
        }
        add(bulk, "simd", simd, scalar);
        add(bulk, "scalar", scalar, scalar);
      }
    }
    Platform.print("calls of 1,024", table, LEGEND, format.get(), spec.commandLine().getOut());
    return 0;
  }

  private double[] run(Bulk bulk, boolean simd) throws IOException, InterruptedException {
    List<String> args = List.of(bulk.name(), String.valueOf(windows));
    return ChildJvm.output(List.of("-Dtabhash.simd=" + simd), LifeRun.class, args)
        .lines()
        .filter(line -> line.startsWith(LifeRun.MARK))
        .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private void add(Bulk bulk, String path, List<double[]> runs, List<double[]> scalar) {
    int last = FIRST + windows;
    double[] usual =
        IntStream.rangeClosed(0, last).mapToDouble(i -> median(scalar, run -> run[i])).toArray();
    ToDoubleFunction<double[]> worst =
        run ->
            IntStream.rangeClosed(FIRST + 1, last)
                .mapToDouble(i -> run[i] / usual[i])
                .max()
                .orElseThrow();
    table.add(
        bulk,
        path,
        Table.round(median(runs, run -> run[SETUP]) / 1e6, 0),
        Table.round(median(runs, run -> run[FIRST]) / 1e6, 1),
        Table.round(median(runs, run -> run[BYTES]), 0),
        Table.round(median(runs, worst), 2),
        Table.round(median(runs, run -> run[last]) / usual[last], 2));
  }

  private static double median(List<double[]> runs, ToDoubleFunction<double[]> figure) {
    return new Samples(runs.stream().mapToDouble(figure).toArray()).median();
  }
}
