package io.tabhash.bench.jmh;

import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** Int-to-int maps and long sets. */
@OperationsPerInvocation(Block.LENGTH)
public class TableTypes extends QueryState {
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

  @Param({"14", "20"})
  public int log2Slots;

  @Param({"int-int", "long-set"})
  public String type;

  @Benchmark
  public long hit() {
    return run(Workload.HIT);
  }

  @Benchmark
  public long miss() {
    return run(Workload.MISS);
  }

  @Benchmark
  public long churn() {
    return run(Workload.CHURN);
  }

  @Benchmark
  public long getAll() {
    return run(Workload.GET_ALL);
  }
}
