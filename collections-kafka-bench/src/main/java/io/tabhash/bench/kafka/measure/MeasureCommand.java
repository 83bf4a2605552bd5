package io.tabhash.bench.kafka.measure;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.kafka.local.Figures;
import io.tabhash.bench.kafka.local.LocalBroker;
import io.tabhash.bench.kafka.local.Workspace;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Races the stores in one counting topology, and on single calls. */
@Command(
    name = "measure",
    description = {
      "Runs one counting topology on our store, Kafka's in-memory store and RocksDB, with a broker"
          + " on 127.0.0.1, and times their calls.",
      "The default run takes about 45 minutes, and needs 4 GiB of memory and 2 GiB of disk."
    })
public final class MeasureCommand implements Callable<Integer> {
  private static final int MAX_KEYS = 50_000_000;
  private static final String LEGEND =
      """
      ratio: how many times better tabhash did than this store in the same round; under 1, it lost.
      Throughput to restart are of the whole application. Restore starts from an empty folder, and
      restart from the files of a clean stop. The other rows are of the store by itself.
      """;

  @Spec private CommandSpec spec;
  @Mixin private final FormatOption format = new FormatOption();
  @Mixin private final RoundsOption rounds = new RoundsOption(Rounds.of(3));

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      description = "How many keys, up to 50M. Default: 5M.")
  private int keys = 5_000_000;

  @Option(
      names = "--against",
      paramLabel = "STORE",
      split = ",",
      converter = Store.Converter.class,
      description = "Any of in-memory, rocksdb and rocksdb-tuned. Default: all.")
  private List<Store> peers = List.of(Store.values());

  @Option(
      names = "--record-cache",
      description = "Leaves Kafka's record cache on. With so many keys it only slows every store.")
  private boolean cached;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (keys > MAX_KEYS) {
      throw new InputException("--size is " + keys + "; choose at most " + MAX_KEYS);
    }
    int count = rounds.get().count();
    var stores = EnumSet.of(Store.TABHASH, peers.toArray(Store[]::new));
    String caption =
        "%s keys of 16 bytes, each counted %s times; rounds: %s"
            .formatted(keys, Input.PASSES, count);
    Table table = tabulate(race(List.copyOf(stores), count));
    Platform.print(caption, table, LEGEND, format.get(), spec.commandLine().getOut());
    return 0;
  }

  /** Each round begins with another store. */
  private Map<Store, List<Figures>> race(List<Store> stores, int count)
      throws IOException, InterruptedException {
    var results = new EnumMap<Store, List<Figures>>(Store.class);
    int turns = count * stores.size();
    Duration life = Turn.limit(keys).multipliedBy(4L * turns + 1);
    try (var progress = Progress.start("stores", turns);
        var workspace = new Workspace(life);
        var broker = new LocalBroker(workspace)) {
      broker.createTopic(Input.TOPIC, 1);
      Input.send(broker.address(), keys);
      for (int turn = 0; turn < turns; turn++) {
        int round = turn / stores.size();
        Store store = stores.get((turn + round) % stores.size());
        progress.status(store.toString());
        Figures figures = new Turn(workspace, broker, store, keys, cached, turn).run();
        results.computeIfAbsent(store, unused -> new ArrayList<>()).add(figures);
        progress.step();
      }
    }
    return results;
  }

  private static Table tabulate(Map<Store, List<Figures>> results) {
    var table = new Table("measure", "unit", "store", "median", "lowest", "highest", "ratio");
    for (Figure figure : Figure.values()) {
      Samples ours = samples(results.getOrDefault(Store.TABHASH, List.of()), figure);
      results.forEach(
          (store, rounds) -> {
            Samples its = samples(rounds, figure);
            Samples ratio =
                figure == Figure.RECORDS_PER_SECOND ? ours.dividedBy(its) : its.dividedBy(ours);
            boolean compares = store != Store.TABHASH && figure != Figure.HEAP_PER_KEY;
            table.add(
                figure.label,
                figure.unit,
                store.toString(),
                Table.round(its.median(), figure.decimals),
                Table.round(its.quantile(0), figure.decimals),
                Table.round(its.quantile(1), figure.decimals),
                compares ? Table.round(ratio.median(), 2) : null);
          });
    }
    return table;
  }

  private static Samples samples(List<Figures> rounds, Figure figure) {
    return new Samples(rounds.stream().mapToDouble(figures -> figures.get(figure)).toArray());
  }
}
