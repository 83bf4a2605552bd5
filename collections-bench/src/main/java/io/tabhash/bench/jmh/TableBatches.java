package io.tabhash.bench.jmh;

import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** Batches of several lengths, beside our own single calls. The peers are in the grid. */
@OperationsPerInvocation(Block.LENGTH)
public class TableBatches extends QueryState {
  @Param({
    "linear",
    "adaptive",
    "linear-scalar",
    "linear-single",
    "adaptive-single",
    "cuckoo",
    "cuckoo-scalar",
    "cuckoo-single"
  })
  public String contender;

  @Param({"14", "24"})
  public int log2Slots;

  @Param({"8", "64", "1024"})
  public int batch;

  @Benchmark
  public long getAll() {
    return run(Workload.GET_ALL, batch);
  }

  @Benchmark
  public long addAll() {
    return run(Workload.ADD_ALL, batch);
  }
}
