package io.tabhash.bench.jmh;

import com.dynatrace.hash4j.similarity.ElementHashProvider;
import com.dynatrace.hash4j.similarity.SimilarityHasher;
import com.dynatrace.hash4j.similarity.SimilarityHashing;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.sketch.MinHashSketch;
import java.util.concurrent.TimeUnit;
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
 * Microseconds from an array of keys to a signature in bytes, against hash4j at equal k and 64 bits
 * per component. All contenders reuse their working memory. hash4j takes hashed elements, and is
 * given the random keys as they are, so it does not pay for hashing.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmn16m") // a young generation that is in memory after warm-up
@State(Scope.Thread)
public class MinHashBenchmark {
  @Param({"8", "1024", "65536"})
  int size;

  @Param({"128", "1024"})
  int k;

  private long[] keys;
  private MinHashSketch sketch;
  private ElementHashProvider elements;
  private SimilarityHasher minHash;
  private SimilarityHasher superMinHash;

  /** Makes the keys and the sketches. */
  @Setup
  public void setUp() {
    keys = KeyShape.RANDOM.keys(size, 1);
    sketch = new MinHashSketch(k, 1);
    elements = ElementHashProvider.ofValues(keys);
    minHash = SimilarityHashing.minHash(k, Long.SIZE).createHasher();
    superMinHash = SimilarityHashing.superMinHash(k, Long.SIZE).createHasher();
  }

  /** One hash per key. */
  @Benchmark
  public byte[] tabhash() {
    sketch.clear();
    sketch.addAll(keys);
    return sketch.toBytes();
  }

  /** The classic algorithm, with k random numbers per key. */
  @Benchmark
  public byte[] hash4jMinHash() {
    return minHash.compute(elements);
  }

  /** The algorithm that hash4j offers for large sets. */
  @Benchmark
  public byte[] hash4jSuperMinHash() {
    return superMinHash.compute(elements);
  }
}
