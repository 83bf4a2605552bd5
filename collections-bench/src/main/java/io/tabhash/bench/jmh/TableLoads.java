package io.tabhash.bench.jmh;

import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** A lower and a higher load than that of the grid. */
@OperationsPerInvocation(Block.LENGTH)
public class TableLoads extends QueryState {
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

  @Param({"14", "24"})
  public int log2Slots;

  @Param({"0.4", "0.72"})
  public double load;

  @Benchmark
  public long hit() {
    return run(Workload.HIT);
  }

  @Benchmark
  public long miss() {
    return run(Workload.MISS);
  }

  @Benchmark
  public long getAll() {
    return run(Workload.GET_ALL);
  }
}
