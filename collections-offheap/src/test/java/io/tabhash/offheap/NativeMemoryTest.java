package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tabhash.LongCursor;
import io.tabhash.LongSet;
import io.tabhash.TableConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("once")
class NativeMemoryTest {
  /** The checked mode would refuse any access to a block that has been freed. */
  @Test
  void aCursorOrAStreamKeepsItsTableAlive() {
    List<Subject.Cursor> cursors = new ArrayList<>();
    List<LongStream> streams = new ArrayList<>();
    for (TableType type : TableType.inMemory()) {
      if (type.isMap()) {
        cursors.add(type.filledWith(1, 2, 3).cursor());
      }
      streams.add(type.filledWith(1, 2, 3).keys());
    }
    LongCursor ofSet = setOf(7).cursor();
    Collector.collectDroppedTables();

    assertThat(streams).allSatisfy(keys -> assertThat(keys.sum()).isEqualTo(6));
    assertThat(cursors).allMatch(cursor -> cursor.moveNext() && cursor.key() > 0);
    assertThat(ofSet.moveNext()).isTrue();
    assertThat(ofSet.key()).isEqualTo(7);
  }

  private static LongSet setOf(long key) {
    var set = new LongLinearSet();
    set.add(key);
    return set;
  }

  @Test
  @Tag(TableType.TABULATED)
  @Tag("slow")
  void closedAndDroppedTablesReturnAllTheirMemory() {
    assertThat(Fork.run(Lives.class))
        .containsExactly("gauge minus tables 0", "closed at any stage 0", "closed 0", "dropped 0");
  }

  @Test
  @Tag(TableType.TABULATED)
  @Tag("slow")
  void droppedTablesAreFreedThoughTheHeapIsQuiet() {
    List<String> lines = Fork.run(QuietHeap.class, "-XX:+UseSerialGC", "-Xms256m", "-Xmx256m");
    assertThat(Fork.lastNumber(lines.get(0))).as("MiB dropped").isGreaterThan(800);
    assertThat(Fork.lastNumber(lines.get(1))).as("MiB at the peak").isLessThan(300);
  }

  @Test
  @Tag(TableType.TABULATED)
  @EnabledOnOs(OS.LINUX)
  @Tag("slow")
  void residentMemoryFallsWithTheFlagThatTheManualGives() {
    assumeTrue(
        Runtime.version().compareTo(Runtime.Version.parse("17.0.15")) >= 0, "it has the flag");
    assertThat(Fork.run(Fragments.class, "-XX:TrimNativeHeapInterval=100"))
        .containsExactly("rose true", "fell true");
  }

  static final class Fragments {
    private Fragments() {}

    public static void main(String[] args) throws Exception {
      List<LongLongLinearMap> maps = new ArrayList<>();
      long start = residentKibibytes();
      for (int i = 0; i < 400; i++) {
        var map = new LongLongLinearMap();
        LongStream.range(0, i % 2 == 0 ? 30_000 : 200).forEach(key -> map.put(key, key));
        maps.add(map);
      }
      long taken = residentKibibytes() - start;
      System.out.println("rose " + (taken > 200 << 10));
      IntStream.range(0, maps.size() / 2).forEach(i -> maps.get(2 * i).close());
      for (int wait = 0; wait < 300 && residentKibibytes() > start + taken / 4; wait++) {
        Thread.sleep(100);
      }
      System.out.println("fell " + (residentKibibytes() <= start + taken / 4));
      maps.forEach(LongLongLinearMap::close);
    }

    private static long residentKibibytes() throws IOException {
      String status = Files.readString(Path.of("/proc/self/status"));
      return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }
  }

  @Test
  @Tag(TableType.TABULATED)
  @EnabledOnOs(OS.LINUX)
  void whatCloseLeavesToTheCollectorNeedsNoThreadOfOurs() {
    assertThat(Fork.run(Leftovers.class, "-Xms32m", "-Xmx32m"))
        .containsExactly("thread ended true", "still there 42", "returned true", "live 0");
  }

  static final class Leftovers {
    private Leftovers() {}

    public static void main(String[] args) throws Exception {
      var flyweight = new UnsafeBuffer();
      try (var records = new LongRecordMap(1 << 20, TableConfig.defaults().expectedSize(100))) {
        records.putLong(records.insert(1), 0, 42);
        records.wrap(records.find(1), flyweight);
      }
      LongLongDictionary.of(new long[] {1}, new long[] {2}).close();
      for (int wait = 0; wait < 300 && reclaimerRuns(); wait++) {
        Thread.sleep(100);
      }
      System.out.println("thread ended " + !reclaimerRuns());
      System.gc();
      System.out.println("still there " + flyweight.getLong(0));

      long without = Fragments.residentKibibytes() - (90 << 10);
      flyweight.wrap(new byte[0]);
      for (int wait = 0; wait < 300 && Fragments.residentKibibytes() > without; wait++) {
        System.gc();
        Thread.sleep(100);
      }
      System.out.println("returned " + (Fragments.residentKibibytes() <= without));
      Collector.collectUntil(() -> OffHeap.liveBytes() == 0);
      System.out.println("live " + OffHeap.liveBytes());
    }

    private static boolean reclaimerRuns() {
      return Thread.getAllStackTraces().keySet().stream()
          .anyMatch(thread -> thread.getName().startsWith("tabhash"));
    }
  }

  static final class Lives {
    private static final TableType[] TYPES = TableType.inMemory();

    private Lives() {}

    public static void main(String[] args) {
      List<Subject> all = new ArrayList<>();
      for (TableType type : TYPES) {
        Internals.stagesOf(type).forEach(stage -> all.add(Internals.inStage(type, stage)));
        all.add(reseeded(type));
      }
      long held = all.stream().mapToLong(subject -> subject.table.offHeapBytes()).sum();
      System.out.println("gauge minus tables " + (OffHeap.liveBytes() - held));
      all.forEach(Subject::close);
      System.out.println("closed at any stage " + OffHeap.liveBytes());

      IntStream.range(0, 100_000).forEach(i -> grown(i).close());
      Arrays.stream(TYPES).forEach(type -> type.filledWith(type.randomKeys(50_000)).close());
      System.out.println("closed " + OffHeap.liveBytes());

      IntStream.range(0, 100_000).forEach(i -> grown(i).add(0));
      Collector.collectUntil(() -> OffHeap.liveBytes() == 0);
      System.out.println("dropped " + OffHeap.liveBytes());
    }

    private static Subject reseeded(TableType type) {
      Subject subject = type.create(SEEDED.expectedSize(60 * type.slots()));
      subject.addEach(Internals.keysAt(subject, 0, 40 * type.slots()));
      return subject;
    }

    private static Subject grown(int index) {
      TableType type = TYPES[index % TYPES.length];
      Subject subject = type.create(index % 101 == 0 ? SEEDED : TableConfig.defaults());
      LongStream.rangeClosed(0, subject.table.capacity()).forEach(subject::add);
      return subject;
    }
  }

  static final class QuietHeap {
    private QuietHeap() {}

    public static void main(String[] args) {
      long dropped = 0;
      long peak = 0;
      for (int i = 0; i < 110; i++) {
        var map = new LongLongLinearMap(i % 2 == 0 ? 300_000 : 0);
        map.ensureCapacity(300_000);
        dropped += map.offHeapBytes();
        peak = Math.max(peak, OffHeap.liveBytes());
      }
      System.out.println("dropped " + (dropped >> 20));
      System.out.println("peak " + (peak >> 20));
    }
  }
}
