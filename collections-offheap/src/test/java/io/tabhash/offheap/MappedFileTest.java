package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.raw.Audit;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Opening and closing a map's file, as a user does. */
@Tag("once")
@Tag(TableType.TABULATED)
class MappedFileTest {
  private static final TableConfig DEFAULTS = TableConfig.defaults();

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("a.map");
  }

  private static Map<Long, Long> fill(LongLongMap map, int keys) {
    LongStream.range(0, keys).forEach(key -> map.put(key, ~key));
    return new HashMap<>(map.asMap());
  }

  @Test
  void aMapThatHasOutgrownItsFirstSizeOpensWholeAndInItsOrder() throws IOException {
    Map<Long, Long> entries;
    long[] order;
    try (var map = LongLongMappedMap.open(file(), DEFAULTS.expectedSize(4000))) {
      assertThat(map.stats().resizes()).isZero();
      entries = fill(map, 12_000);
      order = map.keys().toArray();
      assertThat(file()).hasSize(map.offHeapBytes());
    }
    Path copy = Files.copy(file(), folder.resolve("copy"));
    try (var writer = LongLongMappedMap.open(file());
        var reader = LongLongMappedMap.openReadOnly(copy)) {
      assertThat(writer.asMap()).hasSize(12_000).isEqualTo(entries);
      assertThat(reader).isEqualTo(writer).hasSameHashCodeAs(entries);
      assertThat(reader.keys().toArray()).isEqualTo(order);
      assertThat(reader.stats()).isEqualTo(writer.stats());
    }
  }

  @Test
  void openingDoesNoMoreWorkForALargerMap() throws IOException {
    long[] work = new long[2];
    for (int i = 0; i < work.length; i++) {
      Path file = folder.resolve("map" + i);
      LongLongMappedMap.open(file, DEFAULTS.expectedSize(i == 0 ? 10_000 : 200_000)).close();
      long before = Audit.bytesAccessed();
      LongLongMappedMap.open(file).close();
      work[i] = Audit.bytesAccessed() - before;
    }
    assertThat(work[1]).isPositive().isEqualTo(work[0]);
  }

  @Test
  void theFileKeepsItsSettingsUnlessAWriterBringsItsOwn() throws IOException {
    LongLongMappedMap.open(file(), DEFAULTS.missingValue(-1).maxSize(2)).close();
    try (var map = LongLongMappedMap.open(file())) {
      assertThat(map.get(9)).isEqualTo(-1);
      assertThrows(TableFullException.class, () -> fill(map, 3));
    }
    try (var map = LongLongMappedMap.open(file(), DEFAULTS.missingValue(5).maxSize(4));
        var reader = LongLongMappedMap.openReadOnly(file())) {
      assertThat(fill(map, 4)).hasSize(4);
      assertThat(List.of(map.get(9), reader.get(9))).containsExactly(5L, -1L);
    }
  }

  @Test
  void aSecondWriterIsRefusedUnderAnyName() throws IOException {
    try (var map = LongLongMappedMap.open(file())) {
      Path link = Files.createLink(folder.resolve("link"), file());
      assertThatIOException()
          .isThrownBy(() -> LongLongMappedMap.open(link))
          .withMessageStartingWith(link + ": it already has a writer");
      assertThat(fill(map, 3)).hasSize(3);
    }
    LongLongMappedMap.open(file()).close();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void closingLetsGoOfTheMappingsAndTheDescriptors() throws IOException {
    try (var writer = LongLongMappedMap.open(file());
        var reader = LongLongMappedMap.openReadOnly(file())) {
      assertThat(fill(writer, 5000)).isEqualTo(reader.asMap());
      long held = descriptorsAndMappings();
      for (int i = 0; i < 10; i++) {
        LongLongMappedMap.openReadOnly(file()).close();
      }
      assertThat(descriptorsAndMappings()).isPositive().isEqualTo(held);
    }
    assertThat(descriptorsAndMappings()).isZero();

    Path renamed = Files.move(file(), folder.resolve("b.map"));
    try (var again = LongLongMappedMap.open(renamed)) {
      Files.delete(renamed);
      assertThat(fill(again, 10_000)).hasSize(10_000);
    }
    assertThat(descriptorsAndMappings()).isZero();
  }

  private long descriptorsAndMappings() throws IOException {
    List<String> held = new ArrayList<>(Files.readAllLines(Path.of("/proc/self/maps")));
    for (File descriptor : Objects.requireNonNull(new File("/proc/self/fd").listFiles())) {
      held.add(descriptor.getCanonicalPath());
    }
    return held.stream().filter(line -> line.contains(folder.toString())).count();
  }

  @Test
  void anInterruptedThreadCreatesGrowsAndClosesAMapAndStaysInterrupted() throws IOException {
    Thread.currentThread().interrupt();
    try (var writer = LongLongMappedMap.open(file());
        var reader = LongLongMappedMap.openReadOnly(file())) {
      assertThat(fill(writer, 3000)).isEqualTo(reader.asMap());
      writer.force();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void whatHoldsNoSuchMapIsRefusedAndLeftAlone() throws IOException {
    try (var records = LongRecordMappedMap.open(file(), 24)) {
      records.addLong(1, 0, 1);
      records.writeTo(folder.resolve("snapshot"));
    }
    assertRefused(
        file(), path -> LongRecordMappedMap.open(path, 32), "records of 24 bytes, not 32");
    assertRefused(file(), LongLongMappedMap::open, "holds a mapped record map, not a mapped map");
    assertRefused(file(), LongRecordMap::readFrom, "holds a mapped record map, not a record map");
    assertRefused(folder.resolve("snapshot"), LongLongMappedMap::open, "holds a record map, not");
    Path dictionary = Files.write(folder.resolve("dictionary"), Snapshots.sample("dictionary"));
    assertRefused(dictionary, LongLongMappedMap::open, "holds a dictionary");
    assertRefused(dictionary, LongLongMappedMap::salvage, "holds a dictionary");
    assertRefused(Files.writeString(file(), "1,2\n"), LongLongMappedMap::open, "not a tabhash");
    assertRefused(Files.write(file(), new byte[20_000]), LongLongMappedMap::open, "not a tabhash");
    assertRefused(Files.write(file(), new byte[0]), LongLongMappedMap::openReadOnly, "no map yet");
  }

  @Test
  void aCutOrDamagedFileIsRefusedAndSalvaged() throws IOException {
    Map<Long, Long> entries;
    try (var map = LongLongMappedMap.open(file(), DEFAULTS.seed(1).missingValue(-9))) {
      entries = fill(map, 10_000);
    }
    byte[] whole = Files.readAllBytes(file());
    for (int length : new int[] {5, 30, 3000, 10_000, whole.length / 2, whole.length - 1}) {
      Files.write(file(), Arrays.copyOf(whole, length));
      assertRefused(file(), LongLongMappedMap::open, "is truncated");
      assertRefused(file(), LongLongMappedMap::openReadOnly, "is truncated");
    }
    Files.write(file(), Arrays.copyOf(whole, whole.length * 3 / 4 + 1));
    try (var part = LongLongMappedMap.salvage(file())) {
      assertThat(part.size()).isBetween(3000, 9999);
      assertThat(entries).containsAllEntriesOf(part.asMap());
    }
    // The multiplier, the seal, the size, the epoch, the segments, the top and the tabulation.
    for (int offset : new int[] {41, 66, 137, 192, 256, 273, 3000}) {
      byte[] damaged = whole.clone();
      damaged[offset] ^= 1;
      assertRefused(Files.write(file(), damaged), LongLongMappedMap::open, "is damaged");
      try (var salvaged = LongLongMappedMap.salvage(file())) {
        assertThat(salvaged.asMap().equals(entries)).as("damage at %s", offset).isTrue();
        assertThat(salvaged.missingValue()).isEqualTo(-9);
      }
    }
  }

  private static void assertRefused(Path file, Unnamed.Opener<?> opener, String cause)
      throws IOException {
    byte[] before = Files.readAllBytes(file);
    assertThatIOException()
        .isThrownBy(() -> opener.open(file))
        .withMessageStartingWith(file.toString())
        .withMessageContaining(cause);
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  @Test
  void whatIsNoFileIsRefusedWithTheCause() throws IOException {
    assertThatIOException()
        .isThrownBy(() -> LongLongMappedMap.open(folder))
        .withMessageEndingWith("is not a regular file");
    assertThatIOException()
        .isThrownBy(() -> LongLongMappedMap.open(folder.resolve("no/a.map")))
        .withMessageEndingWith("its folder does not exist");
    assertThrows(NoSuchFileException.class, () -> LongLongMappedMap.openReadOnly(file()));
    assertThrows(IllegalArgumentException.class, () -> LongRecordMappedMap.open(file(), 0));
    assertThat(file()).doesNotExist();
    try (var zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
      assertThatIOException()
          .isThrownBy(() -> LongLongMappedMap.open(zip.getPath("a.map")))
          .withMessageEndingWith("cannot be mapped");
    }
  }

  @Test
  void aSnapshotNeverReplacesTheMapsOwnFile() throws IOException {
    try (var map = LongLongMappedMap.open(file())) {
      assertThatIOException()
          .isThrownBy(() -> map.writeTo(folder.resolve("./a.map")))
          .withMessageContaining("the map's own file");
    }
  }

  @Test
  void aScopeClosesItAndCountsNoneOfItsBytes() throws IOException {
    LongLongMappedMap map;
    try (var scope = new TableScope(1000)) {
      map = LongLongMappedMap.open(file(), scope.bind(DEFAULTS));
      fill(map, 1000);
      assertThat(scope.offHeapBytes()).isZero();
    }
    assertThat(map).hasToString("LongLongMappedMap[closed]");
    LongLongMappedMap.open(file()).close();
  }

  @Test
  void jacksonWritesTheEntriesAsForAMapInMemory() throws IOException {
    var json = new com.fasterxml.jackson.databind.ObjectMapper();
    try (var longs = Unnamed.longs(DEFAULTS);
        var records = Unnamed.records(8, DEFAULTS)) {
      longs.put(1, 2);
      records.addLong(1, 0, 2);
      assertThat(json.writeValueAsString(longs)).isEqualTo("{\"1\":2}");
      assertThat(json.readValue(json.writeValueAsString(records), LongRecordMap.class))
          .isEqualTo(records.copy());
    }
  }
}
