package io.tabhash.bench.experiments.suite;

import io.tabhash.bench.cli.Progress;
import io.tabhash.bench.experiments.results.Row;
import io.tabhash.bench.experiments.suite.Cell.Samples;
import io.tabhash.bench.experiments.suite.Cell.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Runs cells. A run's seed depends on its cell and its number alone, never on its thread. */
final class Runner {
  private static final int WARM_UP_ROUNDS = 2;

  /** Thrice the scratch space of the largest trial, which leaves room for the keys. */
  private static final long HEAP_PER_THREAD = 400L << 20;

  private final long base;
  private final Progress progress;

  Runner(long seed, Progress progress) {
    this.base = new SplittableRandom(seed).nextLong();
    this.progress = progress;
  }

  /** Runs one cell after another, each on every core. */
  List<Row> inParallel(List<Cell> cells) {
    List<Row> rows = new ArrayList<>();
    for (Cell cell : cells) {
      progress.status(cell.label());
      rows.addAll(cell.summary().apply(sample(cell)));
    }
    return rows;
  }

  /** Runs timed cells on this thread, in turns, so that a drift in speed touches all alike. */
  List<Row> inTurns(List<Cell> cells) {
    List<Timed> timed = cells.stream().map(Timed::new).toList();
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      timed.forEach(Timed::warmUp);
    }
    int rounds = cells.stream().mapToInt(Cell::runs).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      for (Timed cell : timed) {
        cell.run(round);
      }
    }
    return timed.stream().flatMap(cell -> cell.rows().stream()).toList();
  }

  private Samples sample(Cell cell) {
    long[] seeds = seeds(cell);
    double[][] outcomes = new double[seeds.length][];
    var next = new AtomicInteger();
    IntStream.range(0, Math.min(threads(), seeds.length))
        .parallel()
        .forEach(thread -> work(cell.trials().get(), seeds, next, outcomes));
    return new Samples(outcomes);
  }

  private void work(Trial trial, long[] seeds, AtomicInteger next, double[][] outcomes) {
    for (int run = next.getAndIncrement(); run < seeds.length; run = next.getAndIncrement()) {
      outcomes[run] = trial.run(seeds[run]);
      progress.step();
    }
  }

  private long[] seeds(Cell cell) {
    return new SplittableRandom(base + cell.label().hashCode()).longs(cell.runs()).toArray();
  }

  private static int threads() {
    Runtime runtime = Runtime.getRuntime();
    long affordable = Math.max(1, runtime.maxMemory() / HEAP_PER_THREAD);
    return (int) Math.min(runtime.availableProcessors(), affordable);
  }

  private final class Timed {
    private final Cell cell;
    private final Trial trial;
    private final long[] seeds;
    private final double[][] outcomes;

    Timed(Cell cell) {
      this.cell = cell;
      trial = cell.trials().get();
      seeds = seeds(cell);
      outcomes = new double[seeds.length][];
    }

    void warmUp() {
      outcomes[0] = trial.run(seeds[0]);
    }

    void run(int round) {
      if (round < seeds.length) {
        outcomes[round] = trial.run(seeds[round]);
        progress.step();
      }
    }

    List<Row> rows() {
      return cell.summary().apply(new Samples(outcomes));
    }
  }
}
