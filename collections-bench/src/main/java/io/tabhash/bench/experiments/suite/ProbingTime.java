package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.number;
import static io.tabhash.bench.experiments.report.Words.sentence;

import io.tabhash.bench.experiments.report.Axis;
import io.tabhash.bench.experiments.report.DotChart;
import io.tabhash.bench.experiments.report.Figure;
import io.tabhash.bench.experiments.report.Pivot;
import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;
import io.tabhash.bench.experiments.trials.ProbingTable;
import io.tabhash.bench.experiments.trials.Updates;
import io.tabhash.bench.jit.OwnCallSites;
import java.util.ArrayList;
import java.util.List;

/** Time per update in linear probing, beside the paper's second table. */
final class ProbingTime extends Experiment {
  private static final String TIME = "time per update";
  private static final int CYCLES_PER_CALL = 256;

  ProbingTime() {
    super("probing-time", "Linear probing: time per update");
  }

  @Override
  boolean isTimed() {
    return true;
  }

  @Override
  List<Cell> plan(Settings settings) {
    long[] slots = new long[2 * settings.keys()];
    List<Cell> cells = new ArrayList<>();
    for (Keys keys : Probing.keySets(settings)) {
      for (Scheme scheme : Scheme.values()) {
        cells.add(
            new Cell(
                scheme.label() + ", " + keys.name(),
                settings.runs(Probing.SEEDS),
                () -> timer(settings, scheme, keys, slots),
                samples -> rows(scheme, keys, samples)));
      }
    }
    return cells;
  }

  private static Cell.Trial timer(Settings settings, Scheme scheme, Keys keys, long[] slots) {
    var tables = new OwnCallSites<>(Updates.class, ProbingTable.class);
    int shift = scheme.shift(settings.keyBits() + 1);
    int calls = Math.max(1, keys.size() / 32 / CYCLES_PER_CALL);
    return seed -> {
      Updates table = tables.create(slots, scheme.draw(keys.width(), seed), shift);
      table.load(keys.values(), settings.residentKeys());
      long start = System.nanoTime();
      for (int call = 0; call < calls; call++) {
        table.cycle(CYCLES_PER_CALL);
      }
      return new double[] {(System.nanoTime() - start) / (2.0 * calls * CYCLES_PER_CALL)};
    };
  }

  private static List<Row> rows(Scheme scheme, Keys keys, Cell.Samples samples) {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row(TIME, keys.name(), scheme.label(), Estimate.spread(samples.outcome(0))));
    rows.addAll(Paper.updateTimes(scheme, keys));
    return rows;
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(
        new Figure(
            "probing-time",
            sentence(
                """
                As in the paper's table, a million of the 2^20 keys are in 2^21 slots at a time. Each run
                draws a hash function, fills the table and times 2^15 cycles. A slot takes 8 bytes here, to
                fit the Snowflake ids. Bars reach from the fastest seed to the slowest.
                """),
            sentence(
                """
                On random keys simple tabulation is level with the multiplication schemes, and about a
                fifth faster than the fastest 5-independent one. On structured keys, multiplication
                sometimes takes far longer.
                """),
            finding(rows.measure(TIME)),
            new DotChart("Time per update", Axis.log("nanoseconds per update"), rows),
            new Pivot(
                rows,
                Row::scheme,
                row -> row.measure().equals(TIME) ? row.keys() : row.measure())));
  }

  private static String finding(Rows times) {
    Rows random = times.keys(Keys.RANDOM);
    return sentence(
        """
        On random keys an update takes %s ns with simple tabulation, %s with univ-mult-shift and %s with
        5-indep-TZ-table. Over all key sets, the slowest run took %s ns with simple tabulation, and %s
        with a multiplication scheme.
        """,
        number(random.value(Scheme.SIMPLE)),
        number(random.value(Scheme.UNIVERSAL)),
        number(random.value(Scheme.THORUP_ZHANG)),
        number(times.of(Scheme.SIMPLE).highest()),
        number(times.of(Scheme.UNIVERSAL, Scheme.TWO_INDEPENDENT).highest()));
  }
}
