package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Referee;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Scoreboard;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Standings;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "clone",
    sortOptions = false,
    description = {
      "Races copy() against the peers' clone().",
      "Default contenders: linear, cuckoo, fastutil and hppc."
    })
final class CloneCommand extends Measurement {
  private static final List<Contender> USUAL =
      List.of(Contender.LINEAR, Contender.CUCKOO, Contender.FASTUTIL, Contender.HPPC);
  private static final String LEGEND =
      """
      Median microseconds for one copy of a map that was sized in advance. A ratio is our speed over
      the fastest peer's, taken within each round; the spread is its quartiles.
      """;

  @Option(
      names = "--size",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "10k,1M",
      description = "Entries. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  CloneCommand() {
    this(Rounds.of(25));
  }

  CloneCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Contender> contenders = contenders(USUAL);
    sizes.forEach(size -> Platform.requireHeap(contenders, 2L * size));
    var board = new Scoreboard(List.of("entries"), "us");
    try (var progress = Progress.start("clone", sizes.size())) {
      for (int size : sorted(sizes)) {
        board.add(List.of(size), race(contenders, size), Map.of());
        progress.step();
      }
    }
    board.print(LEGEND, format(), out());
  }

  private Standings race(List<Contender> contenders, int size) {
    List<Block> keys = KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, size).filling(0);
    var referee = new Referee("the entries of their copies");
    var sources = new ArrayList<Subject>();
    var turns = new ArrayList<DoubleSupplier>();
    try {
      for (Contender contender : contenders) {
        Subject source = contender.create(TableType.LONG_LONG, Sizing.forEntries(size));
        sources.add(source);
        keys.forEach(source::put);
        referee.check(contender, source.digest());
        turns.add(() -> time(contender, source, referee));
      }
      Heap.collect();
      Heap.touch();
      return new Standings(contenders, rounds().run(() -> {}, turns));
    } finally {
      sources.forEach(Subject::close);
    }
  }

  /** Neither our close nor the collection of a peer's copy is timed. */
  private static double time(Contender contender, Subject source, Referee referee) {
    long start = System.nanoTime();
    try (Subject copy = source.copy()) {
      double micros = (System.nanoTime() - start) / 1e3;
      referee.check(contender, copy.digest());
      return micros;
    }
  }
}
