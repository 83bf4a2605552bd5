package io.tabhash.bench.examples;

import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.cli.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "durable-book",
    description = {
      "Keeps an order book in a file, and kills and restarts its writer again and again.",
      "A second process reports the totals meanwhile. In the end they must equal those of a book in"
          + " memory."
    })
final class DurableBookCommand implements Callable<Integer> {
  private static final int KILLS = 7;

  @Spec private CommandSpec spec;
  @Mixin private FormatOption format = new FormatOption();

  @Option(
      names = "--events",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "2M",
      description = "How many events the feed brings. Default: ${DEFAULT-VALUE}.")
  private int events;

  private final Set<Process> killed = ConcurrentHashMap.newKeySet();
  private final Table table = new Table("book", "kills", "events", "live_orders", "volume");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path file = Files.createTempFile("tabhash", ".map");
    file.toFile().deleteOnExit();
    DurableBook.open(file).close(); // so that the reporter finds a book
    DurableBook.Totals reported = supervise(file);
    DurableBook.Totals expected = replayInMemory();
    add("in memory", 0, expected);
    table.print(format.get(), spec.commandLine().getOut());
    if (!reported.equals(expected)) {
      throw new RunException("the book in the file differs from the one in memory");
    }
    return 0;
  }

  /** {@return the last report} As the reports advance, it kills the writer and starts the next. */
  private DurableBook.Totals supervise(Path file) throws IOException, InterruptedException {
    Process reporter = start("report", file);
    Process writer = startWriter(file, reporter);
    var last = new DurableBook.Totals(0, 0, 0);
    for (String line;
        last.events() < events && (line = reporter.inputReader().readLine()) != null; ) {
      if (line.matches("\\d+ \\d+ \\d+")) {
        long[] numbers = Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray();
        last = new DurableBook.Totals(numbers[0], numbers[1], numbers[2]);
        add("in the file", killed.size(), last);
        if (last.events() < events && last.events() > (killed.size() + 1L) * events / (KILLS + 1)) {
          killed.add(writer);
          writer.destroyForcibly().waitFor();
          writer = startWriter(file, reporter);
        }
      }
    }
    if (writer.waitFor() != 0 || reporter.waitFor() != 0) {
      throw new RunException(
          "a process failed:\n"
              + new String(writer.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
    }
    return last;
  }

  /** A writer that fails by itself takes the reporter with it, which would wait for ever. */
  private Process startWriter(Path file, Process reporter) throws IOException {
    Process writer = start("write", file);
    var unused =
        writer
            .onExit()
            .thenRun(
                () -> {
                  if (writer.exitValue() != 0 && !killed.contains(writer)) {
                    reporter.toHandle().destroy();
                  }
                });
    return writer;
  }

  private Process start(String part, Path file) throws IOException {
    return ChildJvm.spawn(DurableBookRun.class, List.of(part, file.toString(), "" + events));
  }

  private void add(String book, int kills, DurableBook.Totals totals) {
    table.add(book, kills, totals.events(), totals.orders(), totals.volume());
  }

  private DurableBook.Totals replayInMemory() {
    try (var book = new OrderBook(DurableBookRun.LIVE_ORDERS)) {
      new OrderFeed(DurableBookRun.LIVE_ORDERS).playNext(events, new OrderBookCommand.Replay(book));
      return new DurableBook.Totals(events, book.size(), book.totalVolume());
    }
  }
}
