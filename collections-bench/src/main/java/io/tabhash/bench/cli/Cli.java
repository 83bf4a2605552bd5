package io.tabhash.bench.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * How every command parses and fails. Bad options, an {@link InputException} and an {@link
 * IOException} print a message on stderr and exit with code 2; a {@link RunException} and a lack of
 * memory exit with code 1. Only a bug prints a stack trace.
 */
public final class Cli {
  private Cli() {}

  /** {@return a parser for a command and its subcommands} */
  public static CommandLine commandLine(Object command) {
    return new CommandLine(command)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionStrategy(Cli::execute)
        .setParameterExceptionHandler((e, args) -> badOptions(e))
        .setExecutionExceptionHandler((e, line, parsed) -> failed(e, line));
  }

  /** {@return what went wrong with a file, in words: the JDK often gives only its name} */
  public static String explain(IOException e) {
    if (e instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or directory";
    }
    if (e instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied";
    }
    if (e instanceof FileAlreadyExistsException existing) {
      return existing.getFile() + ": a file of that name is in the way";
    }
    return e.getMessage() == null ? e.toString() : e.getMessage();
  }

  private static int execute(ParseResult parsed) {
    try {
      return new RunLast().execute(parsed);
    } catch (OutOfMemoryError e) {
      String advice = "Choose a smaller size, or give Java more: TABHASH_OPTS=-Xmx8g";
      String message = "out of memory (" + e.getMessage() + "). " + advice;
      return report(parsed.commandSpec().commandLine(), message, ExitCode.SOFTWARE);
    }
  }

  private static int badOptions(ParameterException e) {
    CommandLine line = e.getCommandLine();
    report(line, String.valueOf(e.getMessage()), ExitCode.USAGE);
    UnmatchedArgumentException.printSuggestions(e, line.getErr());
    if (line.getSubcommands().isEmpty()) {
      line.getErr().println("Try '" + line.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      line.usage(line.getErr());
    }
    return ExitCode.USAGE;
  }

  private static int failed(Exception e, CommandLine line) throws Exception {
    Exception cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
    if (cause instanceof IOException io) {
      return report(line, explain(io), ExitCode.USAGE);
    }
    if (e instanceof InputException) {
      return report(line, String.valueOf(e.getMessage()), ExitCode.USAGE);
    }
    if (e instanceof RunException) {
      return report(line, String.valueOf(e.getMessage()), ExitCode.SOFTWARE);
    }
    throw e;
  }

  private static int report(CommandLine line, String message, int exitCode) {
    line.getErr().println("tabhash: " + message);
    line.getErr().flush();
    return exitCode;
  }
}
