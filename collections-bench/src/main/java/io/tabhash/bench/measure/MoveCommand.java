package io.tabhash.bench.measure;

import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Lineup;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Race;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Standings;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import io.tabhash.offheap.LongLongLinearMap;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "move",
    sortOptions = false,
    description = {
      "Times lookups while a linear map moves into its next table.",
      "Maps that were stopped at several stages of one growth take turns."
    })
final class MoveCommand extends Measurement {
  private static final long SEED = 1;
  private static final int STAGES = 8;
  private static final int MIN_SIZE = 10_000;
  private static final List<Workload> WORKLOADS =
      List.of(Workload.HIT, Workload.MISS, Workload.GET_ALL);
  private static final String LEGEND =
      """
      Median ns, and the time over that just before the growth. A stage is the share of the
      growth's puts that are done: the first ones zero the next table, and the rest move entries.
      """;

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "3M",
      description = "Take the first growth past this many entries. Default: ${DEFAULT-VALUE}.")
  private int size;

  /** The sizes between which the map holds two tables. */
  private record Growth(int before, int after) {
    int sizeAt(int stage) {
      return before + (int) ((long) (after - before) * stage / STAGES);
    }
  }

  MoveCommand() {
    this(Rounds.of(11));
  }

  MoveCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Contender> contenders = contenders(List.of(Contender.LINEAR));
    if (size < MIN_SIZE) {
      throw new InputException("a small map grows in one step; choose a --size from " + MIN_SIZE);
    }
    Platform.requireHeap(contenders, 2L * size * STAGES);
    Growth growth = findGrowth();
    var table = new Table("contender", "workload", "stage", "entries", "ns", "relative");
    try (var progress = Progress.start("move", WORKLOADS.size());
        var race = new Race(rounds(), lineUp(growth, contenders))) {
      for (Workload workload : WORKLOADS) {
        List<Standings> stages = race.run(workload, Block.LENGTH);
        contenders.forEach(contender -> addRows(table, contender, workload, growth, stages));
        progress.step();
      }
    }
    int puts = growth.after() - growth.before();
    print(
        "the growth takes " + puts + " puts, from " + growth.before() + " entries", table, LEGEND);
  }

  /** A rehearsal with the same seed and keys shows when the memory rises, and when it falls. */
  private Growth findGrowth() {
    LongSupplier keys = KeyPool.sequence(KeyShape.RANDOM, TableType.LONG_LONG, size);
    try (LongLongMap map = new LongLongLinearMap(TableConfig.defaults().seed(SEED))) {
      while (map.size() < size) {
        map.put(keys.getAsLong(), 1);
      }
      if (putUntilMemoryChanges(map, keys) < 0) { // that was the end of an earlier growth
        putUntilMemoryChanges(map, keys);
      }
      int before = map.size() - 1;
      putUntilMemoryChanges(map, keys);
      return new Growth(before, map.size());
    }
  }

  private static long putUntilMemoryChanges(LongLongMap map, LongSupplier keys) {
    long bytes = map.offHeapBytes();
    while (map.offHeapBytes() == bytes) {
      map.put(keys.getAsLong(), 1);
    }
    return map.offHeapBytes() - bytes;
  }

  private static List<Lineup> lineUp(Growth growth, List<Contender> contenders) {
    return IntStream.rangeClosed(0, STAGES)
        .mapToObj(stage -> KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, growth.sizeAt(stage)))
        .map(pool -> new Lineup(pool, contenders, Sizing.UNKNOWN.withSeed(SEED)))
        .toList();
  }

  private static void addRows(
      Table table, Contender contender, Workload workload, Growth growth, List<Standings> stages) {
    for (int stage = 0; stage <= STAGES; stage++) {
      Samples nanos = stages.get(stage).of(contender);
      table.add(
          contender,
          workload,
          stage == 0 ? "before" : stage == STAGES ? "after" : stage + " of " + STAGES,
          growth.sizeAt(stage),
          Table.round(nanos.median(), 1),
          Table.round(nanos.dividedBy(stages.get(0).of(contender)).median(), 2));
    }
  }
}
