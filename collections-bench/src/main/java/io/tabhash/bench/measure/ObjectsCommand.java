package io.tabhash.bench.measure;

import io.tabhash.Hashing;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Referee;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "objects",
    sortOptions = false,
    description = "Races LongObjectMap against HashMap and fastutil's Long2ObjectOpenHashMap.")
final class ObjectsCommand implements Runnable {
  private static final String LEGEND =
      """
      Median ns per operation. A ratio is our speed over the peer's, taken within each round; the
      spread is the quartiles of the ratio to HashMap. A hit reads a field of its value.
      """;

  @Spec private CommandSpec spec;

  @Option(
      names = "--entries",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "10k,1M",
      description = "Map sizes. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  @Option(
      names = "--hashing",
      paramLabel = "HASH",
      defaultValue = "tabulation",
      description = "Our map's hash: tabulation or adaptive. Default: ${DEFAULT-VALUE}.")
  private Hashing hashing;

  @Mixin private RoundsOption rounds = new RoundsOption(Rounds.of(21));
  @Mixin private FormatOption format = new FormatOption();

  private final Table table =
      new Table(
          "entries",
          "workload",
          "tabhash",
          "hashmap",
          "fastutil",
          "to_hashmap",
          "spread",
          "to_fastutil");
  private final Map<Contender, OwnCallSites<ObjectSubject>> loops = new EnumMap<>(Contender.class);
  private Referee referee = new Referee("nothing");
  private List<Block> queries = List.of();

  @Override
  public void run() {
    sizes.forEach(
        size -> Platform.requireHeap(List.of(Contender.HASHMAP, Contender.FASTUTIL), 2L * size));
    sizes.forEach(this::race);
    String caption =
        "random keys, each map sized in advance, hashing "
            + hashing.name().toLowerCase(Locale.ROOT);
    Platform.print(caption, table, LEGEND, format.get(), spec.commandLine().getOut());
  }

  private void race(int entries) {
    KeyPool pool = KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, entries);
    Contender ours = hashing == Hashing.ADAPTIVE ? Contender.ADAPTIVE : Contender.LINEAR;
    List<Contender> field = List.of(ours, Contender.HASHMAP, Contender.FASTUTIL);
    List<ObjectSubject> maps = field.stream().map(contender -> create(contender, entries)).toList();
    for (ObjectSubject map : maps) {
      pool.filling(0).forEach(block -> map.put(block.keys()));
    }
    Heap.collect(); // so that no turn pays for moving the maps that were just filled
    for (Workload workload : List.of(Workload.HIT, Workload.MISS, Workload.CHURN)) {
      List<DoubleSupplier> turns =
          IntStream.range(0, field.size())
              .<DoubleSupplier>mapToObj(i -> () -> time(field.get(i), maps.get(i), workload))
              .toList();
      add(entries, workload, rounds.get().run(() -> prepare(workload, pool), turns));
    }
    maps.forEach(ObjectSubject::close);
  }

  private ObjectSubject create(Contender contender, int entries) {
    return loops
        .computeIfAbsent(
            contender, key -> new OwnCallSites<>(ObjectSubject.class, ObjectLoops.class))
        .create(contender, entries);
  }

  private void prepare(Workload workload, KeyPool pool) {
    queries = workload.next(pool, rounds.get().operations());
    referee = new Referee("the answers to " + workload);
  }

  private double time(Contender contender, ObjectSubject map, Workload workload) {
    long answer = 0;
    long start = System.nanoTime();
    for (Block block : queries) {
      answer +=
          workload == Workload.CHURN
              ? map.churn(block.keys(), block.replacements())
              : map.get(block.keys());
    }
    long nanos = System.nanoTime() - start;
    referee.check(contender, answer);
    return (double) nanos / rounds.get().operations();
  }

  private void add(int entries, Workload workload, List<Samples> nanos) {
    Samples toHashMap = nanos.get(1).dividedBy(nanos.get(0));
    table.add(
        entries,
        workload,
        Table.round(nanos.get(0).median(), 1),
        Table.round(nanos.get(1).median(), 1),
        Table.round(nanos.get(2).median(), 1),
        Table.round(toHashMap.median(), 2),
        toHashMap.spread(),
        Table.round(nanos.get(2).dividedBy(nanos.get(0)).median(), 2));
  }
}
