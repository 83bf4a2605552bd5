package io.tabhash.bench.bytes;

import io.tabhash.bench.bytes.ByteKeys.Kind;
import io.tabhash.bench.bytes.calls.BytesLoops;
import io.tabhash.bench.cli.Count;
import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.InputException;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tabhash measure bytes}. */
@Command(
    name = "bytes",
    sortOptions = false,
    description = {
      "Races BytesMap against HashMap and fastutil's Object2LongOpenHashMap, with 8-byte values.",
      "Chronicle Map joins them in a jar that was built with -Pchronicle."
    })
public final class BytesCommand implements Runnable {
  private static final int MAX_ENTRIES = 50_000_000;
  private static final String LEGEND =
      """
      Median ns per operation; churn is a removal and an addition. "memory" is bytes per entry, heap
      and native. From a buffer, hashmap and fastutil make a String of each key, and their packed
      forms read it into a reused object of two longs, which holds no more than 16 bytes. A ratio is
      the best peer's figure over ours, within each round: to_general leaves the packed forms out.
      """;

  @Spec private CommandSpec spec;

  @Option(
      names = "--entries",
      paramLabel = "N",
      split = ",",
      converter = Count.class,
      defaultValue = "10k,5M",
      description = "Map sizes. Default: ${DEFAULT-VALUE}.")
  private List<Integer> sizes;

  @Option(
      names = "--keys",
      paramLabel = "KIND",
      split = ",",
      defaultValue = "tickers,ids",
      description = "3 to 12 letters, or 16 random bytes. Default: ${DEFAULT-VALUE}.")
  private List<Kind> kinds;

  @Option(
      names = "--from",
      paramLabel = "FORM",
      split = ",",
      defaultValue = "buffer,string",
      description = "How keys arrive; an id's string has 32 digits. Default: ${DEFAULT-VALUE}.")
  private List<Arrival> arrivals;

  @Mixin private RoundsOption rounds;
  @Mixin private FormatOption format = new FormatOption();

  private final List<BytesContender> contenders =
      Arrays.stream(BytesContender.values())
          .filter(one -> one != BytesContender.CHRONICLE || BytesLoops.hasChronicle())
          .toList();

  /** Makes the command, with turns of the usual length. */
  public BytesCommand() {
    this(Rounds.of(11));
  }

  BytesCommand(Rounds usual) {
    rounds = new RoundsOption(usual);
  }

  @Override
  public void run() {
    sizes.forEach(BytesCommand::check);
    List<String> columns = new ArrayList<>(List.of("entries", "keys", "from", "workload"));
    contenders.forEach(contender -> columns.add(word(contender)));
    columns.addAll(List.of("to_general", "to_best"));
    var table = new Table(columns);
    for (int entries : sizes) {
      for (Kind kind : kinds) {
        arrivals.forEach(arrival -> race(entries, kind, arrival, table));
      }
    }
    Platform.print(
        "each map sized in advance", table, LEGEND, format.get(), spec.commandLine().getOut());
  }

  private static void check(int entries) {
    if (entries > MAX_ENTRIES) {
      throw new InputException("--entries is " + entries + "; choose 1 to " + MAX_ENTRIES);
    }
    Platform.requireHeap(List.of(Contender.HASHMAP, Contender.FASTUTIL), 3L * entries);
  }

  private void race(int entries, Kind kind, Arrival arrival, Table table) {
    List<BytesContender> field =
        contenders.stream().filter(one -> arrival == Arrival.BUFFER || !one.isPacked()).toList();
    BytesRace.run(field, kind, arrival, entries, rounds.get())
        .forEach(
            (workload, figures) -> {
              List<@Nullable Object> row =
                  new ArrayList<>(List.of(entries, word(kind), word(arrival), workload));
              for (BytesContender contender : contenders) {
                Samples figure = figures.get(contender);
                row.add(figure == null ? null : Table.round(figure.median(), 1));
              }
              row.add(ratio(figures, peer -> !peer.isPacked()));
              row.add(ratio(figures, peer -> true));
              table.add(row.toArray());
            });
  }

  private static @Nullable Object ratio(
      Map<BytesContender, Samples> figures, Predicate<BytesContender> counts) {
    Samples ours = figures.getOrDefault(BytesContender.TABHASH, new Samples());
    Samples best =
        figures.entrySet().stream()
            .filter(peer -> peer.getKey() != BytesContender.TABHASH && counts.test(peer.getKey()))
            .map(Map.Entry::getValue)
            .reduce(Samples::min)
            .orElseThrow();
    return Table.round(best.dividedBy(ours).median(), 2);
  }

  private static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
