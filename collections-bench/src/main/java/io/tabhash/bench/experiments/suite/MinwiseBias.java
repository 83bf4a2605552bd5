package io.tabhash.bench.experiments.suite;

import static io.tabhash.bench.experiments.report.Words.percent;
import static io.tabhash.bench.experiments.report.Words.power;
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
import io.tabhash.bench.experiments.trials.Minwise;
import io.tabhash.hash.MixedTabulation;
import io.tabhash.hash.SimpleTabulation;
import io.tabhash.hash.TwistedTabulation;
import java.util.ArrayList;
import java.util.List;

/** Minwise bias against set size. */
final class MinwiseBias extends Experiment {
  private static final CodeSource SIMPLE =
      CodeSource.of(Scheme.SIMPLE.label(), SimpleTabulation::of);
  private static final CodeSource TWISTED =
      CodeSource.of("twisted tabulation", TwistedTabulation::of);
  private static final CodeSource MIXED = CodeSource.of("mixed tabulation", MixedTabulation::of);

  MinwiseBias() {
    super("minwise", "Minwise bias");
  }

  @Override
  List<Cell> plan(Settings settings) {
    List<Cell> cells = new ArrayList<>();
    for (int characters : new int[] {4, 8}) {
      for (int bits = 2; bits <= settings.keyBits() - 4; bits += 2) {
        Keys keys =
            Keys.cube(bits, characters).named("hypercubes over " + characters + " characters");
        int runs = (int) Math.min(50_000, (256L << settings.keyBits()) >> bits);
        for (CodeSource source : List.of(SIMPLE, TWISTED, MIXED, TrulyRandom.HASH)) {
          cells.add(cell(source, keys, settings.runs(runs)));
        }
      }
    }
    return cells;
  }

  private static Cell cell(CodeSource source, Keys keys, int runs) {
    var point = new Point("minwise bias", keys.name(), "n", keys.size());
    return new Cell(
        source.label() + ", " + keys.size() + " keys, " + keys.name(),
        runs,
        () -> trial(source, keys),
        samples -> List.of(point.row(source.label(), Estimate.mean(samples.outcome(0)))));
  }

  private static Cell.Trial trial(CodeSource source, Keys keys) {
    long[] codes = new long[keys.size()];
    return seed -> {
      source.fill(keys, seed, codes);
      return new double[] {Minwise.bias(codes)};
    };
  }

  @Override
  public List<Figure> figures(Rows rows) {
    return List.of(
        new Figure(
            "minwise",
            sentence(
                """
                A query key should hash below all n keys of a set with probability 1/(n + 1); the bias is the
                relative excess. The query has a character that the set lacks, so its code is independent, and
                the probability is the mean of the set's smallest code.
                """),
            sentence(
                """
                The bias of simple tabulation is O(log^2 n / n^(1/c)) for c characters: it vanishes for large
                sets, and slowly when c is large. Twisted and mixed tabulation are later work.
                """),
            sentence(
                """
                The largest bias is %s for simple tabulation, %s for twisted and %s for mixed. A truly random hash
                shows up to %s, from sampling alone.
                """,
                largest(rows.of(SIMPLE)),
                largest(rows.of(TWISTED)),
                largest(rows.of(MIXED)),
                largest(rows.of(TrulyRandom.HASH))),
            new LineChart(
                "Minwise bias",
                Axis.powersOfTwo("set size, n"),
                Axis.linear("relative bias, with 95% interval"),
                rows),
            Pivot.byScheme(rows)));
  }

  private static String largest(Rows rows) {
    Row row = rows.max(candidate -> Math.abs(candidate.value()));
    return percent(row.value()) + " (n = " + power(row.x()) + ")";
  }
}
