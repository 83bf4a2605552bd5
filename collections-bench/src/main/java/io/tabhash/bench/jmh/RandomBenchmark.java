package io.tabhash.bench.jmh;

import io.tabhash.random.TabulationRandom;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds per random number. A fork sees one generator, so every call is inlined, and a peer
 * fills an array by a plain loop, which the JIT is free to unroll or vectorize. The warm-up
 * outlasts that of our vector loops.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 800, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@State(Scope.Thread)
public class RandomBenchmark {
  private static final int LENGTH = 4096;

  @Param({"raw", "scrambled", "SplittableRandom", "Xoroshiro128PlusPlus", "L64X128MixRandom"})
  String generator;

  private final long[] longs = new long[LENGTH];
  private final double[] doubles = new double[LENGTH];
  private RandomGenerator random;

  /** Makes the generator. */
  @Setup
  public void setUp() {
    random =
        switch (generator) {
          case "raw" -> TabulationRandom.raw(1);
          case "scrambled" -> TabulationRandom.of(1);
          case "SplittableRandom" -> new SplittableRandom(1);
          default -> RandomGeneratorFactory.of(generator).create(1);
        };
  }

  /** One call, with the generator's state in memory, as in the midst of other work. */
  @Benchmark
  public long nextLong() {
    return random.nextLong();
  }

  /** Calls in a tight loop, where the JIT may keep the state in registers. */
  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public long nextLongLoop() {
    RandomGenerator source = random;
    long sum = 0;
    for (int i = 0; i < LENGTH; i++) {
      sum += source.nextLong();
    }
    return sum;
  }

  /** Fills an array of longs. */
  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public long[] fillLongs() {
    RandomGenerator source = random;
    long[] out = longs;
    if (source instanceof TabulationRandom ours) {
      ours.fill(out);
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = source.nextLong();
      }
    }
    return out;
  }

  /** Fills an array of doubles. */
  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public double[] fillDoubles() {
    RandomGenerator source = random;
    double[] out = doubles;
    if (source instanceof TabulationRandom ours) {
      ours.fill(out);
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = source.nextDouble();
      }
    }
    return out;
  }
}
