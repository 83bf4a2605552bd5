package io.tabhash.bench;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code tabhash} command. */
@Command(
    name = "tabhash",
    mixinStandardHelpOptions = true,
    version = "tabhash 0.1.0",
    subcommands = {})
public final class Main {
  private Main() {}

  /** Runs the subcommand that the arguments name. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }
}
