package io.tabhash.bench.compare;

import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Fill;
import io.tabhash.bench.race.Footprint;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Lineup;
import io.tabhash.bench.race.Race;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Scoreboard;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Standings;
import io.tabhash.bench.race.Workload;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Everything that {@code compare} measures, on one set of keys after another. */
final class Comparison {
  /** The workloads, the fill, its worst put, and the memory. */
  static final int STEPS = Workload.values().length + 3;

  /** From this size on a fill takes so long that it gets fewer rounds. */
  private static final int LARGE = 100_000;

  private static final int LARGE_FILLS = 3;
  private static final String LEGEND =
      """
      Less is better. A ratio above 1 means that our map is that many times as fast as the fastest
      peer. Fills start from empty; all else runs on maps that were told their size in advance.
      """;

  private final Scoreboard board =
      new Scoreboard(List.of("keys", "entries", "measure", "unit"), "value", false);
  private final Rounds rounds;
  private final Progress progress;

  Comparison(Rounds rounds, Progress progress) {
    this.rounds = rounds;
    this.progress = progress;
  }

  void run(String keys, KeyPool pool) {
    var section = new Section(keys, pool);
    section.fill();
    List<Footprint> footprints = section.weigh();
    section.race();
    section.addBytes("heap", footprints, Footprint::heap);
    section.addBytes("off-heap", footprints, Footprint::offHeap);
  }

  void print(Format format, PrintWriter out) {
    board.print(LEGEND, format, out);
  }

  private static String label(Workload workload) {
    return switch (workload) {
      case CHAINED -> "chained hit";
      case ADD -> "single add";
      case GET_ALL -> "batch lookup";
      case ADD_ALL -> "counting";
      case HIT, MISS, CHURN -> workload.toString();
    };
  }

  /** The rows of one set of keys. */
  private final class Section {
    private final String keys;
    private final KeyPool pool;

    Section(String keys, KeyPool pool) {
      this.keys = keys;
      this.pool = pool;
    }

    void fill() {
      progress.status(keys + " fill");
      var fill =
          new Fill(
              pool, Contender.USUAL, pool.size() < LARGE ? rounds : rounds.atMost(LARGE_FILLS));
      add("fill", "ns", fill.time());
      add("worst put", "us", fill.worstPuts(new EnumMap<>(Contender.class)).times(1e-3));
    }

    /** Comes before the race, since churn changes the pool's keys. */
    List<Footprint> weigh() {
      progress.status(keys + " memory");
      List<Footprint> all = Contender.USUAL.stream().map(c -> Footprint.of(c, pool)).toList();
      progress.step();
      return all;
    }

    void race() {
      var lineup = new Lineup(pool, Contender.USUAL, Sizing.forEntries(pool.size()));
      try (var race = new Race(rounds, List.of(lineup))) {
        for (Workload workload : Workload.values()) {
          progress.status(keys + " " + label(workload));
          add(label(workload), "ns", race.run(workload, Block.LENGTH).get(0));
        }
      }
    }

    void addBytes(String measure, List<Footprint> footprints, ToDoubleFunction<Footprint> part) {
      List<Samples> bytes =
          footprints.stream().map(f -> new Samples(part.applyAsDouble(f))).toList();
      board.addUnrated(labels(measure, "B/entry"), new Standings(Contender.USUAL, bytes));
    }

    private void add(String measure, String unit, Standings standings) {
      board.add(labels(measure, unit), standings, Map.of());
      progress.step();
    }

    private List<?> labels(String measure, String unit) {
      return List.of(keys, pool.size(), measure, unit);
    }
  }
}
