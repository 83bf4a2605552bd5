package io.tabhash.bench.jmh;

import io.tabhash.Simd;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.Rounds;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What the table benchmarks share. They run the same loops as the races do. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public abstract class TableState {
  private static final String SCALAR = "-scalar";

  /**
   * Returns the contender of a name, such as {@code hppc} or {@code linear-scalar}. The library
   * picks its path when it is first used, so a fresh fork can still choose the scalar one.
   */
  static Contender contender(String name) {
    if (name.endsWith(SCALAR)) {
      System.setProperty("tabhash.simd", "false");
      if (Simd.isEnabled()) {
        throw new IllegalStateException(name + " needs a JVM of its own; do not use -f 0");
      }
    }
    Contender contender = Contender.valueOf(constant(name.replace(SCALAR, "")));
    if (!contender.isPeer()) {
      System.out.println("# " + Simd.describe());
    }
    return contender;
  }

  /** Lets the library change to its vector code, so that it does so before JMH measures. */
  @TearDown(Level.Iteration)
  public void awaitLibrary() throws InterruptedException {
    while (Rounds.isLibraryWarmingUp()) {
      Thread.sleep(10);
    }
  }

  /** Returns the name of the enum constant that the command line spells in this way. */
  static String constant(String name) {
    return name.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
