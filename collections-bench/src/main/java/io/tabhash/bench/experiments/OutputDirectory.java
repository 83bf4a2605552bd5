package io.tabhash.bench.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.experiments.report.Report;
import io.tabhash.bench.experiments.results.Results;
import io.tabhash.bench.experiments.suite.Experiment;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.NoSuchElementException;

/** The directory of a run: a CSV file for each experiment, and the report on all that are there. */
final class OutputDirectory {
  private final Path directory;

  /** Fails now, rather than after the first experiment, if nothing can be written. */
  OutputDirectory(Path directory) throws IOException {
    this.directory = Files.isDirectory(directory) ? directory : Files.createDirectories(directory);
    if (!Files.isWritable(directory)) {
      throw new AccessDeniedException(directory.toString());
    }
  }

  Path save(Experiment experiment, Results results) throws IOException {
    return replace(csv(experiment), results.toCsv().getBytes(UTF_8));
  }

  Path writeReport() throws IOException {
    var report = new Report();
    for (Experiment experiment : Experiment.all()) {
      if (Files.exists(csv(experiment))) {
        add(report, experiment);
      } else {
        report.addMissing(experiment.name(), experiment.title());
      }
    }
    if (report.charts().isEmpty()) {
      throw new InputException(directory + " holds no results. Run some experiments first.");
    }
    Path charts = Files.createDirectories(directory.resolve("charts"));
    for (Map.Entry<String, byte[]> chart : report.charts().entrySet()) {
      replace(charts.resolve(chart.getKey() + ".png"), chart.getValue());
    }
    return replace(directory.resolve("report.html"), report.html().getBytes(UTF_8));
  }

  private void add(Report report, Experiment experiment) throws IOException {
    Results results = Results.read(csv(experiment));
    try {
      report.add(
          experiment.name(),
          experiment.title(),
          results.origin(),
          experiment.figures(results.rows()));
    } catch (NoSuchElementException e) {
      throw Results.unusable(csv(experiment), "some of its rows are missing");
    }
  }

  private Path csv(Experiment experiment) {
    return directory.resolve(experiment.name() + ".csv");
  }

  /** An interrupted run leaves the earlier file whole. */
  private static Path replace(Path file, byte[] content) throws IOException {
    Path draft = Files.write(file.resolveSibling(file.getFileName() + ".tmp"), content);
    return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
