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
import io.tabhash.bench.experiments.trials.Hashing;
import io.tabhash.bench.experiments.trials.HashingLoops;
import io.tabhash.bench.jit.OwnCallSites;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Time per hash for each scheme, beside the paper's first table. */
final class HashTime extends Experiment {
  private static final String INDEPENDENT = "independent keys";
  private static final String CHAINED = "chained keys";
  private static final int KEY_BITS = 10;
  private static final int ROUNDS = 200;

  HashTime() {
    super("hash-time", "Time per hash");
  }

  @Override
  boolean isTimed() {
    return true;
  }

  @Override
  List<Cell> plan(Settings settings) {
    List<Cell> cells = new ArrayList<>();
    for (int width : new int[] {32, 64}) {
      Keys keys = Keys.random(KEY_BITS, width, settings.seed()).named(width + "-bit keys");
      for (Scheme scheme : Scheme.values()) {
        cells.add(
            new Cell(
                scheme.label() + ", " + keys.name(),
                settings.runs(ROUNDS),
                () -> new Timer(scheme, keys, settings.keys() / keys.size() / 2),
                samples -> rows(scheme, keys, samples)));
      }
    }
    return cells;
  }

  private static List<Row> rows(Scheme scheme, Keys keys, Cell.Samples samples) {
    List<Row> rows = new ArrayList<>();
    rows.add(
        new Row(INDEPENDENT, keys.name(), scheme.label(), Estimate.quartiles(samples.outcome(0))));
    rows.add(new Row(CHAINED, keys.name(), scheme.label(), Estimate.quartiles(samples.outcome(1))));
    rows.addAll(Paper.hashTimes(scheme, keys));
    return rows;
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(
        new Figure(
            "hash-time",
            sentence(
                """
                Random keys in the first-level cache. Independent keys overlap in the processor, and the
                JIT may vectorise the loop. A chained key waits for the code before it, at the price of a
                rotation and an xor. A truly random hash has no formula to time.
                """),
            sentence(
                """
                Simple tabulation is competitive with 2-indep-mult-shift (at most twice its time), and
                at least twice as fast as the 5-independent schemes.
                """),
            finding(rows, "32-bit keys") + " " + finding(rows, "64-bit keys"),
            new DotChart("Time per hash", Axis.log("nanoseconds per hash"), rows),
            new Pivot(rows, row -> row.keys() + ", " + row.scheme(), Row::measure)));
  }

  private static String finding(Rows rows, String keys) {
    Rows times = rows.measure(INDEPENDENT).keys(keys);
    double simple = times.value(Scheme.SIMPLE);
    return sentence(
        """
        On independent %s it takes %s ns: %s times the time of 2-indep-mult-shift, %s of
        5-indep-TZ-table's and %s of the polynomial's.
        """,
        keys,
        number(simple),
        number(simple / times.value(Scheme.TWO_INDEPENDENT)),
        number(simple / times.value(Scheme.THORUP_ZHANG)),
        number(simple / times.value(Scheme.MERSENNE)));
  }

  private static final class Timer implements Cell.Trial {
    private final Hashing loops = new OwnCallSites<>(Hashing.class, HashingLoops.class).create();
    private final Scheme scheme;
    private final Keys keys;
    private final int passes;

    Timer(Scheme scheme, Keys keys, int passes) {
      this.scheme = scheme;
      this.keys = keys;
      this.passes = passes;
    }

    /** The digest is an outcome only so that the work is needed. */
    @Override
    public double[] run(long seed) {
      LongUnaryOperator hash = scheme.draw(keys.width(), seed);
      long digest = 0;
      long start = System.nanoTime();
      for (int pass = 0; pass < passes; pass++) {
        digest += loops.independent(hash, keys.values());
      }
      long middle = System.nanoTime();
      for (int pass = 0; pass < passes; pass++) {
        digest += loops.chained(hash, keys.values());
      }
      long end = System.nanoTime();
      double hashes = (double) passes * keys.size();
      return new double[] {(middle - start) / hashes, (end - middle) / hashes, (double) digest};
    }
  }
}
