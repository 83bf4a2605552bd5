package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("once")
class FootprintTest {
  /** The slot of key 0, and the alignment. */
  private static final int OVERHEAD = 96;

  @Every.TypeInMemory
  void onlyACuckooTableTakesMemoryBeforeItsFirstKey(TableType type) {
    try (Subject subject = type.create(TableConfig.defaults())) {
      assertThat(subject.table.offHeapBytes() > 0).isEqualTo(type.isCuckoo());
      subject.add(1);
      assertThat(subject.table.offHeapBytes()).isBetween(64L, 512L);
    }
  }

  /** Such a table, as in fastutil, has the smallest power of two of slots that keeps the load. */
  @Every.LinearType
  void aLinearTableTakesNoMoreThanArraysOfKeysAndValues(TableType type) {
    boolean mixed = type.isMap() && type.keyBytes != type.valueBytes;
    for (int entries : new int[] {12, 13, 1000, 98_304, 98_305, 500_000}) {
      long slots = Long.highestOneBit((long) Math.ceil(entries / 0.75) - 1) * 2;
      long arrays = slots * (type.keyBytes + type.valueBytes);
      long allowed = (mixed ? arrays * 4 / 3 : arrays) + OVERHEAD;
      assertThat(bytes(type, TableConfig.defaults(), entries)).isBetween(arrays, allowed);
      assertThat(bytes(type, SEEDED, entries)).isBetween(arrays, allowed);
    }
  }

  @Every.CuckooType
  void aCuckooTableTakesAnEighthMoreThanItsSlots(TableType type) {
    long perLine = 4 * 18; // 18 bytes for each long-to-long entry
    for (int entries : new int[] {100_000, 100_001, 131_073, 777_777}) {
      for (TableConfig config : List.of(TableConfig.defaults(), SEEDED)) {
        long tabulation = type.slots() > 4 && config.seed().isPresent() ? 10 * 1024 : 0;
        assertThat(bytes(type, config, entries) - tabulation)
            .isBetween(64L * entries / type.slots(), perLine * entries / type.slots());
      }
    }
  }

  @Test
  @Tag("slow")
  void aPlainTableTakesAtMostOneKibibyteOfHeapWhateverItsSize() {
    List<String> lines =
        Fork.run(HeapUse.class, "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0");
    assertThat(lines).hasSize(3 * TableType.inMemory().length);
    assertThat(lines)
        .filteredOn(line -> !line.contains("CONCURRENT"))
        .allSatisfy(line -> assertThat(Fork.lastNumber(line)).isBetween(100L, 1024L));
  }

  private static long bytes(TableType type, TableConfig config, int entries) {
    try (Subject subject = type.create(config.expectedSize(entries))) {
      return subject.table.offHeapBytes();
    }
  }

  static final class HeapUse {
    private HeapUse() {}

    public static void main(String[] args) {
      // With no table open the reclaimer thread ends, and the next table would pay for a new one.
      var keepsTheThread = new LongLongLinearMap(100);
      for (TableType type : TableType.inMemory()) {
        TableConfig large = TableConfig.defaults().expectedSize(1_000_000);
        type.create(large).close();
        type.filledWith(1).close();
        long allocated = Fork.heapAllocatedBy(() -> type.create(large).close());
        System.out.println(type + " large, allocated " + allocated);
        System.out.println(type + " unseeded, kept " + kept(type, TableConfig.defaults()));
        System.out.println(type + " seeded, kept " + kept(type, SEEDED));
      }
      keepsTheThread.close();
    }

    /** What a table keeps shows in both rounds; what the JVM sets up once shows in one. */
    private static long kept(TableType type, TableConfig config) {
      return Math.min(keptInOneRound(type, config), keptInOneRound(type, config));
    }

    private static long keptInOneRound(TableType type, TableConfig config) {
      OffHeapTable[] tables = new OffHeapTable[200];
      long before = heapInUse();
      Arrays.setAll(tables, i -> type.create(config.expectedSize(1000)).table);
      long kept = heapInUse() - before;
      Arrays.stream(tables).forEach(OffHeapTable::close);
      return kept / tables.length;
    }

    private static long heapInUse() {
      System.gc();
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }
}
