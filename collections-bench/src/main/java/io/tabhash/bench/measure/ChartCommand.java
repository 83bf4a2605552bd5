package io.tabhash.bench.measure;

import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.keys.Sheet;
import io.tabhash.bench.race.Contender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "chart",
    description = "Draws the ratios of a race from its CSV.",
    footerHeading = "%nExample:%n",
    footer = "  tabhash measure race --format csv | tabhash measure chart - --out race.png")
final class ChartCommand implements Callable<Integer> {
  private static final int MAX_BARS = 400;
  private static final List<String> COLUMNS =
      List.of(
          "contender",
          "ratio",
          "ratio_q1",
          "ratio_q3",
          "workload",
          "slots",
          "type",
          "shape",
          "load",
          "jdk",
          "path");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CSV", description = "The output of race --format csv. - reads stdin.")
  private String file;

  @Option(names = "--out", paramLabel = "PNG", required = true, description = "The file to write.")
  private Path out;

  private final List<RaceChart.Bar> bars = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    Sheet.read(file, COLUMNS, spec.commandLine().getErr()::println, this::add);
    if (bars.isEmpty()) {
      throw new InputException(Sheet.nameOf(file) + ": it has no ratio of our tables to a peer");
    }
    System.setProperty("java.awt.headless", "true");
    Files.write(out, new RaceChart(bars).toPng());
    return 0;
  }

  private void add(Sheet.Row row) {
    String contender = text(row, "contender");
    if (text(row, "ratio").isEmpty()
        || Contender.OURS.stream().noneMatch(own -> own.toString().equals(contender))) {
      return;
    }
    if (bars.size() == MAX_BARS) {
      throw row.error(0, "is past the limit of " + MAX_BARS + " bars");
    }
    List<String> setting =
        List.of(
            text(row, "type"),
            text(row, "shape") + " keys",
            "load " + text(row, "load"),
            "JDK " + text(row, "jdk"),
            text(row, "path"));
    bars.add(
        new RaceChart.Bar(
            contender,
            text(row, "workload") + ", " + text(row, "slots") + " slots",
            setting,
            number(row, "ratio"),
            number(row, "ratio_q1"),
            number(row, "ratio_q3")));
  }

  private static String text(Sheet.Row row, String column) {
    return row.text(COLUMNS.indexOf(column));
  }

  private static double number(Sheet.Row row, String column) {
    double value = row.decimal(COLUMNS.indexOf(column)).doubleValue();
    if (value < 0 || Double.isInfinite(value)) {
      throw row.error(COLUMNS.indexOf(column), "is not a ratio");
    }
    return value;
  }
}
