package io.tabhash.bench.sketch;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.sketch.HashFamily;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tabhash accuracy}: the sketches' errors over many seeds. */
@Command(
    name = "accuracy",
    sortOptions = false,
    description = {
      "Measures the sketches' accuracy over many seeds.",
      "For each key shape it prints the count's relative standard error, how often the bounds at"
          + " three confidences hold the true count, and the bias of both Jaccard estimates. A z is"
          + " that bias in standard errors: between -3 and 3, chance explains it. The defaults take"
          + " a few minutes, and every run prints the same."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash accuracy --shape snowflake --seeds 200",
      "  tabhash accuracy --size 8 --k 4"
    })
public final class AccuracyCommand implements Runnable {
  @Option(
      names = "--shape",
      split = ",",
      paramLabel = "SHAPE",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<KeyShape> shapes = List.of(KeyShape.values());

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      description = "Distinct keys, from 3 to 2^26. Default: ${DEFAULT-VALUE}.")
  private int size = 1 << 20;

  @Option(
      names = "--k",
      paramLabel = "N",
      description = "The sketches' k, up to 2^20. Default: ${DEFAULT-VALUE}.")
  private int k = 4096;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Seeds for each shape, from 2 to 2^20. Default: ${DEFAULT-VALUE}.")
  private int seeds = 2000;

  @Option(
      names = "--family",
      paramLabel = "HASH",
      description = "simple, twisted or mixed. Default: mixed.")
  private HashFamily family = HashFamily.MIXED;

  @Mixin private FormatOption format;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    checkRange("--size", size, 3, 1 << 26);
    checkRange("--k", k, 1, 1 << 20);
    checkRange("--seeds", seeds, 2, 1 << 20);
    var table =
        new Table(
            "shape",
            "count RSE %",
            "in 68 %",
            "in 95 %",
            "in 99 %",
            "bottom-k bias",
            "bottom-k z",
            "MinHash bias",
            "MinHash z");
    try (var progress = Progress.start("accuracy", (long) shapes.size() * seeds)) {
      shapes.forEach(shape -> addRow(table, shape, trials(shape, progress)));
    }
    table.print(format.get(), spec.commandLine().getOut());
  }

  /** Each shape has seeds of its own, so that the rows are independent. */
  private List<Trial> trials(KeyShape shape, Progress progress) {
    long[] keys = shape.keys(size, 1);
    long firstSeed = (long) shape.name().hashCode() << 32;
    return LongStream.range(firstSeed, firstSeed + seeds)
        .parallel()
        .mapToObj(
            seed -> {
              progress.step();
              return Trial.run(keys, k, seed, family);
            })
        .toList();
  }

  private static void addRow(Table table, KeyShape shape, List<Trial> trials) {
    table.add(
        shape,
        Table.round(100 * rootMeanSquare(trials, Trial::countError), 2),
        Table.round(percent(trials, Trial::covered68), 1),
        Table.round(percent(trials, Trial::covered95), 1),
        Table.round(percent(trials, Trial::covered99), 1),
        Table.round(mean(trials, Trial::bottomKError), 5),
        Table.round(z(trials, Trial::bottomKError), 1),
        Table.round(mean(trials, Trial::minHashError), 5),
        Table.round(z(trials, Trial::minHashError), 1));
  }

  private static double z(List<Trial> trials, ToDoubleFunction<Trial> error) {
    double bias = mean(trials, error);
    double deviation = rootMeanSquare(trials, trial -> error.applyAsDouble(trial) - bias);
    return bias == 0 ? 0 : bias / deviation * Math.sqrt(trials.size() - 1.0);
  }

  private static double rootMeanSquare(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return Math.sqrt(mean(trials, trial -> Math.pow(value.applyAsDouble(trial), 2)));
  }

  private static double percent(List<Trial> trials, Predicate<Trial> test) {
    return mean(trials, trial -> test.test(trial) ? 100 : 0);
  }

  private static double mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return trials.stream().mapToDouble(value).average().orElseThrow();
  }

  private static void checkRange(String option, int value, int min, int max) {
    if (value < min || value > max) {
      throw new InputException(
          option + " must be from " + min + " to " + max + ", but is " + value);
    }
  }
}
