package io.tabhash.bench.compare;

import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Fill;
import io.tabhash.bench.race.Footprint;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Lineup;
import io.tabhash.bench.race.Program;
import io.tabhash.bench.race.ProgramRace;
import io.tabhash.bench.race.Race;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Standings;
import io.tabhash.bench.race.Workload;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Measures everything that {@code compare} reports on one set of keys. */
final class Comparison {
  static final int STEPS = Measure.values().length;

  /** From this size on a fill or a program takes so long that it gets fewer rounds. */
  private static final int LARGE = 100_000;

  private static final int LARGE_FILLS = 3;

  private final KeySet keys;
  private final KeyPool pool;
  private final Rounds rounds;
  private final Progress progress;
  private final Map<Measure, Standings> rows = new EnumMap<>(Measure.class);

  Comparison(KeySet keys, Rounds rounds, Progress progress) {
    this.keys = keys;
    this.pool = keys.pool().get();
    this.rounds = rounds;
    this.progress = progress;
  }

  Result run() {
    runPrograms();
    fill();
    weigh();
    race();
    return new Result(keys, rows);
  }

  private Rounds roundsFromEmpty() {
    return pool.size() < LARGE ? rounds : rounds.atMost(LARGE_FILLS);
  }

  private void runPrograms() {
    var race =
        new ProgramRace(pool.present(), Contender.USUAL, Contender::create, roundsFromEmpty());
    race.warmUp();
    for (Program program : Program.values()) {
      measure(Measure.of(program), () -> race.time(program));
    }
  }

  private void fill() {
    var fill = new Fill(pool, Contender.USUAL, roundsFromEmpty());
    measure(Measure.FILL, fill::time);
    measure(Measure.WORST_PUT, () -> fill.worstPuts(new EnumMap<>(Contender.class)).times(1e-3));
  }

  /** Comes before the race, since churn changes the pool's keys. */
  private void weigh() {
    List<Footprint> all = Contender.USUAL.stream().map(c -> Footprint.of(c, pool)).toList();
    measure(Measure.HEAP, () -> bytes(all, Footprint::heap));
    measure(Measure.OFF_HEAP, () -> bytes(all, Footprint::offHeap));
  }

  private void race() {
    var lineup = new Lineup(pool, Contender.USUAL, Sizing.forEntries(pool.size()));
    try (var race = new Race(rounds, List.of(lineup))) {
      for (Workload workload : Workload.values()) {
        measure(Measure.of(workload), () -> race.run(workload, Block.LENGTH).get(0));
      }
    }
  }

  private void measure(Measure measure, Supplier<Standings> figures) {
    progress.status(measure.phrase);
    rows.put(measure, figures.get());
    progress.step();
  }

  private static Standings bytes(List<Footprint> footprints, ToDoubleFunction<Footprint> part) {
    return new Standings(
        Contender.USUAL, footprints.stream().map(f -> new Samples(part.applyAsDouble(f))).toList());
  }
}
