package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What Linux says of a process whose tables take their large blocks from it. All is in MiB. */
@Tag("once")
@Tag(TableType.TABULATED)
@Tag("slow")
@EnabledOnOs(OS.LINUX)
@EnabledForJreRange(minVersion = 22)
class ResidentMemoryTest {
  private static Map<String, Long> run(Class<?> main, String... flags) {
    var all = new ArrayList<>(List.of(Fork.NATIVE, "-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch"));
    all.add("-XX:ActiveProcessorCount=2");
    all.addAll(List.of(flags));
    Map<String, Long> figures = new HashMap<>();
    for (String line : Fork.run(main, all.toArray(String[]::new))) {
      figures.put(line.substring(0, line.lastIndexOf(' ')), Fork.lastNumber(line));
    }
    return figures;
  }

  @Test
  void closingAndGrowthGiveTheMemoryBack() {
    Map<String, Long> figures = run(Closing.class);

    for (String kind : List.of("linear", "cuckoo", "concurrent", "records", "large values")) {
      assertThat(figures.get(kind + " held")).as(kind).isGreaterThan(150);
      assertThat(figures.get(kind + " kept")).as(kind).isLessThan(figures.get(kind + " held") / 8);
    }
    assertThat(figures.get("resident beyond a grown map")).isLessThan(16);
    assertThat(figures.get("bytes counted beyond it")).isZero();
  }

  @Test
  void largeTablesAskForHugePagesUnlessThatIsRefused() {
    assumeTrue(Files.exists(Path.of("/sys/kernel/mm/transparent_hugepage")));

    assertThat(run(Marks.class))
        .hasSize(6)
        .allSatisfy((kind, marked) -> assertThat(marked).as(kind).isGreaterThan(50));
    assertThat(run(Marks.class, "-Dtabhash.helpers=false").get("grown linear")).isGreaterThan(50);
    assertThat(run(Marks.class, "-Dtabhash.hugePages=false").values()).containsOnly(0L);
  }

  private static <T extends LongLongMap> T filled(T map, int keys) {
    LongStream.range(0, keys).forEach(key -> map.put(key, key));
    return map;
  }

  private static List<String> linesOf(String file) {
    try {
      return Files.readAllLines(Path.of("/proc/self", file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long mibIn(String line) {
    return Long.parseLong(line.replaceAll("\\D", "")) >> 10;
  }

  /** {@return a figure, once the helper has brought it below a bound or has had its time} */
  private static long soonBelow(long bound, LongSupplier figure) {
    for (int i = 0; i < 500 && figure.getAsLong() >= bound; i++) {
      LockSupport.parkNanos(10_000_000);
    }
    return figure.getAsLong();
  }

  static final class Closing {
    private Closing() {}

    public static void main(String[] args) {
      TableConfig sized = TableConfig.defaults().expectedSize(190_000);
      new LongLongLinearMap(1_000_000).close(); // malloc would keep smaller blocks from now on
      close("linear", i -> new LongLongLinearMap(sized));
      close("cuckoo", i -> new LongLongCuckooMap(sized));
      close("concurrent", i -> new LongLongConcurrentMap(sized));
      close("records", i -> new LongRecordMap(16, sized));
      var value = new byte[4 << 20];
      close(
          "large values",
          i -> {
            var map = new BytesMap();
            map.put("key", value);
            return map;
          });
      grow();
    }

    /** A small table between each two large ones keeps malloc from shrinking its heap. */
    private static void close(String kind, IntFunction<OffHeapTable> maker) {
      long before = resident();
      List<OffHeapTable> large = new ArrayList<>();
      List<OffHeapTable> small = new ArrayList<>();
      for (int i = 0; i < 64; i++) {
        large.add(maker.apply(i));
        small.add(new LongLongLinearMap(1000));
      }
      System.out.println(kind + " held " + (resident() - before));
      large.forEach(OffHeapTable::close);
      System.out.println(kind + " kept " + (resident() - before));
      small.forEach(OffHeapTable::close);
    }

    private static void grow() {
      System.gc();
      soonBelow(1, OffHeap::liveBytes);
      long before = resident();
      try (var map = filled(new LongLongLinearMap(), 4_000_000)) {
        long own = map.offHeapBytes();
        System.out.println(
            "bytes counted beyond it " + soonBelow(1, () -> OffHeap.liveBytes() - own));
        System.out.println("resident beyond a grown map " + (resident() - before - (own >> 20)));
      }
    }

    private static long resident() {
      return linesOf("status").stream()
          .filter(line -> line.startsWith("RssAnon"))
          .mapToLong(ResidentMemoryTest::mibIn)
          .sum();
    }
  }

  /** Prints the percentage of each table that is marked. The kernel may still have no huge page. */
  static final class Marks {
    private Marks() {}

    public static void main(String[] args) {
      TableConfig sized = TableConfig.defaults().expectedSize(2_000_000);
      report("sized linear", new LongLongLinearMap(sized));
      report("sized concurrent", new LongLongConcurrentMap(sized));
      report("sized records", new LongRecordMap(64, sized));
      report("grown linear", filled(new LongLongLinearMap(), 2_000_000));
      report("grown cuckoo", filled(new LongLongCuckooMap(), 2_000_000));
      var records = new LongRecordMap(1024);
      LongStream.range(0, 200_000).forEach(records::insert);
      report("grown records", records);
    }

    private static void report(String kind, OffHeapTable table) {
      try (table) {
        System.out.println(kind + " " + 100 * marked() / (table.offHeapBytes() >> 20));
      }
    }

    private static long marked() {
      long marked = 0;
      long size = 0;
      for (String line : linesOf("smaps")) {
        size = line.startsWith("Size:") ? mibIn(line) : size;
        marked += line.startsWith("VmFlags:") && line.contains(" hg") ? size : 0;
      }
      return marked;
    }
  }
}
