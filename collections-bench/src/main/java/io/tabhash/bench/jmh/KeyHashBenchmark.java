package io.tabhash.bench.jmh;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.hash.KeyHash;
import io.tabhash.hash.MixedTabulation;
import io.tabhash.hash.SimpleTabulation;
import io.tabhash.hash.TwistedTabulation;
import io.tabhash.sketch.HashFamily;
import java.util.concurrent.TimeUnit;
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

/** Nanoseconds per random key for each of the three tabulation hashes, in bulk. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@State(Scope.Thread)
public class KeyHashBenchmark {
  private static final int LENGTH = 1024;

  @Param HashFamily family;

  private final long[] keys = KeyShape.RANDOM.keys(LENGTH, 1);
  private final long[] codes = new long[LENGTH];
  private KeyHash hash;

  /** Makes the hash. */
  @Setup
  public void setUp() {
    hash =
        switch (family) {
          case SIMPLE -> SimpleTabulation.of(1);
          case TWISTED -> TwistedTabulation.of(1);
          case MIXED -> MixedTabulation.of(1);
        };
  }

  /** One batch. */
  @Benchmark
  @OperationsPerInvocation(LENGTH)
  public long[] hashAll() {
    hash.hashAll(keys, codes);
    return codes;
  }
}
