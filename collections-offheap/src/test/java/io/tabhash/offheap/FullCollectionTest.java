package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Counts the calls of {@code System.gc()} in the collector's own log. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
class FullCollectionTest {
  private static long collectionsIn(Class<?> main) {
    List<String> log = Fork.run(main, "-Xmx256m", "-XX:+UseSerialGC", "-Xlog:gc");
    assertThat(log).contains("done");
    return log.stream().filter(line -> line.contains("System.gc()")).count();
  }

  @Test
  void oneLargeTableAtATimeCostsNone() {
    assertThat(collectionsIn(Loop.class)).isZero();
  }

  @Test
  void aProgramThatClosesItsTablesPaysOnceHoweverItsMemoryRisesAndFalls() {
    assertThat(collectionsIn(Tides.class)).isOne();
  }

  static final class Loop {
    private Loop() {}

    public static void main(String[] args) {
      for (int round = 0; round < 4; round++) {
        try (var map = new LongLongLinearMap(7_000_000);
            var set = new LongLinearSet()) {
          map.put(round, round);
          set.add(round);
        }
      }
      System.out.println("done");
    }
  }

  /** The threshold is lowered, which saves the test from taking gigabytes. */
  static final class Tides {
    private Tides() {}

    public static void main(String[] args) {
      System.setProperty("tabhash.collectAfterBytes", "4000000");
      for (int tables : new int[] {8, 2, 20, 60, 8}) {
        List<LongLongLinearMap> open = new ArrayList<>();
        while (open.size() < tables) {
          var map = new LongLongLinearMap();
          LongStream.range(0, 30_000).forEach(key -> map.put(key, key));
          open.add(map);
          LongLongDictionary.of(new long[] {1}, new long[] {2}).close();
        }
        open.forEach(LongLongLinearMap::close);
      }
      System.out.println("done");
    }
  }
}
