package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tabhash.Simd;
import io.tabhash.offheap.search.Steps;
import io.tabhash.random.TabulationRandom;
import io.tabhash.sketch.BottomKSketch;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Vector code that is not compiled allocates, by tens of megabytes. So a caller's bytes show
 * whether it ever ran any, from a JVM's start until the helper has ended.
 */
@Tag(TableType.TABULATED)
@Tag("slow")
class ColdStartTest {
  /** C2 is urged to inline: a loop that lands deep inside its caller is left half compiled. */
  @Test
  void noCallerRunsVectorCodeThatIsNotCompiled() {
    var jit = Stream.of("-Xbatch", "-XX:InlineSmallCode=100000", "-XX:MaxInlineLevel=9");
    String[] flags = Stream.concat(Fork.samePath(), jit).toArray(String[]::new);
    List<String> lines = Fork.run(Life.class, flags);

    assertThat(lines).hasSize(3).allMatch(line -> Fork.lastNumber(line) < 1 << 20);
  }

  /**
   * A constructor that waits for the vector code allocates, and so does a call that runs it early.
   */
  @Test
  void aFirstTableStartsAtOnceAndChangesToVectorsWithoutGarbage() {
    assumeTrue(Simd.isEnabled());
    List<String> lines = Fork.run(FirstTable.class, Fork.samePath().toArray(String[]::new));
    String[] waiting =
        Stream.concat(Fork.samePath(), Stream.of(Fork.AT_ONCE)).toArray(String[]::new);
    long ifItWaits = Fork.lastNumber(Fork.run(FirstTable.class, waiting).get(0));

    assertThat(lines).hasSize(3).endsWith("vectors true");
    assertThat(Fork.lastNumber(lines.get(0))).as("constructor").isLessThan(ifItWaits - (4 << 20));
    assertThat(Fork.lastNumber(lines.get(1))).as("single calls").isLessThan(64 << 10);
  }

  static final class FirstTable {
    private FirstTable() {}

    public static void main(String[] args) {
      var maps = new LongLongLinearMap[1];
      long made = Fork.heapAllocatedBy(() -> maps[0] = new LongLongLinearMap(1024));
      System.out.println("constructor " + made);
      long[] keys = TableType.LONG_LONG_LINEAR_MAP.randomKeys(500);
      Runnable calls =
          () -> {
            for (long key : keys) {
              maps[0].put(key, maps[0].addAndGet(key, 1) + maps[0].get(key));
              maps[0].remove(key);
            }
          };
      calls.run(); // links the calls
      Life.live("calls", 200, calls);
      System.out.println("vectors " + Steps.runsVectors(4, Long.BYTES));
    }
  }

  static final class Life {
    private Life() {}

    public static void main(String[] args) {
      long[] keys = TableType.LONG_LONG_LINEAR_MAP.randomKeys(1024);
      long[] values = new long[keys.length];
      double[] doubles = new double[keys.length];
      try (var map = new LongLongLinearMap(keys.length)) {
        live(
            "batches",
            1 << 11,
            () -> {
              map.addAll(keys, keys);
              map.getAll(keys, values);
            });
      }
      TabulationRandom random = TabulationRandom.of(1);
      live("doubles", 1 << 16, () -> random.fill(doubles));
      var sketch = new BottomKSketch(4, 1);
      live("sketch", 1 << 17, () -> sketch.addAll(keys));
    }

    /** Makes enough calls to start a helper, goes on while it runs, and then as many again. */
    private static void live(String name, int calls, Runnable call) {
      Runnable many =
          () -> {
            for (int i = 0; i < calls; i++) {
              call.run();
            }
          };
      long bytes = 0;
      do {
        bytes += Fork.heapAllocatedBy(many);
      } while (Thread.getAllStackTraces().keySet().stream()
          .anyMatch(thread -> thread.getName().equals("tabhash-warm-up")));
      System.out.println(name + " " + (bytes + Fork.heapAllocatedBy(many)));
    }
  }
}
