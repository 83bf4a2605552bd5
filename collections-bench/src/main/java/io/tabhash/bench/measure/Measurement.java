package io.tabhash.bench.measure;

import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that all measurements have. */
abstract class Measurement implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--contender",
      paramLabel = "NAME",
      split = ",",
      description = "Who takes part, of ${COMPLETION-CANDIDATES}.")
  private List<Contender> chosen;

  @Mixin private RoundsOption rounds;
  @Mixin private FormatOption format = new FormatOption();

  Measurement(Rounds usual) {
    rounds = new RoundsOption(usual);
  }

  abstract void measure() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    measure();
    return 0;
  }

  final List<Contender> contenders(List<Contender> usual) {
    return sorted(chosen == null ? usual : chosen);
  }

  final Rounds rounds() {
    return rounds.get();
  }

  final Format format() {
    return format.get();
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final void print(String caption, Table table, String legend) {
    Platform.print(caption, table, legend, format(), out());
  }

  static <T extends Comparable<T>> List<T> sorted(Collection<T> choices) {
    return choices.stream().distinct().sorted().toList();
  }
}
