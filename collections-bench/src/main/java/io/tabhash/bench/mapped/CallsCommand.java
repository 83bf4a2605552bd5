package io.tabhash.bench.mapped;

import io.tabhash.bench.cli.Table;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.FileContender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Referee;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Samples;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.Workload;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(name = "calls", sortOptions = false, description = "Times single calls on filled maps.")
final class CallsCommand extends FileMeasurement {
  private static final String LEGEND =
      """
      Median ns per call on a present key; churn removes one key and puts another. The last two columns
      are the row's speed over that map's, taken within each round. reader is openReadOnly, buffer is
      wrap on a mapped file, and records have 24 bytes.
      """;

  /** Up to here a map may fit in a cache, from which the others' turns have pushed it. */
  private static final int CACHEABLE_ENTRIES = 1 << 20;

  /** Churn is last, since it changes which keys are present. */
  private enum Call {
    GET(Workload.HIT),
    PUT(Workload.HIT),
    COUNT(Workload.ADD),
    CHURN(Workload.CHURN);

    private final Workload workload;

    Call(Workload workload) {
      this.workload = workload;
    }

    long run(Subject subject, List<Block> blocks) {
      if (this != PUT) {
        return workload.run(subject, blocks, Block.LENGTH);
      }
      blocks.forEach(subject::put);
      return 0;
    }
  }

  private List<Block> leadIn = List.of();
  private List<Block> queries = List.of();
  private Referee referee = new Referee("nothing");

  CallsCommand() {
    this(Rounds.of(13));
  }

  CallsCommand(Rounds usual) {
    super(usual, LEGEND, "call", "contender", "ns", "to_chronicle", "to_linear");
  }

  @Override
  void measure(Workshop workshop, KeyPool pool, Consumer<@Nullable Object[]> rows) {
    Map<FileContender, Subject> subjects = new EnumMap<>(FileContender.class);
    try {
      Stream.of(FileContender.values())
          .filter(FileContender::isPresent)
          .forEach(contender -> subjects.put(contender, filled(contender, workshop, pool)));
      race(Call.GET, subjects, pool, rows);
      Objects.requireNonNull(subjects.remove(FileContender.READER)).close();
      Stream.of(Call.PUT, Call.COUNT, Call.CHURN).forEach(call -> race(call, subjects, pool, rows));
      var entries = new Referee("their entries in the end");
      subjects.forEach((contender, subject) -> entries.check(contender, subject.digest()));
    } finally {
      subjects.values().forEach(Subject::close);
    }
  }

  private static Subject filled(FileContender contender, Workshop workshop, KeyPool pool) {
    if (contender == FileContender.READER) {
      return contender.open(workshop.filledBy(FileContender.MAPPED, pool), pool.size(), false);
    }
    Subject subject = contender.open(workshop.newFile(), pool.size(), false);
    pool.filling(0).forEach(subject::put);
    return subject;
  }

  private void race(
      Call call,
      Map<FileContender, Subject> subjects,
      KeyPool pool,
      Consumer<@Nullable Object[]> rows) {
    int operations = rounds().operations();
    List<DoubleSupplier> turns = new ArrayList<>();
    subjects.forEach(
        (contender, subject) -> turns.add(() -> time(call, contender, subject) / operations));
    Runnable prepare =
        () -> {
          leadIn = call.workload.next(pool, pool.size() <= CACHEABLE_ENTRIES ? pool.size() : 0);
          queries = call.workload.next(pool, operations);
          referee = new Referee("the answers to " + call);
        };
    Iterator<Samples> figures = rounds().run(prepare, turns).iterator();
    Map<FileContender, Samples> nanos = new EnumMap<>(FileContender.class);
    subjects.keySet().forEach(contender -> nanos.put(contender, figures.next()));
    nanos.forEach(
        (contender, own) ->
            rows.accept(
                cells(
                    call.name().toLowerCase(Locale.ROOT),
                    contender,
                    Table.round(own.median(), 1),
                    ratio(nanos.get(FileContender.CHRONICLE), own),
                    ratio(nanos.get(FileContender.LINEAR), own))));
  }

  private double time(Call call, FileContender contender, Subject subject) {
    var unused = call.run(subject, leadIn);
    long start = System.nanoTime();
    long answer = call.run(subject, queries);
    long nanos = System.nanoTime() - start;
    referee.check(contender, answer);
    return (double) nanos;
  }

  private static @Nullable Object ratio(@Nullable Samples other, Samples own) {
    return other == null ? null : Table.round(other.dividedBy(own).median(), 2);
  }
}
