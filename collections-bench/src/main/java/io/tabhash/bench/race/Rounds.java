package io.tabhash.bench.race;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * Lets contenders take turns. A machine's speed drifts within seconds, so only figures of the same
 * round can be compared. Each round starts with the next contender.
 *
 * @param count how many rounds are measured
 * @param operations the length of a turn
 * @param warmUp the least time spent in rounds that are not measured
 */
public record Rounds(int count, int operations, Duration warmUp) {
  /** The usual length of a turn. */
  public static final int USUAL_OPERATIONS = 1 << 19;

  private static final int WARM_UP_PATIENCE = 6;

  /** {@return so many rounds of the usual length} */
  public static Rounds of(int count) {
    return new Rounds(count, USUAL_OPERATIONS, Duration.ofMillis(300));
  }

  /** {@return these rounds, but no more of them than a limit} */
  public Rounds atMost(int limit) {
    return new Rounds(Math.min(count, limit), operations, warmUp);
  }

  /** {@return these rounds for code that is warm already, or is meant to be cold} */
  public Rounds withoutWarmUp() {
    return new Rounds(count, operations, Duration.ZERO);
  }

  /** Runs the rounds, each after {@code prepare}, and returns the figures of each turn. */
  public List<Samples> run(Runnable prepare, List<DoubleSupplier> turns) {
    warmUp(
        () -> {
          prepare.run();
          double[] unused = turns.stream().mapToDouble(DoubleSupplier::getAsDouble).toArray();
        });
    double[][] figures = new double[turns.size()][count];
    for (int round = 0; round < count; round++) {
      prepare.run();
      for (int i = 0; i < turns.size(); i++) {
        int turn = (round + i) % turns.size();
        figures[turn][round] = turns.get(turn).getAsDouble();
      }
    }
    return Arrays.stream(figures).map(Samples::new).toList();
  }

  /** Repeats a round for the least time, and then, within reason, until the JIT is at rest. */
  public void warmUp(Runnable round) {
    long start = System.nanoTime();
    boolean compiling = true;
    while (System.nanoTime() - start < warmUp.toNanos() * (compiling ? WARM_UP_PATIENCE : 1)
        || (!warmUp.isZero() && isLibraryWarmingUp())) {
      long before = compilationMillis();
      round.run();
      compiling = compilationMillis() != before;
    }
  }

  /** {@return whether the library is still having vector code compiled, on a thread of its own} */
  public static boolean isLibraryWarmingUp() {
    var threads = new Thread[2 * Thread.activeCount()];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .anyMatch(thread -> thread.getName().equals("tabhash-warm-up"));
  }

  private static long compilationMillis() {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    return jit != null && jit.isCompilationTimeMonitoringSupported()
        ? jit.getTotalCompilationTime()
        : 0;
  }
}
