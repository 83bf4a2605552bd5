package io.tabhash.bench.measure;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "order-book",
    sortOptions = false,
    description = {
      "Runs the order book on LongRecordMap, with either hash, and on HashMap<Long,Order>.",
      "Each has its own JVM. All get the same heap, 400 bytes for each order, unless TABHASH_OPTS sets -Xmx."
    })
final class BookCommand implements Callable<Integer> {
  private static final String LEGEND =
      """
      Medians over the rounds. speedup is throughput over HashMap's, within each round. In the
      "ahead" columns, all books look up each 64 events' orders before they apply them. Latencies
      are without that, and include one reading of the clock. heap_MiB is the book's live heap once
      it is filled. The GC columns cover all three timed phases.
      """;

  @Spec private CommandSpec spec;

  @Option(
      names = "--orders",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "5M",
      description = "Live orders. Default: ${DEFAULT-VALUE}.")
  private int orders;

  @Option(
      names = "--events",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "10M",
      description = "Events in each timed phase. Default: ${DEFAULT-VALUE}.")
  private int events;

  @Mixin private RoundsOption rounds = new RoundsOption(Rounds.of(3));
  @Mixin private FormatOption format = new FormatOption();

  private record Run(String checksum, List<Double> figures) {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    var records = new ArrayList<Run>();
    var adaptive = new ArrayList<Run>();
    var hashMap = new ArrayList<Run>();
    try (var progress = Progress.start("order-book", rounds.get().count())) {
      while (records.size() < rounds.get().count()) {
        records.add(run("records"));
        adaptive.add(run("adaptive"));
        hashMap.add(run("hashmap"));
        progress.step();
      }
    }
    if (Stream.of(records, adaptive, hashMap)
            .flatMap(List::stream)
            .map(Run::checksum)
            .distinct()
            .count()
        > 1) {
      throw new RunException("the books disagree on the volume of their orders");
    }
    var table =
        new Table(
            Stream.concat(Stream.of("book", "speedup", "ahead_speedup"), BookRun.FIGURES.stream())
                .toList());
    table.add(row("LongRecordMap", records, hashMap)).add(row("HashMap", hashMap, hashMap));
    table.add(row("LongRecordMap adaptive", adaptive, hashMap));
    String caption = orders + " live orders, " + events + " events " + String.join(" ", heap());
    Platform.print(caption, table, LEGEND, format.get(), spec.commandLine().getOut());
    return 0;
  }

  private Run run(String book) throws IOException, InterruptedException {
    List<String> args = List.of(book, String.valueOf(orders), String.valueOf(events));
    List<String> words =
        ChildJvm.output(heap(), BookRun.class, args)
            .lines()
            .filter(line -> line.startsWith(BookRun.MARK))
            .flatMap(line -> Stream.of(line.split(" ", -1)))
            .toList();
    return new Run(words.get(1), words.stream().skip(2).map(Double::valueOf).toList());
  }

  private List<String> heap() {
    boolean chosen =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .anyMatch(flag -> flag.startsWith("-Xmx"));
    long mebibytes = Math.max(128, (400L * orders) >> 20);
    return chosen
        ? List.of()
        : List.of("-Xms" + mebibytes + "m", "-Xmx" + mebibytes + "m", "-XX:+AlwaysPreTouch");
  }

  private static @Nullable Object[] row(String name, List<Run> runs, List<Run> baseline) {
    var row = new ArrayList<@Nullable Object>();
    row.add(name);
    row.add(Table.round(figure(runs, 0).dividedBy(figure(baseline, 0)).median(), 2));
    row.add(Table.round(figure(runs, 1).dividedBy(figure(baseline, 1)).median(), 2));
    for (int i = 0; i < BookRun.FIGURES.size(); i++) {
      row.add(Table.round(figure(runs, i).median(), i < 2 ? 1 : 0));
    }
    return row.toArray();
  }

  private static Samples figure(List<Run> runs, int index) {
    return new Samples(runs.stream().mapToDouble(run -> run.figures().get(index)).toArray());
  }
}
