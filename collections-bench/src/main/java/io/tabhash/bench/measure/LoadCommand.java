package io.tabhash.bench.measure;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.offheap.LongLongLinearMap;
import it.unimi.dsi.fastutil.io.BinIO;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "load",
    sortOptions = false,
    description = {
      "Times loading a snapshot, beside fastutil's own serialization.",
      "Each turn starts a JVM. Contenders: linear, cuckoo and fastutil, which always takes part."
    })
final class LoadCommand extends Measurement {
  private static final List<Contender> ABLE =
      List.of(Contender.LINEAR, Contender.CUCKOO, Contender.FASTUTIL);
  private static final String LEGEND =
      """
      Medians over the rounds, with the file in the page cache. first_ms is the first load in a new
      JVM, as after a restart; again_ms is a second one. A ratio is fastutil's time over this row's.
      """;

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "16M",
      description = "How many entries. Default: ${DEFAULT-VALUE}.")
  private int size;

  private record Turn(long firstNanos, long againNanos) {}

  private final Map<Contender, List<Turn>> turns = new EnumMap<>(Contender.class);

  LoadCommand() {
    super(Rounds.of(5));
  }

  @Override
  void measure() throws IOException, InterruptedException {
    if (!ABLE.containsAll(contenders(ABLE))) {
      throw new InputException("--contender: only linear, cuckoo and fastutil load files here");
    }
    contenders(ABLE).forEach(contender -> turns.put(contender, new ArrayList<>()));
    turns.put(Contender.FASTUTIL, new ArrayList<>());
    int rounds = rounds().count();
    Path folder = Files.createTempDirectory("tabhash");
    Path ours = folder.resolve("tabhash.snap");
    Path theirs = folder.resolve("fastutil.ser");
    List.of(folder, ours, theirs).forEach(path -> path.toFile().deleteOnExit());
    try (var progress = Progress.start("load", (long) rounds * turns.size())) {
      long digest = write(ours, theirs);
      for (int round = 0; round < rounds; round++) {
        for (Map.Entry<Contender, List<Turn>> row : turns.entrySet()) {
          Path file = row.getKey() == Contender.FASTUTIL ? theirs : ours;
          row.getValue().add(turn(row.getKey(), file, digest));
          progress.step();
        }
      }
    }
    print("loading " + size + " random long-to-long entries", table(), LEGEND);
  }

  /** {@return the digest of the entries in both files} */
  private long write(Path ours, Path theirs) throws IOException {
    long[] keys = KeyShape.RANDOM.keys(size, 1);
    var peer = new Long2LongOpenHashMap(size);
    long digest = 0;
    try (var map = new LongLongLinearMap(size)) {
      for (int i = 0; i < size; i++) {
        map.put(keys[i], i);
        peer.put(keys[i], i);
        digest += LoadRun.digest(keys[i], i);
      }
      BinIO.storeObject(peer, theirs.toFile());
      map.writeTo(ours);
    }
    return digest;
  }

  private Turn turn(Contender contender, Path file, long digest)
      throws IOException, InterruptedException {
    long heapMib = 64 + 64L * size / (1 << 20); // fastutil's heap need not grow while it loads
    List<String> flags = List.of("-Xms" + heapMib + "m", "-Xmx" + 2 * heapMib + "m");
    String output =
        ChildJvm.output(flags, LoadRun.class, List.of(contender.name(), file.toString()));
    long[] nanos =
        output
            .lines()
            .filter(line -> line.matches("\\d+ " + digest))
            .mapToLong(line -> Long.parseLong(line.substring(0, line.indexOf(' '))))
            .toArray();
    if (nanos.length != 2) {
      throw new RunException(contender + " did not load the entries that were written");
    }
    return new Turn(nanos[0], nanos[1]);
  }

  private Table table() {
    var table = new Table("contender", "first_ms", "first_ratio", "again_ms", "again_ratio");
    for (Contender contender : turns.keySet()) {
      Samples first = millis(contender, Turn::firstNanos);
      Samples again = millis(contender, Turn::againNanos);
      table.add(
          contender,
          Table.round(first.median(), 0),
          Table.round(millis(Contender.FASTUTIL, Turn::firstNanos).dividedBy(first).median(), 2),
          Table.round(again.median(), 0),
          Table.round(millis(Contender.FASTUTIL, Turn::againNanos).dividedBy(again).median(), 2));
    }
    return table;
  }

  private Samples millis(Contender contender, ToLongFunction<Turn> nanos) {
    List<Turn> own = turns.getOrDefault(contender, List.of());
    return new Samples(own.stream().mapToDouble(turn -> nanos.applyAsLong(turn) / 1e6).toArray());
  }
}
