package io.tabhash.bench.mapped;

import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.TableType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A measurement that is repeated in each folder and at each size. */
abstract class FileMeasurement implements Callable<Integer> {
  private static final int MAX_SIZE = 50_000_000;
  private static final Path SHARED_MEMORY = Path.of("/dev/shm");

  @Spec private CommandSpec spec;

  @Option(
      names = "--size",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "10k,5M",
      description = "How many entries, up to 50M. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      split = ",",
      description = "Where the files go. Default: the folder for temporary files, and /dev/shm.")
  private @Nullable List<Path> folders;

  @Mixin private final RoundsOption rounds;
  @Mixin private final FormatOption format = new FormatOption();

  private final Table table;
  private final String legend;

  FileMeasurement(Rounds usual, String legend, String... columns) {
    rounds = new RoundsOption(usual);
    table = new Table(Stream.concat(Stream.of("folder", "entries"), Stream.of(columns)).toList());
    this.legend = legend;
  }

  /** Measures maps of random keys, whose files go in the workshop, and passes on rows of cells. */
  abstract void measure(Workshop workshop, KeyPool pool, Consumer<@Nullable Object[]> rows)
      throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    List<Path> places = places();
    if (Collections.max(sizes) > MAX_SIZE) {
      throw new InputException("--size is " + sizes + "; choose at most " + MAX_SIZE);
    }
    Platform.requireHeap(List.of(), Collections.max(sizes));
    try (var progress = Progress.start(spec.name(), (long) places.size() * sizes.size())) {
      for (Path folder : places) {
        for (int size : sizes) {
          try (var workshop = new Workshop(folder)) {
            KeyPool pool = KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, size);
            measure(workshop, pool, cells -> addRow(folder, size, cells));
          }
          progress.step();
        }
      }
    }
    String missing =
        FileContender.CHRONICLE.isPresent()
            ? ""
            : "For Chronicle Map, build the jar with: mvn -Pchronicle -DskipTests package";
    Platform.print(
        "random keys", table, legend + missing, format.get(), spec.commandLine().getOut());
    return 0;
  }

  private void addRow(Path folder, int size, @Nullable Object[] cells) {
    var row = new ArrayList<@Nullable Object>(List.of(folder.toString(), size));
    row.addAll(Arrays.asList(cells));
    table.add(row.toArray());
  }

  private List<Path> places() {
    if (folders == null) {
      Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
      return Stream.of(temporary, SHARED_MEMORY).distinct().filter(Files::isWritable).toList();
    }
    for (Path folder : folders) {
      if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new InputException("--folder: " + folder + " is no folder that can be written");
      }
    }
    return folders;
  }

  final Rounds rounds() {
    return rounds.get();
  }

  /** {@return our map, and the peer if the jar has it} */
  static List<FileContender> rivals() {
    return Stream.of(FileContender.MAPPED, FileContender.CHRONICLE)
        .filter(FileContender::isPresent)
        .toList();
  }

  static @Nullable Object[] cells(@Nullable Object... cells) {
    return cells;
  }
}
