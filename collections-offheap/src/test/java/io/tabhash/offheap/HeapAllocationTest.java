package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.LongLongCursor;
import io.tabhash.Simd;
import io.tabhash.TableConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Vectors are objects until the JIT removes them. Whether it can depends on its profiles, so all
 * tables of primitive keys run in one JVM.
 */
@Tag("slow")
class HeapAllocationTest {
  private static final String[] FLAGS =
      Stream.concat(Fork.samePath(), Stream.of("-Xbatch", Fork.AT_ONCE)).toArray(String[]::new);

  @Test
  void compiledOperationsAllocateNothing() {
    List<String> lines = Fork.run(Rounds.class, FLAGS);

    assertThat(lines.get(0)).isEqualTo(Simd.describe());
    assertThat(lines.subList(1, lines.size()))
        .hasSize(TableType.values().length + 5)
        .allMatch(line -> Fork.lastNumber(line) == 0);
  }

  /** The threads all want the same few locks, and outnumber the cores, so they spin and park. */
  @Test
  @Tag(TableType.TABULATED)
  void norDoThreadsThatWaitForEachOther() {
    assertThat(Fork.run(Contended.class, FLAGS)).hasSize(4).containsOnly("allocated 0");
  }

  /** Its index is one of those tables, so one run will do. */
  @Test
  @Tag("once")
  @Tag(TableType.TABULATED)
  void norDoesAMapOfByteStrings() {
    assertThat(Fork.run(OfBytes.class, FLAGS)).containsExactly("allocated 0");
  }

  static final class OfBytes {
    private OfBytes() {}

    public static void main(String[] args) {
      printOnceSettled(
          new BytesWorkload(new BytesMap(SEEDED.expectedSize(Rounds.KEYS)), Rounds.KEYS));
    }
  }

  private static void printOnceSettled(Runnable workload) {
    long bytes = -1;
    for (int round = 0, clean = 0; round < Rounds.MAX_ROUNDS && clean < 100; round++) {
      bytes = Fork.heapAllocatedBy(workload);
      clean = bytes == 0 ? clean + 1 : 0;
    }
    System.out.println("allocated " + bytes);
  }

  static final class Contended {
    private Contended() {}

    public static void main(String[] args) {
      var map = new LongLongConcurrentMap(Rounds.KEYS);
      long[] keys = Rounds.keys(TableType.LONG_LONG_CONCURRENT_MAP);
      Racers.run(4, thread -> printOnceSettled(new LongLongWorkload(map, keys)));
    }
  }

  static final class Rounds {
    private static final int KEYS = 760;
    private static final int CLEAN_ROUNDS = 20;
    private static final int MAX_ROUNDS = 2000;

    private Rounds() {}

    /** Prints what each type allocated in the last round, once it has long been nothing. */
    public static void main(String[] args) {
      Map<String, Runnable> byName = workloads();
      Runnable[] workloads = byName.values().toArray(Runnable[]::new);
      long[] bytes = new long[workloads.length];
      int clean = 0;
      for (int round = 0; round < MAX_ROUNDS && clean < CLEAN_ROUNDS; round++) {
        Arrays.setAll(bytes, i -> Fork.heapAllocatedBy(workloads[i]));
        clean = Arrays.stream(bytes).sum() == 0 ? clean + 1 : 0;
      }
      System.out.println(Simd.describe());
      int i = 0;
      for (String name : byName.keySet()) {
        System.out.println(name + " " + bytes[i++]);
      }
    }

    private static Map<String, Runnable> workloads() {
      TableConfig config = SEEDED.expectedSize(KEYS);
      Map<String, Runnable> byName = new LinkedHashMap<>();
      for (TableType type : TableType.values()) {
        byName.put(type.name(), type.create(config).workload(keys(type)));
      }
      long[] keys = keys(TableType.LONG_LONG_LINEAR_MAP);
      byName.put("OBJECT_MAP", new LongObjectWorkload(new LongObjectMap<>(config), keys));
      int[] ints =
          Arrays.stream(keys(TableType.INT_INT_LINEAR_MAP)).mapToInt(key -> (int) key).toArray();
      byName.put("INT_OBJECT_MAP", new IntObjectWorkload(new IntObjectMap<>(config), ints));
      byName.put(
          "RECORD_MAP",
          new RecordWorkload(new LongRecordMap(RecordWorkload.RECORD_BYTES, config), keys));
      byName.put("MAPPED_READER", Unnamed.in(file -> readsOf(file, keys)));
      byName.put("MAPPED_RECORDS", Unnamed.in(file -> recordCallsOf(file, keys)));
      return byName;
    }

    private static Runnable readsOf(Path file, long[] keys) throws IOException {
      try (var writer = LongLongMappedMap.open(file)) {
        writer.putAll(keys, keys);
      }
      var reader = LongLongMappedMap.openReadOnly(file);
      LongLongCursor cursor = reader.cursor();
      long[] values = new long[keys.length];
      return () -> {
        for (cursor.reset(); cursor.moveNext(); ) {
          assertEquals(cursor.value(), reader.get(cursor.key()));
        }
        assertEquals(reader.size(), reader.getAll(keys, values));
        reader.forEach((key, value) -> assertEquals(key, value));
      };
    }

    private static Runnable recordCallsOf(Path file, long[] keys) throws IOException {
      var writer = LongRecordMappedMap.open(file, 40);
      var reader = LongRecordMappedMap.openReadOnly(file);
      byte[] record = new byte[40];
      return () -> {
        for (long key : keys) {
          writer.put(key, record);
          writer.addLong(key, 8, 1);
          assertTrue(reader.get(key, record) && writer.get(key, record));
        }
        reader.forEach((key, bytes) -> {});
        writer.sweep(100, (key, bytes) -> true);
        writer.removeIf((key, bytes) -> true);
      };
    }

    private static long[] keys(TableType type) {
      long[] keys = type.randomKeys(KEYS);
      keys[0] = 0;
      return keys;
    }
  }
}
