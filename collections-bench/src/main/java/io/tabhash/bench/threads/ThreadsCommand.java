package io.tabhash.bench.threads;

import io.tabhash.bench.cli.FormatOption;
import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.cli.RunException;
import io.tabhash.bench.cli.Table;
import io.tabhash.bench.jit.OwnCallSites;
import io.tabhash.bench.race.Heap;
import io.tabhash.bench.race.Platform;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.RoundsOption;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.threads.calls.SharedLoops;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tabhash measure threads}. */
@Command(
    name = "threads",
    sortOptions = false,
    description = "Races LongLongConcurrentMap against the JDK's, JCTools' and BookKeeper's maps.")
public final class ThreadsCommand implements Runnable {
  private static final String LEGEND =
      """
      Median ns per operation, over all threads together. In get+put and get+churn one thread reads,
      and is timed, while the others overwrite, or add and remove. A ratio is our speed over the
      peer's, taken within each round; the spread is the quartiles of the ratio to the fastest.
      """;

  @Spec private CommandSpec spec;
  @Mixin private SharingOptions options = new SharingOptions();

  @Option(
      names = "--workload",
      paramLabel = "NAME",
      split = ",",
      description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
  private List<Traffic> chosen = List.of(Traffic.values());

  @Mixin private RoundsOption rounds;
  @Mixin private FormatOption format = new FormatOption();

  private final Table table =
      new Table(
          "entries",
          "workload",
          "threads",
          "tabhash",
          "jdk",
          "jctools",
          "bookkeeper",
          "to_jdk",
          "to_fastest",
          "spread");
  private final Set<Long> answers = new HashSet<>();
  private List<List<long[]>> queries = List.of();

  /** Creates the command. */
  public ThreadsCommand() {
    this(Rounds.of(13));
  }

  ThreadsCommand(Rounds usual) {
    rounds = new RoundsOption(usual);
  }

  @Override
  public void run() {
    List<Integer> sizes = options.entries(4);
    try (var progress = Progress.start("threads", 2L * sizes.size())) {
      for (int entries : sizes) {
        for (boolean counts : new boolean[] {false, true}) {
          race(new Setup(entries, counts, options.sections()));
          progress.step();
        }
      }
    }
    String caption = "random keys, each map sized in advance";
    Platform.print(caption, table, LEGEND, format.get(), spec.commandLine().getOut());
  }

  private void race(Setup setup) {
    List<Traffic> kinds =
        chosen.stream()
            .distinct()
            .sorted()
            .filter(kind -> kind.counts() == setup.counts())
            .toList();
    if (kinds.isEmpty()) {
      return;
    }
    var keys = new SharedKeys(setup.entries());
    List<SharedSubject> maps = Stream.of(Sharer.values()).map(s -> filled(s, setup, keys)).toList();
    Heap.collect(); // so that no turn pays for moving the maps that were just filled
    for (Traffic traffic : kinds) {
      for (int threads : options.threads()) {
        if (threads > 1 || !traffic.hasBystanders()) {
          race(maps, keys, traffic, threads);
        }
      }
    }
    answers.clear();
    maps.forEach(map -> agree(map.get(keys.live) + map.size(), "their entries"));
    maps.forEach(SharedSubject::close);
  }

  private static SharedSubject filled(Sharer sharer, Setup setup, SharedKeys keys) {
    var map = new OwnCallSites<>(SharedSubject.class, SharedLoops.class).create(sharer, setup);
    if (setup.counts()) {
      map.count(keys.live);
    } else {
      map.put(keys.live, 0, keys.live.length);
    }
    return map;
  }

  private void race(List<SharedSubject> maps, SharedKeys keys, Traffic traffic, int threads) {
    int each = Math.max(1, rounds.get().operations() / (traffic.hasBystanders() ? 1 : threads));
    Runnable prepare =
        () -> {
          answers.clear();
          queries =
              IntStream.range(0, threads)
                  .mapToObj(thread -> traffic.draw(keys, each, thread, threads))
                  .toList();
        };
    int blocks = (each + SharedKeys.BLOCK - 1) / SharedKeys.BLOCK;
    double operations =
        (double) blocks * SharedKeys.BLOCK * (traffic.hasBystanders() ? 1 : threads);
    try (var crew = new Crew(threads)) {
      List<DoubleSupplier> turns =
          maps.stream()
              .<DoubleSupplier>map(map -> () -> (double) time(crew, map, traffic) / operations)
              .toList();
      add(keys.live.length, traffic, threads, rounds.get().run(prepare, turns));
    }
  }

  private long time(Crew crew, SharedSubject map, Traffic traffic) {
    var done = new AtomicBoolean();
    Crew.Turn turn = crew.run(thread -> traffic.run(map, queries.get(thread), thread, done));
    agree(turn.answer(), "the answers to " + traffic);
    return turn.nanos();
  }

  private void agree(long answer, String what) {
    if (answers.add(answer) && answers.size() > 1) {
      throw new RunException("the maps disagree on " + what);
    }
  }

  private void add(int entries, Traffic traffic, int threads, List<Samples> nanos) {
    Samples ours = nanos.get(0);
    Samples toFastest = nanos.stream().skip(1).reduce(Samples::min).orElseThrow().dividedBy(ours);
    var row = new ArrayList<@Nullable Object>(List.of(entries, traffic, threads));
    nanos.forEach(each -> row.add(Table.round(each.median(), 1)));
    row.add(Table.round(nanos.get(1).dividedBy(ours).median(), 2));
    row.add(Table.round(toFastest.median(), 2));
    row.add(toFastest.spread());
    table.add(row.toArray());
  }
}
