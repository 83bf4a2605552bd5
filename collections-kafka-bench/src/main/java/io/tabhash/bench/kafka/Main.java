package io.tabhash.bench.kafka;

import io.tabhash.bench.cli.Cli;
import io.tabhash.bench.kafka.example.ExampleCommand;
import io.tabhash.bench.kafka.measure.MeasureCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code tabhash-kafka} command. */
@Command(
    name = "tabhash-kafka",
    description = "Demonstrates and measures the Kafka Streams store, on a broker of its own.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    version = "tabhash 0.1.0",
    subcommands = {ExampleCommand.class, MeasureCommand.class})
public final class Main {
  private Main() {}

  /** Runs the subcommand that the arguments name. */
  public static void main(String[] args) {
    System.exit(Cli.commandLine(new Main()).execute(args));
  }
}
