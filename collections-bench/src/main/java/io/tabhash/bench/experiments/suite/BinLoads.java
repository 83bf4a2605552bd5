package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.estimate;
import static io.tabhash.bench.experiments.report.Words.power;
import static io.tabhash.bench.experiments.report.Words.sentence;
import static java.util.stream.Collectors.joining;

import io.tabhash.bench.experiments.report.Axis;
import io.tabhash.bench.experiments.report.Figure;
import io.tabhash.bench.experiments.report.LineChart;
import io.tabhash.bench.experiments.report.Pivot;
import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Rows;
import io.tabhash.bench.experiments.schemes.CodeSource;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;
import io.tabhash.bench.experiments.schemes.TrulyRandom;
import io.tabhash.bench.experiments.trials.Bins;
import java.util.ArrayList;
import java.util.List;

/** Balls in bins: the tail of a load, the longest chain, and the maximum load with two choices. */
final class BinLoads extends Experiment {
  private static final String CHAIN = "longest chain";
  private static final String TWO_CHOICES = "maximum load with two choices";
  private static final List<CodeSource> SOURCES =
      List.of(Scheme.SIMPLE, Scheme.TABLE_HASH, Scheme.UNIVERSAL, TrulyRandom.HASH);

  BinLoads() {
    super("bins", "Bin loads");
  }

  @Override
  List<Cell> plan(Settings settings) {
    List<Cell> cells = new ArrayList<>();
    for (Keys keys : List.of(Keys.interval(settings.keys()), Keys.cube(settings.keyBits(), 4))) {
      SOURCES.forEach(source -> cells.add(Tail.cell(source, keys, settings.runs(400))));
    }
    for (int bits = 8; bits <= settings.keyBits(); bits += 2) {
      Keys keys = Keys.cube(bits, 4).named("hypercubes over 4 characters");
      SOURCES.forEach(source -> cells.add(maxima(source, keys, settings.runs(100))));
    }
    return cells;
  }

  private static Cell maxima(CodeSource source, Keys keys, int runs) {
    var chain = new Point(CHAIN, keys.name(), "n", keys.size());
    var choices = new Point(TWO_CHOICES, keys.name(), "n", keys.size());
    return new Cell(
        source.label() + ", " + keys.size() + " keys",
        runs,
        () -> fullestBins(source, keys),
        samples ->
            List.of(
                chain.row(source.label(), Estimate.meanAndExtremes(samples.outcome(0))),
                choices.row(source.label(), Estimate.meanAndExtremes(samples.outcome(1)))));
  }

  private static Cell.Trial fullestBins(CodeSource source, Keys keys) {
    var bins = new Bins(Integer.numberOfTrailingZeros(keys.size()));
    long[] first = new long[keys.size()];
    long[] second = new long[keys.size()];
    return seed -> {
      source.fill(keys, seed, first);
      source.fill(keys, ~seed, second);
      return new double[] {
        bins.throwAll(first).maxLoad(), bins.throwWithChoice(first, second).maxLoad()
      };
    };
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(
        tail(rows.measure(Tail.MEASURE)),
        maximum(
            "bins-chain",
            "n keys in n bins. Dots are means, and bars reach from the best seed to the worst.",
            "No bin gets more than O(log n / log log n) keys, with high probability.",
            rows.measure(CHAIN)),
        maximum(
            "bins-two-choices",
            "Each key goes to the lighter of two bins, picked by two independent functions.",
            "The maximum load is O(log log n) in expectation.",
            rows.measure(TWO_CHOICES)));
  }

  private static Figure tail(Rows rows) {
    return new Figure(
        "bins-tail",
        "2^20 keys in 2^18 bins, pooled over the bins and the seeds. A load that never occurred has no dot.",
        sentence(
            """
            The tail falls like Chernoff's bound for a truly random hash, but with a smaller constant in the
            exponent, and only down to a floor that is polynomial in the number of bins.
            """),
        Tail.finding(rows),
        Tail.chart("The tail of a bin's load", rows),
        Pivot.byScheme(rows));
  }

  private static Figure maximum(String name, String setup, String claim, Rows rows) {
    String measure = rows.first().measure();
    double n = rows.last().x();
    String means =
        rows.at(n).list().stream()
            .map(row -> row.scheme() + " " + estimate(row.estimate()))
            .collect(joining("; "));
    return new Figure(
        name,
        setup,
        claim,
        sentence("The %s at n = %s: %s.", measure, power(n), means),
        new LineChart(
            "The " + measure,
            Axis.powersOfTwo("keys and bins, n"),
            Axis.log("keys in the fullest bin"),
            rows),
        Pivot.byScheme(rows));
  }
}
