package io.tabhash.offheap.mapped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.offheap.Fork;
import io.tabhash.offheap.LongRecordMappedMap;
import io.tabhash.offheap.TableType;
import io.tabhash.offheap.Unnamed;
import io.tabhash.offheap.raw.Audit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How long a map's file gets, and what happens when it cannot get longer. */
@Tag("once")
@Tag(TableType.TABULATED)
class FileGrowthTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aFullDiskRefusesAKeyAndNothingElse(Numbers.Kind kind) throws IOException {
    for (int room = 9000; room < 20_000; room += 1777) {
      var disk = new Disk(kind);
      disk.room = room;
      try (Numbers map = disk.create(Numbers.withSegments(8, room));
          Numbers reader = disk.open(false)) {
        Map<Long, Long> model = fill(map);
        int length = disk.length();
        for (long key = 0; key < 50; key++) {
          assertThatThrownBy(() -> map.put(model.size(), 1))
              .hasMessage("the disk cannot grow: No space left on device");
          map.add(key % 5, 1);
          model.merge(key % 5, 1L, Long::sum);
        }
        map.remove(3);
        map.put(3, -3);
        model.put(3L, -3L);
        assertEquals(model, reader.entries());
        assertThat(disk.length()).isLessThanOrEqualTo(length + Space.FIRST_STEP);

        disk.room = 2L * room;
        assertThat(fill(map)).hasSizeGreaterThan(model.size());
        assertEquals(reader.entries().keySet(), MappedInternals.checkedKeys(map.table));
      }
    }
  }

  private static Map<Long, Long> fill(Numbers map) {
    assertThatThrownBy(
            () -> LongStream.iterate(0, key -> key + 1).forEach(key -> map.put(key, key)))
        .isInstanceOf(UncheckedIOException.class);
    return map.entries();
  }

  @Test
  void whatNoDiskHasRoomForIsRefusedAtOnce() throws IOException {
    Path file = folder.resolve("a.map");
    TableConfig huge = TableConfig.defaults().expectedSize(Integer.MAX_VALUE);
    assertThatIOException()
        .isThrownBy(() -> LongRecordMappedMap.open(file, 1 << 20, huge))
        .withMessageContainingAll("cannot be created", "its disk has");
    assertThat(file).isEmptyFile();
    try (var map = LongRecordMappedMap.open(file, 1 << 16)) {
      assertThatThrownBy(() -> map.ensureCapacity(Integer.MAX_VALUE))
          .isInstanceOf(UncheckedIOException.class);
      assertThat(map.addLong(1, 0, 2)).isEqualTo(2);
    }
  }

  @Test
  @Tag("slow")
  void fromAHundredThousandEntriesOnEachTakesAtMost48BytesAndNoPutDoesMuchWork() {
    try (var map = Unnamed.longs(TableConfig.defaults().seed(1))) {
      long mostWork = 0;
      for (long key = 1; key <= 900_000; key++) {
        long before = Audit.bytesAccessed();
        map.put(key, key);
        mostWork = Math.max(mostWork, Audit.bytesAccessed() - before);
        assertTrue(key < 100_000 || map.offHeapBytes() <= 48 * key, "bytes per entry");
      }
      assertThat(mostWork).isBetween(1L << 16, 1L << 20);
    }
  }

  /** The sizes lie before, in and after a round of splits. The checked mode is off for speed. */
  @Test
  @Tag("slow")
  @Tag("anyJdk")
  void removingAndAddingAtOneSizeLeavesTheLengthAsItIs() {
    assertThat(Fork.run(Churn.class)).hasSize(4).containsOnly("grew by 0");
  }

  static final class Churn {
    private Churn() {}

    public static void main(String[] args) {
      run(Numbers.Kind.LONGS, 98_000, 5_000_000);
      run(Numbers.Kind.LONGS, 100_000, 100_000_000);
      run(Numbers.Kind.LONGS, 104_000, 5_000_000);
      run(Numbers.Kind.RECORDS, 100_000, 5_000_000);
    }

    private static void run(Numbers.Kind kind, int size, long steps) {
      try (Numbers map = Unnamed.in(file -> kind.open(file, TableConfig.defaults().seed(size)))) {
        LongStream.range(0, size).forEach(key -> map.put(key, key));
        long length = map.table.offHeapBytes();
        for (long key = 0; key < steps; key++) {
          map.remove(key);
          map.put(key + size, key);
        }
        assertEquals(size, map.entries().size());
        System.out.println("grew by " + (map.table.offHeapBytes() - length));
      }
    }
  }

  /** It skips most of the file, which stays a hole. */
  @ParameterizedTest
  @EnumSource
  @DisabledOnOs(OS.WINDOWS) // which would fill the hole
  void itGrowsPastTwoAndFourGibibytes(Numbers.Kind kind) throws IOException {
    Path file = folder.resolve("a.map");
    Map<Long, Long> model = new HashMap<>();
    try (Numbers map = kind.open(file, Numbers.withSegments(64, 1));
        Numbers reader = kind.openReadOnly(file)) {
      Mapping mapping = map.table.enter();
      for (long boundary : new long[] {2L << 30, 4L << 30}) {
        map.table.writer().ready();
        mapping.space.extend(Space.roundUp(boundary + 1));
        mapping.setWord(Format.TOP, boundary - 10_000);
        mapping.setWord(Format.LENGTH, Space.roundUp(boundary + 1));
        LongStream.range(boundary, boundary + 1500).forEach(key -> model.put(key, ~key));
        model.forEach(map::put);
        assertThat(mapping.word(Format.TOP)).isGreaterThan(boundary);
        assertEquals(model, reader.entries());
      }
    }
    try (Numbers again = kind.open(file, TableConfig.defaults())) {
      assertEquals(model, again.entries());
      assertEquals(model.keySet(), MappedInternals.checkedKeys(again.table));
    }
  }

  @Test
  void keysWithOneCodeAreAllKeptAndTakeLittleSpace() {
    try (var map = Unnamed.longs(Numbers.withSegments(16, 1))) {
      long[] crowd = MappedInternals.fullCollisions(map, 600);
      map.putAll(crowd, crowd);
      LongStream.range(0, 5000).forEach(key -> map.put(key, key));
      assertThat(MappedInternals.checkedKeys(map)).hasSize(5600);
      assertThat(map.offHeapBytes()).isLessThan(160 * 5600);
      assertThat(map.removeIf((key, value) -> key == value)).isEqualTo(5600);
    }
  }
}
