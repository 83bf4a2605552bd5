package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.number;
import static io.tabhash.bench.experiments.report.Words.sentence;

import io.tabhash.bench.experiments.report.Axis;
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
import io.tabhash.bench.experiments.trials.Bins;
import io.tabhash.bench.experiments.trials.Theory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The fourth moment of a fixed bin and of a query's bin, as ratios to a truly random hash. */
final class FourthMoments extends Experiment {
  private static final String FIXED = "a fixed bin";
  private static final String QUERY = "the query's bin";
  private static final int KEY_BITS = 12;
  private static final int[] BIN_BITS = {2, 4, 6, 8, 10, 12};

  FourthMoments() {
    super("moments", "Fourth moments");
  }

  @Override
  List<Cell> plan(Settings settings) {
    Keys keys = Keys.cube(KEY_BITS, 4);
    int runs = settings.runs(settings.keys() / 16);
    return Stream.of(Scheme.SIMPLE, Scheme.TABLE_HASH, Scheme.TWO_INDEPENDENT, TrulyRandom.HASH)
        .map(source -> cell(source, keys, runs))
        .toList();
  }

  private static Cell cell(CodeSource source, Keys keys, int runs) {
    return new Cell(
        source.label(), runs, () -> trial(source, keys), samples -> rows(source, keys, samples));
  }

  /** For each number of bins, the ratio of the fixed bin and then that of the query's. */
  private static Cell.Trial trial(CodeSource source, Keys keys) {
    List<Bins> tables = Arrays.stream(BIN_BITS).mapToObj(Bins::new).toList();
    int n = keys.size();
    long[] codes = new long[n];
    return seed -> {
      source.fill(keys, seed, codes);
      double[] ratios = new double[2 * BIN_BITS.length];
      for (int i = 0; i < BIN_BITS.length; i++) {
        Bins bins = tables.get(i).throwAll(codes);
        ratios[2 * i] = bins.fixedBinMoment(n) / Theory.fourthMoment(n, 1 << BIN_BITS[i]);
        ratios[2 * i + 1] = bins.queryBinMoment(n) / Theory.fourthMoment(n - 1, 1 << BIN_BITS[i]);
      }
      return ratios;
    };
  }

  private static List<Row> rows(CodeSource source, Keys keys, Cell.Samples samples) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 2 * BIN_BITS.length; i++) {
      var point = new Point(i % 2 == 0 ? FIXED : QUERY, keys.name(), "bins", 1 << BIN_BITS[i / 2]);
      rows.add(point.row(source.label(), Estimate.mean(samples.outcome(i)).notBelowZero()));
    }
    return rows;
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(
        figure(
            "moments-fixed",
            sentence(
                """
                The fourth central moment of a bin's load, pooled over the bins, as a ratio to its exact value
                for a truly random hash. Rare seeds carry much of a high ratio, so its interval is rough.
                """),
            "With m bins and c characters, the ratio is 1 + O(4ᶜ / m).",
            rows.measure(FIXED)),
        figure(
            "moments-query",
            "The same for the other keys in the bin of a query key. Each key is the query in turn.",
            "The ratio is bounded by a constant: at most 2, apart from the term in 4ᶜ / m.",
            rows.measure(QUERY)));
  }

  private static Figure figure(String name, String setup, String claim, Rows rows) {
    Rows simple = rows.of(Scheme.SIMPLE);
    return new Figure(
        name,
        setup,
        claim,
        sentence(
            """
            For simple tabulation the ratio is %s with %s bins, and %s with %s. With that many, it is %s for the
            tables' hash, and %s for 2-indep-mult-shift.
            """,
            number(simple.first().value()),
            number(simple.first().x()),
            number(simple.last().value()),
            number(simple.last().x()),
            number(rows.of(Scheme.TABLE_HASH).last().value()),
            number(rows.of(Scheme.TWO_INDEPENDENT).last().value())),
        new LineChart(
            "The fourth moment of " + rows.first().measure(),
            Axis.powersOfTwo("bins, m"),
            Axis.log("ratio to a truly random hash"),
            rows),
        Pivot.byScheme(rows));
  }
}
