package io.tabhash.bench.small;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.bench.cli.ChildJvm;
import io.tabhash.bench.cli.Outcome;
import io.tabhash.offheap.BytesMap;
import io.tabhash.offheap.LongLongConcurrentMap;
import io.tabhash.offheap.LongRecordMap;
import io.tabhash.offheap.OffHeap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The memory of small tables beside fastutil's, and the command that measures many of them. */
@Tag("slow")
class SmallMapsTest {
  @Test
  void theCommandWeighsAndTimesEachLibrary() {
    Outcome small = Outcome.of(new SmallCommand(), "--owners=20k", "--rounds=1", "--format=csv");
    assertThat(small.column("contender"))
        .containsExactly("linear", "fastutil", "agrona", "eclipse", "hashmap");
    assertThat(small.column("native_bytes")).containsExactly("576", "0", "0", "0", "0");
    assertThat(small.column("heap_bytes")).allMatch(bytes -> Integer.parseInt(bytes) > 300);
    assertThat(small.column("get_ratio")).doesNotContain("");
    assertThat(Outcome.of(new SmallCommand(), "--entries=-1").err()).contains("choose 0 to 1000");
    assertThat(Outcome.of(new SmallCommand(), "--entries=1000").err()).contains("at most 49751");
  }

  @Test
  void smallTablesStayWithinTheirShareOfFastutilsMemory() throws IOException, InterruptedException {
    List<String> exactHeap =
        List.of("-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0", "-Xmx256m");
    var flags = new ArrayList<>(exactHeap);
    flags.addAll(List.of("-Dtabhash.checked=false", "-Dtabhash.simd=false"));
    assertThat(ChildJvm.output(flags, Scales.class, List.of()))
        .isEqualToIgnoringNewLines("weighed");
  }

  static final class Scales {
    /** Our classes and fastutil's. */
    private static final Map<String, String> PAIRS =
        Map.of(
            "LongLongLinearMap", "longs.Long2LongOpenHashMap",
            "LongIntLinearMap", "longs.Long2IntOpenHashMap",
            "IntLongLinearMap", "ints.Int2LongOpenHashMap",
            "IntIntLinearMap", "ints.Int2IntOpenHashMap",
            "LongLinearSet", "longs.LongOpenHashSet",
            "IntLinearSet", "ints.IntOpenHashSet",
            "LongObjectMap", "longs.Long2ObjectOpenHashMap",
            "IntObjectMap", "ints.Int2ObjectOpenHashMap");

    /** Just before fastutil doubles, it is at its best. */
    private static final int[] SIZES = {0, 24, 48, 96, 192, 768};

    private static final SplittableRandom KEYS = new SplittableRandom(1);

    private record Weight(double heap, double offHeap) {
      double all() {
        return heap + offHeap;
      }
    }

    private Scales() {}

    public static void main(String[] args) throws Exception {
      for (var pair : PAIRS.entrySet()) {
        for (int size : SIZES) {
          compare(pair.getKey(), pair.getValue(), size);
        }
      }
      TableConfig seeded = TableConfig.defaults().seed(1);
      List<Callable<Object>> others =
          List.of(
              () -> new LongRecordMap(4096, seeded),
              () -> new BytesMap(seeded, 1 << 20),
              () -> new LongLongConcurrentMap(seeded));
      for (Callable<Object> empty : others) {
        assertThat(weigh(empty, 2000).all()).isBetween(100.0, 1024.0);
      }
      System.out.println("weighed");
    }

    /** Each of ours gets a config of its own, with the same seed. */
    private static void compare(String name, String peer, int size) throws Exception {
      var ourMaker = Class.forName("io.tabhash.offheap." + name).getConstructor(TableConfig.class);
      var peerMaker = Class.forName("it.unimi.dsi.fastutil." + peer).getConstructor();
      int copies = 100_000 / (size + 10);
      Weight ours =
          weigh(
              () -> fill(ourMaker.newInstance(TableConfig.defaults().seed(7)), name, size), copies);
      Weight theirs = weigh(() -> fill(peerMaker.newInstance(), name, size), copies);
      String cell = name + " with " + size;
      assertThat(ours.heap).as(cell).isBetween(50.0, size == 0 ? 256 : 1.25 * theirs.heap);
      assertThat(ours.all()).as(cell).isLessThanOrEqualTo(size == 0 ? ours.heap : 2 * theirs.heap);
    }

    @SuppressWarnings("unchecked")
    private static Object fill(Object table, String name, int size) {
      Object view = table instanceof OffHeapTable ours ? ours.getEntries() : table;
      for (int i = 0; i < size; i++) {
        int number = KEYS.nextInt();
        Object key = name.startsWith("Int") ? (Object) number : (Object) (long) number;
        if (view instanceof Set) {
          ((Set<Object>) view).add(key);
        } else {
          ((Map<Object, Object>) view)
              .put(key, name.contains("LongLinear") ? (Object) 1L : (Object) 1);
        }
      }
      return table;
    }

    /** What earlier work has left may be freed during a weighing, so it takes the median. */
    private static Weight weigh(Callable<Object> maker, int copies) throws Exception {
      Weight[] weights = {
        weighOnce(maker, copies), weighOnce(maker, copies), weighOnce(maker, copies)
      };
      Arrays.sort(weights, Comparator.comparingDouble(Weight::heap));
      return weights[1];
    }

    private static Weight weighOnce(Callable<Object> maker, int copies) throws Exception {
      Object[] tables = new Object[copies + 1];
      tables[copies] = maker.call();
      long heap = liveHeap();
      long offHeap = OffHeap.liveBytes();
      for (int i = 0; i < copies; i++) {
        tables[i] = maker.call();
      }
      var weight =
          new Weight(
              (double) (liveHeap() - heap) / copies,
              (double) (OffHeap.liveBytes() - offHeap) / copies);
      for (Object table : tables) {
        if (table instanceof OffHeapTable ours) {
          ours.close();
        }
      }
      return weight;
    }

    private static long liveHeap() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }
}
