package io.tabhash.bench.jmh;

import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.MixedUse;
import io.tabhash.bench.race.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** The grid in a JVM that uses all our types of map and set, of both kinds. */
@OperationsPerInvocation(Block.LENGTH)
public class TableMixed extends QueryState {
  @Param({"linear", "adaptive", "cuckoo"})
  public String contender;

  @Param({"14", "20"})
  public int log2Slots;

  @Override
  void beforeFilling() {
    MixedUse.run();
  }

  @Benchmark
  public long hit() {
    return run(Workload.HIT);
  }

  @Benchmark
  public long miss() {
    return run(Workload.MISS);
  }

  @Benchmark
  public long chained() {
    return run(Workload.CHAINED);
  }

  @Benchmark
  public long churn() {
    return run(Workload.CHURN);
  }

  @Benchmark
  public long addAndGet() {
    return run(Workload.ADD);
  }

  @Benchmark
  public long getAll() {
    return run(Workload.GET_ALL);
  }

  @Benchmark
  public long addAll() {
    return run(Workload.ADD_ALL);
  }
}
