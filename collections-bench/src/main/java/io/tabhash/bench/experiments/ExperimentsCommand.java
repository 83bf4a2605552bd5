package io.tabhash.bench.experiments;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.experiments.suite.Experiment;
import io.tabhash.bench.experiments.suite.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tabhash experiments}. */
@Command(
    name = "experiments",
    description = {
      "Reproduces the experiments of \"The Power of Simple Tabulation Hashing\".",
      "Writes a CSV file for each, and report.html on all the files that DIR then holds."
    },
    footer =
        "%nhash-time and probing-time are timed, so run them on an idle machine. The others count, on every core, and give the same files for the same seed.")
public final class ExperimentsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "The experiments to run (default: all): ${COMPLETION-CANDIDATES}.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path out;

  @Option(names = "--quick", description = "Make far fewer runs, on the same keys.")
  private boolean quick;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Seeds the keys and the hash functions (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Option(names = "--report-only", description = "Run nothing; report on the CSV files in DIR.")
  private boolean reportOnly;

  @Override
  public Integer call() throws IOException {
    System.setProperty("java.awt.headless", "true");
    List<Experiment> chosen = chosen();
    var directory = new OutputDirectory(out);
    for (Experiment experiment : chosen) {
      long start = System.nanoTime();
      Path csv = directory.save(experiment, experiment.run(new Settings(seed, quick)));
      long seconds = Math.round((System.nanoTime() - start) / 1e9);
      say(
          "["
              + (chosen.indexOf(experiment) + 1)
              + "/"
              + chosen.size()
              + "] "
              + csv
              + " ("
              + seconds
              + " s)");
    }
    say("Report: " + directory.writeReport());
    return ExitCode.OK;
  }

  private List<Experiment> chosen() {
    if (reportOnly && !names.isEmpty()) {
      throw new InputException("--report-only runs nothing, so it takes no NAME.");
    }
    for (String name : names) {
      if (!Names.ALL.contains(name)) {
        throw new InputException(
            "no experiment is called '"
                + name
                + "'. Choose from "
                + String.join(", ", Names.ALL)
                + ".");
      }
    }
    return reportOnly
        ? List.of()
        : Experiment.all().stream()
            .filter(each -> names.isEmpty() || names.contains(each.name()))
            .toList();
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
    spec.commandLine().getOut().flush();
  }

  static final class Names implements Iterable<String> {
    static final List<String> ALL = Experiment.all().stream().map(Experiment::name).toList();

    @Override
    public Iterator<String> iterator() {
      return ALL.iterator();
    }
  }
}
