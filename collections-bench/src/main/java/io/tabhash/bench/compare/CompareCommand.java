package io.tabhash.bench.compare;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.Format;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyFile;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.keys.KeySummary;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Scoreboard;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tabhash compare}. */
@Command(
    name = "compare",
    sortOptions = false,
    description = {
      "Races our long-to-long maps against fastutil, HPPC, Agrona and HashMap, and says which of"
          + " ours suits the keys, and where it loses.",
      "Without options it uses random keys at two sizes, Snowflake ids and ids that count up, and"
          + " takes about two minutes. The run fails if the maps disagree on an answer."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash compare",
      "  tabhash compare --shape timestamps --size 2M --chart result.png",
      "  tabhash compare --keys orders.csv --column id",
      "  zcat ids.txt.gz | tabhash compare --keys - --format json",
      "",
      "A file may have 20,000,000 keys, and lines of 65,536 characters."
    })
public final class CompareCommand implements Callable<Integer> {
  private static final int USUAL_SIZE = 1_000_000;

  /** From this size on, a turn is so slow that the default run shortens it most. */
  private static final int LARGE = 200_000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Your own keys, in decimal or 0x hex: one to a line, a table such as CSV, or JSON"
              + " Lines, gzipped or not. - reads stdin.")
  private @Nullable String file;

  @Option(
      names = "--column",
      paramLabel = "NAME|NUMBER",
      description = "The column or JSON field of FILE that has the keys. Numbers start at 1.")
  private @Nullable String column;

  @Option(names = "--dry-run", description = "Only read the keys, and sum them up.")
  private boolean dryRun;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      description = "Built-in keys: ${COMPLETION-CANDIDATES}.")
  private @Nullable KeyShape shape;

  @Option(
      names = "--size",
      paramLabel = "N",
      converter = Count.class,
      description = "How many built-in keys, as in 5000, 2M or 2^20. Default: 1M.")
  private @Nullable Integer size;

  @Option(
      names = "--chart",
      paramLabel = "FILE.png",
      description = "Also draw the result, into this file.")
  private @Nullable Path chart;

  @Mixin private RoundsOption rounds;
  @Mixin private FormatOption format = new FormatOption();

  /** For picocli. */
  public CompareCommand() {
    this(Rounds.of(5));
  }

  CompareCommand(Rounds usual) {
    rounds = new RoundsOption(usual);
  }

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Rounds chosen = rounds.get();
    List<KeySet> sets = file == null ? builtIn() : List.of(fromFile(file));
    if (dryRun) {
      summarize(sets, spec.commandLine().getOut());
    } else {
      sets.forEach(set -> Platform.requireHeap(Contender.USUAL, set.entries()));
      compare(sets, chosen);
    }
    return 0;
  }

  private void checkOptions() {
    if (file != null && (shape != null || size != null)) {
      throw new InputException(
          "--shape and --size choose built-in keys, and do not go with --keys");
    }
    if (file == null && column != null) {
      throw new InputException("--column needs --keys FILE");
    }
    if (size != null && size > KeyFile.MAX_KEYS) {
      throw new InputException("--size is past the limit of " + KeyFile.MAX_KEYS + " keys");
    }
    if (chart != null) {
      checkChart(chart);
    }
  }

  /** Refuses now what would otherwise fail after the race. */
  private void checkChart(Path png) {
    if (dryRun) {
      throw new InputException("--dry-run measures nothing, so --chart has nothing to draw");
    }
    if (!png.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException("--chart writes a PNG, so the name " + png + " must end in .png");
    }
    Path folder = png.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new InputException("--chart " + png + ": its directory does not exist");
    }
    if (Files.isDirectory(png) || !Files.isWritable(Files.exists(png) ? png : folder)) {
      throw new InputException("--chart " + png + ": it is a directory, or may not be written");
    }
    CompareChart.requireFonts();
  }

  private boolean isDefaultRun() {
    return file == null && shape == null && size == null;
  }

  private List<KeySet> builtIn() {
    if (isDefaultRun()) {
      return List.of(
          KeySet.builtIn(KeyShape.RANDOM, 10_000),
          KeySet.builtIn(KeyShape.RANDOM, 1_000_000),
          KeySet.builtIn(KeyShape.SNOWFLAKE, 300_000),
          KeySet.builtIn(KeyShape.DENSE, 100_000));
    }
    return List.of(
        KeySet.builtIn(
            Objects.requireNonNullElse(shape, KeyShape.RANDOM),
            Objects.requireNonNullElse(size, USUAL_SIZE)));
  }

  private KeySet fromFile(String path) {
    PrintWriter err = spec.commandLine().getErr();
    return KeySet.ofFile(path, KeyFile.read(path, column, note -> err.println("tabhash: " + note)));
  }

  private void summarize(List<KeySet> sets, PrintWriter out) {
    List<KeySummary> summaries = sets.stream().map(set -> KeySummary.of(set.keys().get())).toList();
    if (format.get() == Format.TABLE) {
      summaries.forEach(out::println);
      out.flush();
    } else {
      var table = new Table("keys", "distinct", "min", "max");
      summaries.forEach(s -> table.add(s.keys(), s.distinct(), s.min(), s.max()));
      table.print(format.get(), out);
    }
  }

  private void compare(List<KeySet> sets, Rounds chosen) throws IOException {
    List<Result> results;
    try (var progress = Progress.start("compare", (long) sets.size() * Comparison.STEPS)) {
      results =
          sets.stream().map(set -> new Comparison(set, fit(chosen, set), progress).run()).toList();
    }
    var verdict = new Verdict(results);
    PrintWriter out = spec.commandLine().getOut();
    out.print(
        format.get() == Format.TABLE
            ? TextReport.render(results, verdict, chosen.count())
            : forScripts(results).render(format.get()));
    out.flush();
    if (chart != null) {
      Files.write(chart, new CompareChart(results, verdict).toPng());
    }
  }

  /** The default run has shorter turns, so that its four sets of keys take about two minutes. */
  private Rounds fit(Rounds chosen, KeySet set) {
    if (!isDefaultRun()) {
      return chosen;
    }
    int operations = chosen.operations() / (set.entries() < LARGE ? 2 : 4);
    return new Rounds(chosen.count(), operations, chosen.warmUp().dividedBy(2));
  }

  private static Table forScripts(List<Result> results) {
    var board = new Scoreboard(List.of("keys", "entries", "measure", "unit"), "value");
    for (Result result : results) {
      KeySet set = result.keys();
      for (Measure measure : Measure.values()) {
        List<?> labels = List.of(set.name(), set.entries(), measure.scriptName, measure.unit);
        if (measure.isTimed()) {
          board.add(labels, result.row(measure), Map.of());
        } else {
          board.addUnrated(labels, result.row(measure));
        }
      }
    }
    return board.forScripts();
  }
}
