package io.tabhash.bench.jmh;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.RunException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.openjdk.jmh.Main;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tabhash bench}: JMH, with the JVM flags that the library needs. */
@Command(
    name = "bench",
    modelTransformer = BenchCommand.PassOptionsOn.class,
    description = {
      "Runs the JMH benchmarks.",
      "JMH runs contenders one after another. Where the machine's speed drifts, compare them with"
          + " 'tabhash measure race' instead."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash bench -l",
      "  tabhash bench --quick",
      "  tabhash bench TableGrid.hit -p contender=linear,fastutil -prof gc",
      "  tabhash bench Table -rf csv -rff tables.csv"
    })
public final class BenchCommand implements Callable<Integer> {
  @Option(
      names = "--quick",
      description = "Few and short iterations; without a pattern, only TableGrid.")
  private boolean quick;

  @Parameters(
      paramLabel = "PATTERN|JMH-OPTION",
      description = "Regular expressions that choose benchmarks, and any of JMH's own options.")
  private List<String> arguments = new ArrayList<>();

  static final class PassOptionsOn implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      spec.parser()
          .unmatchedOptionsArePositionalParams(true)
          .posixClusteredShortOptionsAllowed(false);
      return spec;
    }
  }

  @Override
  public Integer call() throws IOException {
    CommandLineOptions given = parse();
    if (onlyLists(given)) {
      Main.main(arguments.toArray(String[]::new));
      return 0;
    }
    try {
      new Runner(options(given)).run();
      return 0;
    } catch (NoBenchmarksException e) {
      throw new InputException(
          "no benchmark matches " + given.getIncludes() + "; 'tabhash bench -l' lists them", e);
    } catch (RunnerException e) {
      throw new RunException("JMH failed: " + e.getMessage());
    }
  }

  CommandLineOptions parse() {
    try {
      var given = new CommandLineOptions(arguments.toArray(String[]::new));
      Stream.concat(given.getIncludes().stream(), given.getExcludes().stream())
          .forEach(pattern -> Pattern.compile(pattern).matcher(""));
      return given;
    } catch (CommandLineOptionException | PatternSyntaxException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The user's options win over the presets. */
  Options options(CommandLineOptions given) {
    ChainedOptionsBuilder options = new OptionsBuilder().parent(given);
    options.shouldFailOnError(given.shouldFailOnError().orElse(true));
    if (given.getJvmArgs().hasValue()) { // or else a fork inherits them from this JVM
      options.jvmArgs(
          Stream.concat(ChildJvm.LIBRARY_FLAGS.stream(), given.getJvmArgs().get().stream())
              .toArray(String[]::new));
    }
    if (quick) {
      shorten(options, given);
    }
    return options.build();
  }

  private static void shorten(ChainedOptionsBuilder options, CommandLineOptions given) {
    options
        .forks(given.getForkCount().orElse(1))
        .warmupIterations(given.getWarmupIterations().orElse(1))
        .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(400)))
        .measurementIterations(given.getMeasurementIterations().orElse(3))
        .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(70)));
    if (given.getIncludes().isEmpty()) {
      options.include(TableGrid.class.getSimpleName());
    }
  }

  private static boolean onlyLists(CommandLineOptions given) {
    return given.shouldHelp()
        || given.shouldList()
        || given.shouldListWithParams()
        || given.shouldListProfilers()
        || given.shouldListResultFormats();
  }
}
