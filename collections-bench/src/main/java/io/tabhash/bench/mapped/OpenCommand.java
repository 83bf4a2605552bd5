package io.tabhash.bench.mapped;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
    name = "open",
    sortOptions = false,
    description = "Times opening a file, after a close and after a kill. Each turn starts a JVM.")
final class OpenCommand extends FileMeasurement {
  private static final String LEGEND =
      """
      Medians, with the file in the page cache. first_ms opens it as a new JVM's first act, and so
      includes loading the library. later_ms opens it after an empty map in another file. put_ms is
      the first 1,024 puts after that. After a kill, Chronicle Map runs its recovery.
      """;

  OpenCommand() {
    this(Rounds.of(5));
  }

  OpenCommand(Rounds usual) {
    super(usual, LEGEND, "contender", "bytes_per_entry", "after", "first_ms", "later_ms", "put_ms");
  }

  @Override
  void measure(Workshop workshop, KeyPool pool, Consumer<@Nullable Object[]> rows)
      throws IOException, InterruptedException {
    for (FileContender contender : rivals()) {
      Path file = workshop.filledBy(contender, pool);
      Object bytes = Table.round((double) Files.size(file) / pool.size(), 1);
      for (boolean killed : new boolean[] {false, true}) {
        List<String> args =
            List.of(contender.name(), file.toString(), "" + pool.size(), "" + killed);
        double[][] millis = new double[3][rounds().count()];
        for (int round = 0; round < rounds().count(); round++) {
          millis[0][round] = turn(args, killed, OpenRun.FIRST)[0];
          double[] later = turn(args, killed, workshop.newFile().toString());
          millis[1][round] = later[0];
          millis[2][round] = later[1];
        }
        rows.accept(
            cells(
                contender,
                bytes,
                killed ? "kill" : "close",
                median(millis[0]),
                median(millis[1]),
                median(millis[2])));
      }
    }
  }

  private static double[] turn(List<String> args, boolean killed, String task)
      throws IOException, InterruptedException {
    if (killed) {
      ChildJvm.killOnceItSays(OpenRun.WRITING, OpenRun.class, with(args, OpenRun.WRITING));
    }
    return ChildJvm.output(List.of(), OpenRun.class, with(args, task))
        .lines()
        .filter(line -> line.matches("\\d+"))
        .mapToDouble(nanos -> Long.parseLong(nanos) / 1e6)
        .toArray();
  }

  private static List<String> with(List<String> args, String last) {
    return Stream.concat(args.stream(), Stream.of(last)).toList();
  }

  private static @Nullable Object median(double[] millis) {
    return Table.round(new Samples(millis).median(), 1);
  }
}
