package io.tabhash.bench.jmh;

import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** Keys that are not random, to be set beside the grid. */
@OperationsPerInvocation(Block.LENGTH)
public class TableShapes extends QueryState {
  @Param({
    "linear",
    "adaptive",
    "linear-scalar",
    "cuckoo",
    "cuckoo-scalar",
    "fastutil",
    "hppc",
    "agrona",
    "eclipse",
    "hashmap"
  })
  public String contender;

  @Param({"20"})
  public int log2Slots;

  @Param({"dense", "stride20", "stride32", "packed", "snowflake", "timestamps", "hypercube"})
  public String shape;

  @Benchmark
  public long hit() {
    return run(Workload.HIT);
  }

  @Benchmark
  public long miss() {
    return run(Workload.MISS);
  }
}
