package io.tabhash.bench.measure;

import com.sun.management.ThreadMXBean;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Contender;
import io.tabhash.bench.race.KeyPool;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import io.tabhash.bench.race.TableType;
import io.tabhash.bench.race.Workload;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * The program that {@link ColdCommand} starts in a fresh JVM. It runs one workload on a small map,
 * and prints a line for each window of operations: its nanoseconds, and the bytes it allocated.
 */
final class ColdRun {
  static final int WINDOW = 100_000;
  static final int ENTRIES = 1000;

  private ColdRun() {}

  /** Takes the contender, the workload and the number of windows. */
  public static void main(String[] args) {
    KeyPool pool = KeyPool.of(KeyShape.RANDOM, TableType.LONG_LONG, ENTRIES);
    try (Subject map = Contender.valueOf(args[0]).create(pool.type(), Sizing.forEntries(ENTRIES))) {
      pool.filling(0).forEach(map::put);
      System.out.print(run(map, pool, Workload.valueOf(args[1]), Integer.parseInt(args[2])));
    }
  }

  private static CharSequence run(Subject map, KeyPool pool, Workload workload, int windows) {
    ThreadMXBean thread = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    var lines = new StringBuilder();
    for (int window = 0; window < windows; window++) {
      List<Block> blocks = workload.next(pool, WINDOW);
      long allocated = thread.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      var unused = workload.run(map, blocks, Block.LENGTH);
      long nanos = System.nanoTime() - start;
      long bytes = thread.getCurrentThreadAllocatedBytes() - allocated;
      lines.append(nanos).append(' ').append(bytes).append('\n');
    }
    return lines;
  }
}
