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
import io.tabhash.bench.keys.Sheet;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.TableType;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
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
      "Races our long-to-long maps against fastutil, HPPC, Agrona and HashMap.",
      "Without options it uses random keys at two sizes and Snowflake ids, and takes about a minute."
          + " The run fails if the maps disagree on an answer."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  tabhash compare",
      "  tabhash compare --shape timestamps --size 2M",
      "  tabhash compare --keys orders.csv --column id",
      "  zcat ids.txt.gz | tabhash compare --keys - --format json",
      "",
      "A file may have 20,000,000 keys, and lines of 65,536 characters."
    })
public final class CompareCommand implements Runnable {
  private static final int USUAL_SIZE = 1_000_000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--keys",
      paramLabel = "FILE",
      description =
          "Your own keys, in decimal or 0x hex: one to a line, or a CSV or TSV file, gzipped or"
              + " not. - reads stdin.")
  private @Nullable String file;

  @Option(
      names = "--column",
      paramLabel = "NAME|NUMBER",
      description = "The column of FILE that has the keys. Numbers start at 1.")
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

  @Mixin private RoundsOption rounds;
  @Mixin private FormatOption format = new FormatOption();

  private record KeySet(String name, int entries, Supplier<KeyPool> pool, Supplier<long[]> keys) {}

  /** For picocli. */
  public CompareCommand() {
    this(Rounds.of(5));
  }

  CompareCommand(Rounds usual) {
    rounds = new RoundsOption(usual);
  }

  @Override
  public void run() {
    checkOptions();
    Rounds chosen = rounds.get();
    List<KeySet> sets = file == null ? builtIn() : List.of(fromFile(file));
    if (dryRun) {
      summarize(sets, spec.commandLine().getOut());
    } else {
      sets.forEach(set -> Platform.requireHeap(Contender.USUAL, set.entries()));
      compare(sets, chosen).print(format.get(), spec.commandLine().getOut());
    }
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
  }

  private List<KeySet> builtIn() {
    if (shape == null && size == null) {
      return List.of(
          builtIn(KeyShape.RANDOM, 10_000),
          builtIn(KeyShape.RANDOM, 1_000_000),
          builtIn(KeyShape.SNOWFLAKE, 300_000));
    }
    return List.of(
        builtIn(
            Objects.requireNonNullElse(shape, KeyShape.RANDOM),
            Objects.requireNonNullElse(size, USUAL_SIZE)));
  }

  private static KeySet builtIn(KeyShape shape, int size) {
    return new KeySet(
        shape.toString(),
        size,
        () -> KeyPool.of(shape, TableType.LONG_LONG, size),
        () -> shape.keys(size, KeyPool.SEED));
  }

  private KeySet fromFile(String path) {
    PrintWriter err = spec.commandLine().getErr();
    long[] keys = KeyFile.read(path, column, note -> err.println("tabhash: " + note));
    String name = Sheet.nameOf(path).replaceAll(".*[/\\\\]", "");
    return new KeySet(
        name, KeySummary.of(keys).distinct(), () -> KeyPool.replaying(keys), () -> keys);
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

  private static Comparison compare(List<KeySet> sets, Rounds rounds) {
    try (var progress = Progress.start("compare", (long) sets.size() * Comparison.STEPS)) {
      var comparison = new Comparison(rounds, progress);
      sets.forEach(set -> comparison.run(set.name(), set.pool().get()));
      return comparison;
    }
  }
}
