package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "copy",
    sortOptions = false,
    description = {
      "Copies a map in its own iteration order, and shuffled.",
      "Default contenders: linear and cuckoo. A peer with a fixed hash can take minutes."
    })
final class CopyCommand extends Measurement {
  private static final String LEGEND =
      """
      Median ms to put all keys into an empty map. The ratio is ordered over shuffled, taken within
      each round. Maps with "copied" seeds stem from one, by copy().
      """;

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "1.15M",
      description = "Entries to copy. Default: ${DEFAULT-VALUE}.")
  private int size;

  private final Table table =
      new Table("contender", "seeds", "ordered_ms", "shuffled_ms", "ratio", "spread");

  CopyCommand() {
    this(Rounds.of(7));
  }

  CopyCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Contender> contenders = contenders(Contender.OURS);
    Platform.requireHeap(contenders, size);
    List<Block> shuffled = KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, size).filling(0);
    try (var progress = Progress.start("copy", contenders.size())) {
      for (Contender contender : contenders) {
        race(contender, () -> create(contender, Sizing.UNKNOWN), "default", shuffled);
        if (!contender.isPeer()) {
          race(contender, () -> create(contender, Sizing.UNKNOWN.withSeed(1)), "equal", shuffled);
          raceCopies(contender, shuffled);
        }
        progress.step();
      }
    }
    print(size + " random keys", table, LEGEND);
  }

  private static Subject create(Contender contender, Sizing sizing) {
    return contender.create(TableType.LONG_LONG, sizing);
  }

  /** Both maps come from {@code copy()} of one that is large enough to pass on its hash. */
  private void raceCopies(Contender contender, List<Block> shuffled) {
    try (Subject ancestor = create(contender, Sizing.UNKNOWN)) {
      ancestor.put(shuffled.get(0));
      race(contender, ancestor::copy, "copied", shuffled);
    }
  }

  private void race(
      Contender contender, Supplier<Subject> maps, String seeds, List<Block> shuffled) {
    List<Block> ordered = inIterationOrder(maps, shuffled);
    List<Samples> millis =
        rounds().run(() -> {}, List.of(() -> copy(maps, ordered), () -> copy(maps, shuffled)));
    Samples ratio = millis.get(0).dividedBy(millis.get(1));
    table.add(
        contender,
        seeds,
        Table.round(millis.get(0).median(), 1),
        Table.round(millis.get(1).median(), 1),
        Table.round(ratio.median(), 2),
        ratio.spread());
  }

  private List<Block> inIterationOrder(Supplier<Subject> maps, List<Block> keys) {
    try (Subject source = maps.get()) {
      keys.forEach(source::put);
      return Block.of(LongStream.of(source.keys()).iterator()::nextLong, size, TableType.LONG_LONG);
    }
  }

  private static double copy(Supplier<Subject> maps, List<Block> keys) {
    long start = System.nanoTime();
    try (Subject copy = maps.get()) {
      keys.forEach(copy::put);
      return (System.nanoTime() - start) / 1e6;
    }
  }
}
