package io.tabhash.bench;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.compare.CompareCommand;
import io.tabhash.bench.examples.ExampleCommand;
import io.tabhash.bench.experiments.ExperimentsCommand;
import io.tabhash.bench.jmh.BenchCommand;
import io.tabhash.bench.measure.MeasureCommand;
import io.tabhash.bench.random.RandomCommand;
import io.tabhash.bench.sketch.AccuracyCommand;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code tabhash} command. */
@Command(
    name = "tabhash",
    description = "Races, benchmarks and demonstrates tabhash's tables, hashes and random streams.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    version = "tabhash 0.1.0",
    subcommands = {
      CompareCommand.class,
      ExampleCommand.class,
      MeasureCommand.class,
      RandomCommand.class,
      AccuracyCommand.class,
      ExperimentsCommand.class,
      BenchCommand.class,
    })
public final class Main {
  private Main() {}

  /**
   * Runs the subcommand that the arguments name. A jar's manifest cannot add the vector module, so
   * a JVM that was started without the library's flags hands over to one that has them.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.exit(
        ChildJvm.isNeeded()
            ? ChildJvm.run(List.of(), Main.class, List.of(args))
            : Cli.commandLine(new Main()).execute(args));
  }
}
