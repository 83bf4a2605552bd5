package io.tabhash.offheap;

import static io.tabhash.Hashing.ADAPTIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** No seed and no shape of keys keeps an adaptive table slow. It forks, to run unchecked. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
@Tag("anyJdk")
class AdaptiveSeedsTest {
  private static final int SEEDS = 1000;
  private static final int SIZE = (int) (0.72 * 4096);

  @Test
  void aHitTakesAtMost1Point6LinesAndRandomKeysNeverMove() {
    List<String> lines = Fork.run(AdaptiveSeedsTest.class);
    assertThat(lines).hasSize(8);
    for (String line : lines) {
      String[] parts = line.split(",", -1);
      double worst = Double.parseDouble(parts[1]);
      assertThat(worst).as(line).isBetween(1.0, parts[0].equals("dense") ? 1.02 : 1.6);
      boolean alwaysLucky = parts[0].equals("random") || parts[0].equals("dense");
      assertThat(Long.parseLong(parts[2]) == 0).as(line).isEqualTo(alwaysLucky);
    }
  }

  /** Prints for each shape the worst mean probe, and how many tables were seen to tabulate. */
  public static void main(String[] args) {
    TableType type = TableType.LONG_LONG_LINEAR_MAP;
    Map<String, LongUnaryOperator> shapes = new TreeMap<>(KeyShapes.of(type, SIZE));
    shapes.put("random", i -> type.randomKey(i + 1));
    shapes.forEach(
        (name, shape) -> {
          List<TableStats> all = observe(LongStream.range(0, 3L * SIZE).map(shape).toArray());
          double worst = all.stream().mapToDouble(TableStats::meanProbeLines).max().orElseThrow();
          long moved = all.stream().filter(stats -> stats.hashing() != ADAPTIVE).count();
          System.out.println(name + "," + worst + "," + moved);
        });
  }

  /** {@return the statistics of grown and presized tables, once filled and after each turnover} */
  private static List<TableStats> observe(long[] keys) {
    List<TableStats> all = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      TableConfig config = TableConfig.defaults().hashing(ADAPTIVE).seed(seed);
      slide(config, keys, all);
      slide(config.expectedSize(SIZE), keys, all);
    }
    return all;
  }

  private static void slide(TableConfig config, long[] keys, List<TableStats> all) {
    try (var map = new LongLongLinearMap(config)) {
      for (int i = 0; i < keys.length; i++) {
        if (i >= SIZE) {
          map.remove(keys[i - SIZE]);
        }
        map.put(keys[i], i);
        if ((i + 1) % SIZE == 0) {
          map.ensureCapacity(0); // finishes any move
          all.add(map.stats());
        }
      }
    }
  }
}
