package io.tabhash.bench.jmh;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.sketch.BottomKSketch;
import java.util.concurrent.TimeUnit;
import org.apache.datasketches.common.Family;
import org.apache.datasketches.common.ResizeFactor;
import org.apache.datasketches.theta.UpdateSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Microseconds to count the distinct keys of an array, with a sketch that is emptied and reused,
 * against DataSketches' Theta sketch. Theta is allocated at full size, and set to our nominal error
 * of 1/√k: QuickSelect has the same k, and Alpha, whose variance is half, has half of it.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@State(Scope.Thread)
public class BottomKBenchmark {
  @Param({"65536", "1048576", "8388608"})
  int size;

  @Param("4096")
  int k;

  private long[] keys;
  private BottomKSketch sketch;
  private UpdateSketch quickSelect;
  private UpdateSketch alpha;

  /** Makes the keys and the sketches. */
  @Setup
  public void setUp() {
    keys = KeyShape.RANDOM.keys(size, 1);
    sketch = new BottomKSketch(k, 1);
    quickSelect = theta(Family.QUICKSELECT, k);
    alpha = theta(Family.ALPHA, k / 2);
  }

  /** One batch. It warms up for longer, since the vector sieve starts only after 2^26 keys. */
  @Benchmark
  @Warmup(iterations = 8, time = 1000, timeUnit = TimeUnit.MILLISECONDS)
  public double addAll() {
    sketch.clear();
    sketch.addAll(keys);
    return sketch.estimateCount();
  }

  /** One call per key. */
  @Benchmark
  public double add() {
    sketch.clear();
    for (long key : keys) {
      sketch.add(key);
    }
    return sketch.estimateCount();
  }

  /** Theta's default family. */
  @Benchmark
  public double thetaQuickSelect() {
    return count(quickSelect);
  }

  /** Theta's family for speed. */
  @Benchmark
  public double thetaAlpha() {
    return count(alpha);
  }

  private double count(UpdateSketch theta) {
    theta.reset();
    for (long key : keys) {
      theta.update(key);
    }
    return theta.getEstimate();
  }

  private static UpdateSketch theta(Family family, int k) {
    return UpdateSketch.builder()
        .setFamily(family)
        .setNominalEntries(k)
        .setResizeFactor(ResizeFactor.X1)
        .build();
  }
}
