package io.tabhash.bench.jmh;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Filling a map from empty, and iterating over one, with the entries of the grid. An operation is
 * the whole map. Small maps come in many versions, so that their branches cannot be learnt.
 */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class TableWhole extends TableState {
  private static final int KEYS_IN_ALL_VERSIONS = 1 << 18;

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

  @Param({"14", "20", "24"})
  public int log2Slots;

  private Contender chosen;
  private List<List<Block>> fillings;
  private List<Subject> filled;
  private int version;

  /** Draws the keys and, for iteration, fills the maps. */
  @Setup
  public void prepare(BenchmarkParams params) {
    chosen = contender(contender);
    Sizing sizing = Sizing.atLoad(1 << log2Slots, 0.55);
    KeyPool pool = KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, sizing.entries());
    fillings = Block.versions(KEYS_IN_ALL_VERSIONS / sizing.entries(), pool::filling);
    boolean iterates = params.getBenchmark().endsWith(".iterate");
    filled = iterates ? fillings.stream().map(keys -> filled(sizing, keys)).toList() : List.of();
  }

  /** Frees the maps. */
  @TearDown
  public void close() {
    filled.forEach(Subject::close);
  }

  @Benchmark
  public void fill() {
    filled(Sizing.UNKNOWN, fillings.get(nextVersion())).close();
  }

  @Benchmark
  public long iterate() {
    return filled.get(nextVersion()).digest();
  }

  private int nextVersion() {
    version = (version + 1) % fillings.size();
    return version;
  }

  private Subject filled(Sizing sizing, List<Block> keys) {
    Subject map = chosen.create(TableType.LONG_LONG, sizing);
    keys.forEach(map::put);
    return map;
  }
}
