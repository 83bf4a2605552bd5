package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.number;
import static io.tabhash.bench.experiments.report.Words.percent;
import static io.tabhash.bench.experiments.report.Words.power;
import static io.tabhash.bench.experiments.report.Words.sentence;
import static java.util.stream.Collectors.joining;

import io.tabhash.bench.experiments.report.Axis;
import io.tabhash.bench.experiments.report.DotChart;
import io.tabhash.bench.experiments.report.Figure;
import io.tabhash.bench.experiments.report.LineChart;
import io.tabhash.bench.experiments.report.Pivot;
import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import io.tabhash.bench.experiments.schemes.CodeSource;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;
import io.tabhash.bench.experiments.schemes.TrulyRandom;
import io.tabhash.bench.experiments.trials.ClassicCuckoo;
import io.tabhash.hash.SimpleTabulation;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How often classic cuckoo hashing fails on the key sets that are hardest for simple tabulation.
 */
final class Cuckoo extends Experiment {
  private static final String SUCCESS = "success rate";
  private static final String PAPERS = "paper, 100,000 runs";
  private static final String FAILURE = "failure rate";
  private static final String CUBE_ROOT = "n^(-1/3)";
  private static final CodeSource PAIRED =
      CodeSource.of(Scheme.SIMPLE.label(), SimpleTabulation::of);

  Cuckoo() {
    super("cuckoo", "Cuckoo hashing");
  }

  @Override
  List<Cell> plan(Settings settings) {
    List<Cell> cells = new ArrayList<>();
    cells.add(successes(Keys.cube(settings.keyBits(), 4), settings.runs(8_000), 0.994));
    cells.add(successes(Keys.cube(settings.keyBits() + 4, 8), settings.runs(500), 0.971));
    for (int bits = 6; bits < settings.keyBits(); bits += 3) {
      Keys cube = Keys.cube(bits, 3);
      int runs = (int) Math.min(100_000, (4_000L << settings.keyBits()) >> bits);
      cells.add(failures(PAIRED, cube, settings.runs(runs)));
      if (bits <= 12) { // beyond, it fails too rarely to count
        cells.add(failures(TrulyRandom.HASH, cube, settings.runs(runs)));
      }
    }
    return cells;
  }

  private static Cell successes(Keys keys, int runs, double papers) {
    return new Cell(
        keys.name(),
        runs,
        () -> build(PAIRED, keys),
        samples ->
            List.of(
                new Row(SUCCESS, keys.name(), PAIRED.label(), Estimate.rate(samples.outcome(0))),
                new Row(PAPERS, keys.name(), PAIRED.label(), Estimate.quoted(papers))));
  }

  private static Cell failures(CodeSource source, Keys keys, int runs) {
    var point = new Point(FAILURE, "cubes over 3 characters", "n", keys.size());
    return new Cell(
        source.label() + ", " + keys.name(),
        runs,
        () -> build(source, keys),
        samples ->
            List.of(
                point.row(source.label(), Estimate.rate(samples.outcome(1))),
                point.row(CUBE_ROOT, Estimate.formula(1 / StrictMath.cbrt(keys.size())))));
  }

  /** The outcomes are success and failure. Each table has two slots for every key. */
  private static Cell.Trial build(CodeSource source, Keys keys) {
    var tables = new ClassicCuckoo(Integer.numberOfTrailingZeros(2 * keys.size()));
    long[] codes = new long[keys.size()];
    return seed -> {
      source.fill(keys, seed, codes);
      return tables.places(codes) ? new double[] {1, 0} : new double[] {0, 1};
    };
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(
        hypercubes(rows.where(row -> !row.measure().equals(FAILURE))),
        cubes(rows.measure(FAILURE)));
  }

  private static Figure hypercubes(Rows rows) {
    return new Figure(
        "cuckoo-success",
        sentence(
            """
            Two tables of 2n slots each, one key to a slot. That is the smallest power of two above n, and the
            size in the paper's lower bound; its experiment gives none. The halves of one 64-bit code pick a
            key's two slots.
            """),
        "Of 100,000 runs, 99.4% placed all 2^20 keys of [32]^4, and 97.1% all 2^24 keys of [8]^8.",
        rows.measure(SUCCESS).list().stream().map(Cuckoo::successRate).collect(joining(" ")),
        new DotChart(
            "Runs that placed every key", Axis.linear("share of runs, with 95% interval"), rows),
        new Pivot(rows, Row::keys, Row::measure));
  }

  private static String successRate(Row row) {
    Estimate rate = row.estimate();
    return sentence(
        "On %s, %s of %s runs succeeded (95%% interval: %s to %s).",
        row.keys(),
        percent(rate.value()),
        number(rate.runs()),
        percent(rate.low()),
        percent(rate.high()));
  }

  private static Figure cubes(Rows rows) {
    Rows simple = rows.of(PAIRED);
    return new Figure(
        "cuckoo-failures",
        "The paper's hard instance, a cube of n keys over three characters. A rate of zero has no dot.",
        sentence(
            """
            Simple tabulation fails with probability O(1/∛n) on any set, and Ω(1/∛n) on this one. A truly
            random hash fails with probability Θ(1/n).
            """),
        sentence(
            "Failures go from %s at n = %s to %s at n = %s. %s",
            percent(simple.first().value()),
            power(simple.first().x()),
            percent(simple.last().value()),
            power(simple.last().x()),
            slope(simple)),
        new LineChart(
            "Failed builds on the cube",
            Axis.powersOfTwo("keys, n"),
            Axis.log("share of runs that fail"),
            rows),
        Pivot.byScheme(rows));
  }

  private static String slope(Rows rates) {
    var fit = new SimpleRegression();
    rates
        .where(row -> row.value() > 0)
        .list()
        .forEach(row -> fit.addData(Math.log(row.x()), Math.log(row.value())));
    return Double.isNaN(fit.getSlope())
        ? "Too few runs failed to fit an exponent."
        : "The exponent of n that fits best is " + number(fit.getSlope()) + ", against -1/3.";
  }
}
