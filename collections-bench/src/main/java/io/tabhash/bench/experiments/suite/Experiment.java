package io.tabhash.bench.experiments.suite;

import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.experiments.report.Figure;
import io.tabhash.bench.experiments.results.Results;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.results.Rows;
import java.util.List;
import java.util.Locale;

/** One experiment: the cells that it runs, and the figures that it makes of their results. */
public abstract class Experiment {
  private final String name;
  private final String title;

  Experiment(String name, String title) {
    this.name = name;
    this.title = title;
  }

  /** {@return every experiment, in the order of the report} */
  public static List<Experiment> all() {
    return List.of(
        new HashTime(),
        new ProbingTime(),
        new Probing(),
        new Cuckoo(),
        new BinLoads(),
        new MinwiseBias(),
        new FourthMoments(),
        new Generators());
  }

  /** {@return the name on the command line, and of the CSV file} */
  public final String name() {
    return name;
  }

  /** {@return the heading in the report} */
  public final String title() {
    return title;
  }

  /** Runs the experiment, and shows its progress. */
  public final Results run(Settings settings) {
    List<Cell> cells = plan(settings);
    try (var progress = Progress.start(name, cells.stream().mapToLong(Cell::runs).sum())) {
      var runner = new Runner(settings.seed() + name.hashCode(), progress);
      List<Row> rows = isTimed() ? runner.inTurns(cells) : runner.inParallel(cells);
      String size = settings.quick() ? "quick run" : "full run";
      String origin = size + ", seed " + settings.seed() + (isTimed() ? ", " + machine() : "");
      // Several cells may each give the same row of a formula.
      return new Results(new Rows(rows.stream().distinct().toList()), origin);
    }
  }

  /** {@return the figures for the rows of an earlier run} */
  public abstract List<Figure> figures(Rows rows);

  abstract List<Cell> plan(Settings settings);

  boolean isTimed() {
    return false;
  }

  private static String machine() {
    return String.format(
        Locale.ROOT,
        "JDK %s on %s %s, %d cores",
        Runtime.version().feature(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
  }
}
