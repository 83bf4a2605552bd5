package io.tabhash.bench.measure;

import io.tabhash.Simd;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Lineup;
import io.tabhash.bench.race.MixedUse;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Race;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Scoreboard;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "race",
    sortOptions = false,
    description = {
      "Races the grid: seven workloads at three sizes.",
      "Every contender has the same number of slots. Each option takes a list, and every"
          + " combination is raced."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash measure race --format csv > race.csv",
      "  tabhash measure race --slots 2^20 --workload hit,miss --contender linear,hppc",
      "  tabhash measure race --batch 8,64,1024",
      "  TABHASH_OPTS=-Dtabhash.simd=false tabhash measure race"
    })
final class RaceCommand extends Measurement {
  private static final double MIN_LOAD = 0.1;
  private static final String LEGEND =
      """
      Median ns per operation. A ratio is our speed over the fastest peer's, taken within each
      round; the spread is its quartiles.
      """;

  @Option(
      names = "--slots",
      paramLabel = "N",
      split = ",",
      converter = Slots.class,
      defaultValue = Slots.GRID,
      description = "Table sizes. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Workload> workloads;

  @Option(
      names = "--load",
      paramLabel = "LOAD",
      split = ",",
      defaultValue = "" + Setting.USUAL_LOAD,
      description = "Entries per slot. Default: ${DEFAULT-VALUE}.")
  private List<Double> loads;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      split = ",",
      defaultValue = "random",
      description = "Of ${COMPLETION-CANDIDATES}. Default: random.")
  private List<KeyShape> shapes;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      split = ",",
      defaultValue = "long-long",
      description = "Of ${COMPLETION-CANDIDATES}. Default: long-long.")
  private List<TableType> types;

  @Option(
      names = "--batch",
      paramLabel = "N",
      split = ",",
      description =
          "Keys in a batch, up to the default of 1024. Races getAll and addAll, against our own"
              + " single calls too.")
  private List<Integer> batches;

  @Option(
      names = "--mixed",
      description =
          "First use all our types of map and set, of both kinds and with both hashes, in this JVM.")
  private boolean mixed;

  @Mixin private final BaselineOption baseline = new BaselineOption();

  private final Targets targets = new Targets(Simd.isEnabled(), Runtime.version().feature());
  private final Scoreboard board =
      new Scoreboard(List.of("type", "shape", "load", "slots", "workload"), "ns");

  private record Event(Workload workload, int batch) {
    @Override
    public String toString() {
      return batch == Block.LENGTH ? workload.toString() : workload + " " + batch;
    }
  }

  RaceCommand() {
    this(Rounds.of(13));
  }

  RaceCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Setting> settings = settings();
    settings.forEach(this::check);
    if (mixed && baseline.isGiven()) {
      throw new InputException("--mixed would burden this build alone; leave it or --baseline out");
    }
    Subject.Factory tables = baseline.tables();
    if (mixed) {
      MixedUse.run();
    }
    long cells = settings.stream().mapToLong(setting -> events(setting).size()).sum();
    try (var progress = Progress.start("race", cells)) {
      settings.forEach(setting -> race(setting, setting.lineUp(contenders(), tables), progress));
    }
    board.print(LEGEND, format(), out());
  }

  private void race(Setting setting, Lineup lineup, Progress progress) {
    String slots = Slots.label(setting.slots());
    try (var race = new Race(rounds(), List.of(lineup))) {
      for (Event event : events(setting)) {
        progress.status(slots + " " + event);
        board.add(
            List.of(setting.type(), setting.shape(), setting.load(), slots, event),
            race.run(event.workload(), event.batch()).get(0),
            targets.of(setting, event.workload(), event.batch()));
        progress.step();
      }
    }
  }

  private List<Contender> contenders() {
    List<Contender> named =
        contenders(
            Contender.USUAL.stream()
                .filter(each -> types.stream().allMatch(type -> type.isOfferedBy(each)))
                .toList());
    var all = new ArrayList<>(named);
    if (batches != null) {
      named.forEach(each -> all.add(each.single()));
    }
    return baseline.join(all);
  }

  private List<Setting> settings() {
    var settings = new ArrayList<Setting>();
    for (TableType type : sorted(types)) {
      for (KeyShape shape : sorted(shapes)) {
        for (double load : sorted(loads)) {
          sorted(sizes).forEach(slots -> settings.add(new Setting(type, shape, slots, load)));
        }
      }
    }
    return settings;
  }

  private List<Event> events(Setting setting) {
    Stream<Workload> chosen =
        workloads == null
            ? Stream.of(Workload.values()).filter(each -> batches == null || each.isBatched())
            : sorted(workloads).stream();
    return chosen.filter(setting.type()::supports).flatMap(this::inEachLength).toList();
  }

  private Stream<Event> inEachLength(Workload workload) {
    List<Integer> lengths =
        batches == null || !workload.isBatched() ? List.of(Block.LENGTH) : batches;
    return sorted(lengths).stream().map(length -> new Event(workload, length));
  }

  private void check(Setting setting) {
    if (!(setting.load() >= MIN_LOAD && setting.load() <= Sizing.MAX_LOAD)) {
      throw new InputException(
          "--load is " + setting.load() + "; choose " + MIN_LOAD + " to " + Sizing.MAX_LOAD);
    }
    if (batches != null && batches.stream().anyMatch(n -> n < 1 || n > Block.LENGTH)) {
      throw new InputException("--batch is " + batches + "; choose 1 to " + Block.LENGTH);
    }
    if (events(setting).isEmpty()) {
      throw new InputException(
          "a set has no values, and so no chained, addAndGet or addAll workload");
    }
    KeyPool.checkFit(setting.shape(), setting.type());
    Platform.requireHeap(contenders(), setting.entries());
  }
}
