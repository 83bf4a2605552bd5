package io.tabhash.bench.race;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Tables that hold the same keys, get the same queries, and must give the same answers. */
public final class Lineup implements AutoCloseable {
  /** Up to here a table may fit in a cache, from which the others' turns have pushed it. */
  private static final int CACHEABLE_ENTRIES = 1 << 20;

  private static final int MAX_LEAD_IN_TURNS = 4;

  private final KeyPool pool;
  private final Map<Contender, Subject> subjects = new EnumMap<>(Contender.class);
  private List<Block> leadIn = List.of();
  private List<Block> queries = List.of();
  private Referee referee = new Referee("nothing");

  /** Makes a table for each contender, and fills it from the pool. */
  public Lineup(KeyPool pool, List<Contender> contenders, Sizing sizing) {
    this(pool, contenders, contender -> contender.create(pool.type(), sizing));
  }

  /** The same, with a way of its own to make each table. */
  public Lineup(KeyPool pool, List<Contender> contenders, Function<Contender, Subject> tables) {
    this.pool = pool;
    List<Block> filling = pool.filling(0);
    for (Contender contender : contenders) {
      Subject subject = subjects.computeIfAbsent(contender, tables);
      filling.forEach(subject::put);
    }
  }

  List<Contender> contenders() {
    return List.copyOf(subjects.keySet());
  }

  /**
   * Draws the queries of the next round. A turn first runs some without the clock, so that the
   * cache holds what this workload keeps there. A pass over the table leaves something else.
   */
  void prepare(Workload workload, int operations) {
    int length = Math.min(pool.size(), MAX_LEAD_IN_TURNS * operations);
    leadIn = workload.next(pool, pool.size() <= CACHEABLE_ENTRIES ? length : 0);
    queries = workload.next(pool, operations);
    referee = new Referee("the answers to " + workload);
  }

  /** One turn for each contender, which gives its nanoseconds per operation. */
  List<DoubleSupplier> turns(Workload workload, int batch, int operations) {
    return subjects.entrySet().stream()
        .<DoubleSupplier>map(
            entry -> () -> time(entry.getKey(), entry.getValue(), workload, batch) / operations)
        .toList();
  }

  /** Checks that all tables hold the same entries. */
  void audit(Workload after) {
    var entries = new Referee("their entries after " + after);
    subjects.forEach((contender, subject) -> entries.check(contender, subject.digest()));
  }

  @Override
  public void close() {
    subjects.values().forEach(Subject::close);
    subjects.clear();
  }

  private double time(Contender contender, Subject subject, Workload workload, int batch) {
    var unused = workload.run(subject, leadIn, batch);
    long start = System.nanoTime();
    long answer = workload.run(subject, queries, batch);
    long nanos = System.nanoTime() - start;
    referee.check(contender, answer);
    return (double) nanos;
  }
}
