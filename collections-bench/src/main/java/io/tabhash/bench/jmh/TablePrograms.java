package io.tabhash.bench.jmh;

import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Program;
import io.tabhash.bench.race.Rounds;
import io.tabhash.bench.race.Script;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The programs of {@code tabhash measure programs}. An operation is a whole run on a new map. */
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TablePrograms extends TableState {
  @Param({"linear", "adaptive", "linear-scalar", "linear-ahead", "hppc-ahead", "fastutil", "hppc"})
  public String contender;

  @Param({"18000", "2300000"})
  public int keys;

  @Param({"count", "toggle", "intern", "orders"})
  public String program;

  private Contender chosen;
  private Script script;

  /** Draws the events. */
  @Setup
  public void prepare() {
    chosen = contender(contender);
    long[] distinct = KeyShape.RANDOM.keys(keys, KeyPool.SEED);
    script = new Script(Program.valueOf(constant(program)), distinct, Rounds.USUAL_OPERATIONS);
  }

  @Benchmark
  public long run() {
    try (Subject map = chosen.create(TableType.LONG_LONG, Sizing.UNKNOWN)) {
      return script.run(map, chosen.looksAhead());
    }
  }
}
