package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.number;
import static io.tabhash.bench.experiments.report.Words.sentence;
import static java.util.stream.Collectors.joining;

import io.tabhash.bench.experiments.report.Axis;
import io.tabhash.bench.experiments.report.Chart;
import io.tabhash.bench.experiments.report.LineChart;
import io.tabhash.bench.experiments.results.Estimate;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import io.tabhash.bench.experiments.schemes.CodeSource;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.trials.Bins;
import io.tabhash.bench.experiments.trials.Theory;
import java.util.ArrayList;
import java.util.List;

/** The tail of the load of a bin that expects four keys, beside Chernoff's bound. */
final class Tail {
  static final String MEASURE = "share of bins with load at least k";

  private static final String CHERNOFF = "Chernoff bound";
  private static final int MEAN = 4;
  private static final int FAR = 16;
  private static final int LIMIT = 22;

  private Tail() {}

  static Cell cell(CodeSource source, Keys keys, int runs) {
    return new Cell(
        source.label() + ", " + keys.name(),
        runs,
        () -> trial(source, keys),
        samples -> rows(source, keys, samples));
  }

  static Chart chart(String title, Rows rows) {
    return new LineChart(
        title, Axis.linear("load k; the mean is " + MEAN), Axis.log(MEASURE), rows);
  }

  /** For each key set, how often each scheme reaches four times the mean. */
  static String finding(Rows rows) {
    Rows far = rows.at(FAR);
    Rows measured = far.where(row -> !row.estimate().isReference());
    return sentence(
        "The bound for a load of %s or more is %s. %s",
        FAR,
        number(far.scheme(CHERNOFF).first().value()),
        measured.labels(Row::keys).stream()
            .map(keys -> "Measured on " + keys + ": " + shares(measured.keys(keys)) + ".")
            .collect(joining(" ")));
  }

  private static String shares(Rows rows) {
    return rows.list().stream()
        .map(row -> row.scheme() + " " + number(row.value()))
        .collect(joining("; "));
  }

  private static Cell.Trial trial(CodeSource source, Keys keys) {
    var bins = new Bins(Integer.numberOfTrailingZeros(keys.size() / MEAN));
    long[] codes = new long[keys.size()];
    return seed -> {
      source.fill(keys, seed, codes);
      return bins.throwAll(codes).tail(LIMIT);
    };
  }

  private static List<Row> rows(CodeSource source, Keys keys, Cell.Samples samples) {
    List<Row> rows = new ArrayList<>();
    for (int k = MEAN; k <= LIMIT; k += 2) {
      var point = new Point(MEASURE, keys.name(), "k", k);
      rows.add(point.row(source.label(), Estimate.mean(samples.outcome(k)).notBelowZero()));
      rows.add(point.row(CHERNOFF, Estimate.formula(Theory.chernoffTail(MEAN, k))));
    }
    return rows;
  }
}
