package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Simd;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Vectors, and on JDK 17 the buffers that they load from, are objects until the JIT removes them.
 * Whether it can depends on its profiles, so all twelve types run in one JVM.
 */
class HeapAllocationTest {
  @Test
  void compiledOperationsAllocateNothing() {
    String[] flags = Stream.concat(Fork.samePath(), Stream.of("-Xbatch")).toArray(String[]::new);
    List<String> lines = Fork.run(Rounds.class, flags);

    assertThat(lines.get(0)).isEqualTo(Simd.describe());
    assertThat(lines.subList(1, lines.size()))
        .hasSize(TableType.values().length)
        .allMatch(line -> Fork.lastNumber(line) == 0);
  }

  static final class Rounds {
    private static final int KEYS = 760;
    private static final int CLEAN_ROUNDS = 20;
    private static final int MAX_ROUNDS = 2000;

    private Rounds() {}

    /** Prints what each type allocated in the last round, once it has long been nothing. */
    public static void main(String[] args) {
      TableType[] types = TableType.values();
      Runnable[] workloads = Arrays.stream(types).map(Rounds::workload).toArray(Runnable[]::new);
      long[] bytes = new long[types.length];
      int clean = 0;
      for (int round = 0; round < MAX_ROUNDS && clean < CLEAN_ROUNDS; round++) {
        Arrays.setAll(bytes, i -> Fork.heapAllocatedBy(workloads[i]));
        clean = Arrays.stream(bytes).sum() == 0 ? clean + 1 : 0;
      }
      System.out.println(Simd.describe());
      for (int i = 0; i < types.length; i++) {
        System.out.println(types[i] + " " + bytes[i]);
      }
    }

    private static Runnable workload(TableType type) {
      long[] keys = type.randomKeys(KEYS);
      keys[0] = 0;
      return type.create(SEEDED.expectedSize(KEYS)).workload(keys);
    }
  }
}
