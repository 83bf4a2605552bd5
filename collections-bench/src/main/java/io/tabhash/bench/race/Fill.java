package io.tabhash.bench.race;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;

/**
 * Times filling a table from empty, growth included. A short filling is repeated within a turn,
 * each time with its keys moved by another offset, so that its branches cannot be learnt.
 */
public final class Fill {
  private static final int WARM_UP_BLOCKS = 32;

  private final List<Contender> contenders;
  private final Rounds rounds;
  private final List<List<Block>> fillings;
  private final long puts;
  private final boolean isLong;
  private Referee referee = new Referee("nothing");

  /** Prepares the keys, and warms up the code of the contenders' long-to-long maps. */
  public Fill(KeyPool pool, List<Contender> contenders, Rounds rounds) {
    List<Block> first = pool.filling(0);
    int length = first.stream().mapToInt(block -> block.keys().length).sum();
    this.contenders = contenders;
    this.rounds = rounds.withoutWarmUp();
    this.fillings =
        Block.versions(
            rounds.operations() / 2 / length, offset -> offset == 0 ? first : pool.filling(offset));
    this.isLong = fillings.size() == 1;
    this.puts = (long) length * fillings.size();
    warmUp(first.subList(0, Math.min(first.size(), WARM_UP_BLOCKS)), contenders, rounds);
  }

  /** {@return an empty histogram of nanoseconds, which takes any put without growing} */
  public static Histogram newHistogram() {
    return new Histogram(1L << 42, 3);
  }

  /** {@return nanoseconds per put, with no clock between the puts} */
  public Standings time() {
    return inTurns(this::time);
  }

  /**
   * Times each put by itself, and returns each round's longest in nanoseconds.
   *
   * @param latencies receives each contender's puts of all rounds
   */
  public Standings worstPuts(Map<Contender, Histogram> latencies) {
    return inTurns(
        contender -> {
          Histogram round = newHistogram();
          fillClocked(contender, fillings.get(0), round);
          latencies.computeIfAbsent(contender, key -> newHistogram()).add(round);
          return (double) round.getMaxValue();
        });
  }

  private Standings inTurns(ToDoubleFunction<Contender> turn) {
    List<DoubleSupplier> turns =
        contenders.stream().<DoubleSupplier>map(each -> () -> afterCleanUp(turn, each)).toList();
    return new Standings(
        contenders, rounds.run(() -> referee = new Referee("their entries after the fill"), turns));
  }

  /** Nobody is to pay for collecting the large table of the turn before. */
  private double afterCleanUp(ToDoubleFunction<Contender> turn, Contender contender) {
    if (isLong) {
      Heap.collect();
    }
    return turn.applyAsDouble(contender);
  }

  private double time(Contender contender) {
    long nanos = 0;
    long digest = 0;
    for (List<Block> filling : fillings) {
      long start = System.nanoTime();
      try (Subject subject = contender.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
        filling.forEach(subject::put);
        nanos += System.nanoTime() - start;
        digest += subject.digest();
      }
    }
    referee.check(contender, digest);
    return (double) nanos / (double) puts;
  }

  private static void fillClocked(Contender contender, List<Block> filling, Histogram latencies) {
    try (Subject subject = contender.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
      filling.forEach(block -> subject.put(block, latencies));
    }
  }

  private static void warmUp(List<Block> filling, List<Contender> contenders, Rounds rounds) {
    Histogram discarded = newHistogram();
    Runnable fillAll =
        () -> {
          for (Contender contender : contenders) {
            fillClocked(contender, filling, discarded);
            try (Subject subject = contender.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
              filling.forEach(subject::put);
            }
          }
        };
    rounds.warmUp(fillAll);
    rounds.warmUp(fillAll); // twice, as growth has more code to compile than a lookup
  }
}
