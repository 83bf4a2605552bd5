package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.keys.KeyFile;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Program;
import io.tabhash.bench.race.ProgramRace;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Scoreboard;
import io.tabhash.bench.race.Script;
import io.tabhash.bench.race.Subject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "programs",
    sortOptions = false,
    description = {
      "Races four whole programs, each on a map that starts empty.",
      "Count adds 1 to a random key. Toggle"
          + " removes a random key, or puts it if it was absent. Intern looks up a random key, and"
          + " numbers it if it is new. Orders in turn puts the next key, gets a recent one, and"
          + " removes a recent one."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash measure programs",
      "  tabhash measure programs --size 500K --shape snowflake --program count",
      "  TABHASH_OPTS=-Dtabhash.simd=false tabhash measure programs"
    })
final class ProgramsCommand extends Measurement {
  private static final List<Contender> USUAL =
      List.of(
          Contender.LINEAR,
          Contender.ADAPTIVE,
          Contender.LINEAR_AHEAD,
          Contender.HPPC_AHEAD,
          Contender.FASTUTIL,
          Contender.HPPC);

  private static final int MAX_EVENTS = Script.EVENTS_PER_KEY * KeyFile.MAX_KEYS;

  private static final String LEGEND =
      """
      Median ns per event. A ratio is the speed over the fastest peer's, taken within each round; the
      spread is its quartiles. An "ahead" contender first starts the cache misses of the next %d
      events: ours by prefetch, and HPPC by hand on its arrays. Neither counts as a peer.
      """
          .formatted(Script.LOOK_AHEAD);

  @Option(
      names = "--size",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "18000,2300000",
      description = "How many distinct keys. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  @Option(
      names = "--events",
      paramLabel = "N",
      converter = Count.class,
      description = "The fewest events. There are always three for each key. Default: 2^19.")
  private @Nullable Integer events;

  @Option(
      names = "--program",
      paramLabel = "NAME",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Program> programs = List.of(Program.values());

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description = "One of ${COMPLETION-CANDIDATES}. Default: random.")
  private KeyShape shape = KeyShape.RANDOM;

  @Mixin private final BaselineOption baseline = new BaselineOption();

  ProgramsCommand() {
    this(Rounds.of(5));
  }

  ProgramsCommand(Rounds usual) {
    super(usual);
  }

  @Override
  void measure() {
    List<Contender> contenders = baseline.join(contenders(USUAL));
    sizes.forEach(size -> check(size, contenders));
    Rounds rounds = turns();
    Subject.Factory maps = baseline.tables();
    var board = new Scoreboard(List.of("shape", "keys", "program"), "ns");
    long cells = (long) sorted(sizes).size() * sorted(programs).size();
    try (var progress = Progress.start("programs", cells)) {
      for (int size : sorted(sizes)) {
        var race = new ProgramRace(shape.keys(size, KeyPool.SEED), contenders, maps, rounds);
        race.warmUp();
        for (Program program : sorted(programs)) {
          progress.status(size + " " + program);
          board.add(List.of(shape, size, program), race.time(program), Map.of());
          progress.step();
        }
      }
    }
    board.print(LEGEND, format(), out());
  }

  private Rounds turns() {
    Rounds usual = rounds();
    if (events == null) {
      return usual;
    }
    if (events > MAX_EVENTS) {
      throw new InputException("--events is past the limit of " + MAX_EVENTS);
    }
    Platform.requireHeap(List.of(), events / Script.EVENTS_PER_KEY);
    return new Rounds(usual.count(), events, usual.warmUp());
  }

  private static void check(int size, List<Contender> contenders) {
    if (size > KeyFile.MAX_KEYS) {
      throw new InputException("--size is past the limit of " + KeyFile.MAX_KEYS + " keys");
    }
    Platform.requireHeap(contenders, size);
  }
}
