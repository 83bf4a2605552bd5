package io.tabhash.bench.experiments.suite;

import io.tabhash.bench.experiments.results.Row;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One scheme on one key set, run with many seeds.
 *
 * @param label unique in its experiment; the seeds of the runs derive from it
 * @param trials gives each thread a trial with scratch space of its own
 */
record Cell(String label, int runs, Supplier<Trial> trials, Function<Samples, List<Row>> summary) {
  /** One run, which yields the same number of outcomes for every seed. */
  @FunctionalInterface
  interface Trial {
    double[] run(long seed);
  }

  /** The outcomes of all the runs, in the order of their seeds. */
  static final class Samples {
    private final double[][] byRun;

    Samples(double[][] byRun) {
      this.byRun = byRun;
    }

    double[] outcome(int index) {
      return Arrays.stream(byRun).mapToDouble(outcomes -> outcomes[index]).toArray();
    }
  }
}
