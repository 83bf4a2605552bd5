package io.tabhash.bench.small;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.small.SmallRun.Figure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tabhash measure small}: many owners with two small maps each. */
@Command(
    name = "small",
    sortOptions = false,
    description = {
      "Gives each of many owners a map from int to long and a map from int to object, with each library.",
      "Each round starts one JVM for each library."
    })
public final class SmallCommand implements Callable<Integer> {
  private static final String LEGEND =
      """
      Medians over the rounds. Bytes are for one owner with both its maps. build_ns makes and fills
      one of them, with a heap that was touched in advance and native memory that was not.
      remake_ns closes one owner of a few and makes another. get_ns is a lookup for a random owner,
      get_ratio its speed over fastutil's, and gc_ms a full collection. xmx_mib is the heap's limit.
      """;

  private static final int MAX_ENTRIES = 1000;
  private static final long MAX_ENTRIES_IN_ALL = 50_000_000;

  /** The peers live on the heap, and get so many times our limit, so that it never slows them. */
  private static final int PEERS_HEAP = 3;

  @Spec private CommandSpec spec;

  @Option(
      names = "--owners",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "1M",
      description = "Default: ${DEFAULT-VALUE}.")
  private int owners;

  @Option(
      names = "--entries",
      paramLabel = "N",
      defaultValue = "3",
      description = "The entries of each map, 0 to 1000. Default: ${DEFAULT-VALUE}.")
  private int entries;

  @Option(
      names = "--sized",
      description = "Tell each constructor the entries. Otherwise the default constructors run.")
  private boolean sized;

  @Mixin private RoundsOption rounds = new RoundsOption(Rounds.of(3));
  @Mixin private FormatOption format = new FormatOption();

  private final Map<Contender, List<double[]>> runs = new EnumMap<>(Contender.class);

  @Override
  public Integer call() throws IOException, InterruptedException {
    checkSizes();
    int count = rounds.get().count();
    try (var progress = Progress.start("small", (long) count * Owner.CONTENDERS.size())) {
      for (int round = 0; round < count; round++) {
        for (Contender library : Owner.CONTENDERS) {
          runs.computeIfAbsent(library, key -> new ArrayList<>()).add(run(library));
          progress.step();
        }
      }
    }
    String caption =
        String.format(
            Locale.ROOT,
            "%,d owners with two maps of %d entries each, %s",
            owners,
            entries,
            sized ? "sized in advance" : "default constructors");
    Platform.print(caption, results(), LEGEND, format.get(), spec.commandLine().getOut());
    return 0;
  }

  private void checkSizes() {
    if (entries < 0 || entries > MAX_ENTRIES) {
      throw new InputException("--entries is " + entries + "; choose 0 to " + MAX_ENTRIES);
    }
    if (owners * (entries + 5L) > MAX_ENTRIES_IN_ALL) {
      throw new InputException(
          "with %d entries, choose at most %d --owners"
              .formatted(entries, MAX_ENTRIES_IN_ALL / (entries + 5)));
    }
  }

  /** Ours is 1 GiB for a million owners of up to three entries. */
  private long heapMebibytes(Contender library) {
    long ours = Math.max(128, owners * (928 + 32L * Math.max(3, entries)) / 1_000_000);
    return library.isPeer() ? PEERS_HEAP * ours + owners * 64L * entries / 1_000_000 : ours;
  }

  private double[] run(Contender library) throws IOException, InterruptedException {
    String heap = heapMebibytes(library) + "m";
    List<String> args =
        Stream.of(library.name(), owners, entries, sized).map(String::valueOf).toList();
    return ChildJvm.output(
            List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch"), SmallRun.class, args)
        .lines()
        .filter(line -> line.startsWith(SmallRun.MARK))
        .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private Table results() {
    var table =
        new Table(
            "contender",
            "xmx_mib",
            "heap_bytes",
            "native_bytes",
            "build_ns",
            "remake_ns",
            "get_ns",
            "get_ratio",
            "gc_ms");
    for (Contender library : Owner.CONTENDERS) {
      Samples get = samples(library, Figure.GET_NANOS);
      table.add(
          library,
          heapMebibytes(library),
          Table.round(samples(library, Figure.HEAP_BYTES).median(), 0),
          Table.round(samples(library, Figure.NATIVE_BYTES).median(), 0),
          Table.round(samples(library, Figure.BUILD_NANOS).median(), 0),
          Table.round(samples(library, Figure.REMAKE_NANOS).median(), 0),
          Table.round(get.median(), 1),
          Table.round(samples(Contender.FASTUTIL, Figure.GET_NANOS).dividedBy(get).median(), 2),
          Table.round(samples(library, Figure.COLLECTION_MILLIS).median(), 0));
    }
    return table;
  }

  @SuppressWarnings("EnumOrdinal") // a run prints its figures in their order
  private Samples samples(Contender library, Figure figure) {
    return new Samples(
        runs.getOrDefault(library, List.of()).stream()
            .mapToDouble(run -> run[figure.ordinal()])
            .toArray());
  }
}
