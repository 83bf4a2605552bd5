package io.tabhash.bench.jmh;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * A filled table and a cycle of a million queries or more, of which an invocation runs one block. A
 * benchmark method is named after its workload. A subclass has a {@code @Param} for what it varies,
 * among {@code contender}, {@code log2Slots}, {@code load}, {@code shape} and {@code type}.
 */
public abstract class QueryState extends TableState {
  private static final int QUERIES = 1 << 21;

  private Subject table;
  private List<Block> queries;
  private int next;

  /** Fills the table, and draws the queries. */
  @Setup
  public void fill(BenchmarkParams params) {
    Contender contender = contender(params.getParam("contender"));
    TableType type = TableType.valueOf(constant(param(params, "type", "long-long")));
    KeyShape shape = KeyShape.valueOf(constant(param(params, "shape", "random")));
    Sizing sizing =
        Sizing.atLoad(
            1 << Integer.parseInt(params.getParam("log2Slots")),
            Double.parseDouble(param(params, "load", "0.55")));
    beforeFilling();
    KeyPool pool = KeyPool.of(shape, type, sizing.entries());
    table = contender.create(type, sizing);
    pool.filling(0).forEach(table::put);
    Workload workload = workloadOf(params.getBenchmark());
    queries = workload.next(pool, workload == Workload.CHURN ? pool.churnPeriod() : QUERIES);
  }

  /** Frees the table. */
  @TearDown
  public void close() {
    table.close();
  }

  void beforeFilling() {}

  final long run(Workload workload) {
    return run(workload, Block.LENGTH);
  }

  final long run(Workload workload, int batch) {
    next = next == queries.size() ? 0 : next;
    return workload.run(table, queries.get(next++), batch);
  }

  private static String param(BenchmarkParams params, String name, String usual) {
    return params.getParamsKeys().contains(name) ? params.getParam(name) : usual;
  }

  private static Workload workloadOf(String benchmark) {
    return Stream.of(Workload.values())
        .filter(workload -> benchmark.endsWith("." + workload))
        .findFirst()
        .orElseThrow();
  }
}
