package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.offheap.mapped.MappedInternals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The committed files follow docs/file-formats.md, and were not written by this library. They must
 * never change: a new format gets a new version, and new files beside them.
 */
@Tag("once")
class FileCompatibilityTest {
  private static final int HEADER_BYTES = 36;

  @TempDir Path folder;

  private Path sample(String name) throws IOException {
    return Files.write(folder.resolve(name), Snapshots.sample(name));
  }

  @ParameterizedTest
  @EnumSource
  void mapsAndSets(TableType type) throws IOException {
    Path file =
        sample(
            type.name()
                .toLowerCase(Locale.ROOT)
                .replaceAll("_(linear|cuckoo|concurrent|mapped)", "")
                .replace('_', '-'));
    try (Subject expected = type.create();
        OffHeapTable read = Snapshots.read(type, file, TableConfig.defaults())) {
      for (long key = -10; key < 10; key++) {
        expected.put(key, type.value(1000 * key + 1));
      }

      assertThat(read).isEqualTo(expected.table);
      assertIsWrittenAlike(read, file, type.keyBytes + type.valueBytes);
    }
  }

  @Test
  void records() throws IOException {
    Path file = sample("records");
    try (LongRecordMap read = LongRecordMap.readFrom(file)) {
      assertThat(read.size()).isEqualTo(20);
      byte[] record = new byte[read.recordBytes()];
      for (int key = -10; key < 10; key++) {
        read.getBytes(read.find(key), 0, record, 0, record.length);
        assertThat(record).containsExactly(key, 1, 2);
      }
      assertIsWrittenAlike(read, file, Long.BYTES + record.length);
    }
  }

  @Test
  void byteStrings() throws IOException {
    byte[] sample = Snapshots.sample("bytes");
    try (BytesMap read = BytesMap.readFrom(sample("bytes"));
        BytesMap expected = Sample.bytes()) {
      assertThat(read).isEqualTo(expected);
      assertThat(read.get("k-3")).containsExactly(-3, -3, -3);
      assertThat(read.get("")).isEmpty();
      assertThat(Snapshots.bytesOf(read))
          .hasSameSizeAs(sample)
          .startsWith(Arrays.copyOf(sample, HEADER_BYTES))
          .containsSequence(2, 0, 0, 0, 2, 0, 0, 0, 'k', '2', 2, 2);
    }
  }

  @Test
  void dictionary() throws IOException {
    try (LongLongDictionary read = LongLongDictionary.open(sample("dictionary"))) {
      read.verify();
      assertThat(read.size()).isEqualTo(20);
      for (long key = -20; key < 20; key++) {
        assertThat(read.get(key)).isEqualTo(key >= -10 && key < 10 ? 1000 * key + 1 : -7);
      }
    }
  }

  @Test
  void mappedMap() throws IOException {
    Path file = sample("mapped");
    try (var reader = LongLongMappedMap.openReadOnly(file);
        var writer = LongLongMappedMap.open(file)) {
      assertHoldsTheSampleAndTakesMore(reader, writer, 500);
      assertThat(writer.capacity()).isBetween(500, 1000);
    }
  }

  /** Its writer was killed in the middle of a removal. */
  @Test
  void mappedMapInABuffer() throws IOException {
    byte[] sample = Snapshots.sample("mapped-buffer");
    var buffer = new UnsafeBuffer(ByteBuffer.allocateDirect(sample.length).put(0, sample));
    try (var reader = LongLongMappedMap.wrapReadOnly(buffer)) {
      assertThat(reader.keys().count()).isEqualTo(20);
      try (var writer = LongLongMappedMap.wrap(buffer, TableConfig.defaults())) {
        assertHoldsTheSampleAndTakesMore(reader, writer, 14);
      }
    }
  }

  private static void assertHoldsTheSampleAndTakesMore(
      LongLongMap reader, LongLongMap writer, int end) {
    assertThat(MappedInternals.checkedKeys(writer)).hasSize(20);
    LongStream.range(10, end).forEach(key -> writer.put(key, 1000 * key + 1));
    assertThat(reader.size()).isEqualTo(10 + end);
    for (long key = -20; key < end + 10; key++) {
      assertThat(reader.get(key)).isEqualTo(key >= -10 && key < end ? 1000 * key + 1 : -7);
    }
  }

  @Test
  void mappedRecords() throws IOException {
    try (var mapped = LongRecordMappedMap.open(sample("mapped-records"), 3);
        LongRecordMap expected = LongRecordMap.readFrom(sample("records"))) {
      for (long key = 10; key < 100; key++) {
        mapped.put(key, new byte[3]);
        expected.insert(key);
      }
      assertThat(mapped.copy()).isEqualTo(expected);
      assertThat(MappedInternals.checkedKeys(mapped)).hasSize(110);
    }
  }

  private void assertIsWrittenAlike(OffHeapTable table, Path sample, int entryBytes)
      throws IOException {
    Path copy = folder.resolve("copy");
    Snapshots.write(table, copy);
    assertThat(parts(copy, entryBytes))
        .containsExactlyInAnyOrderElementsOf(parts(sample, entryBytes));
  }

  /** {@return the header and each entry; the last checksum depends on their order} */
  private static List<ByteBuffer> parts(Path file, int entryBytes) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    List<ByteBuffer> parts = new ArrayList<>(List.of(bytes.slice(0, HEADER_BYTES)));
    for (int at = HEADER_BYTES; at < bytes.limit() - Integer.BYTES; at += entryBytes) {
      parts.add(bytes.slice(at, entryBytes));
    }
    return parts;
  }
}
