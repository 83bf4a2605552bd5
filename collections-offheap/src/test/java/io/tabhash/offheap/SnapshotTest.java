package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.raw.Audit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SnapshotTest {
  private static final TableConfig DEFAULTS = TableConfig.defaults();

  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("table.snap");
  }

  private void writeMap(int size) throws IOException {
    try (var map = new LongLongLinearMap()) {
      LongStream.range(0, size).forEach(key -> map.put(key, -key));
      map.writeTo(file);
    }
  }

  @ParameterizedTest
  @EnumSource
  void opensAsTheOtherKind(TableType type) throws IOException {
    long[] severalBuffers = type.randomKeys(17_000);
    for (long[] keys : new long[][] {{}, TableType.extremes(type.keyBytes), severalBuffers}) {
      try (Subject written = type.filledWith(keys)) {
        Snapshots.write(written, file);
        try (OffHeapTable read = Snapshots.read(type.twin(), file, DEFAULTS)) {
          assertThat(read).isEqualTo(written.table);
          assertThat(written.table).isEqualTo(read);
          assertThat(read.stats().resizes()).isZero();
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("once")
  void isRefusedByEveryOtherType(TableType type) throws IOException {
    Snapshots.write(type.filledWith(1, 2), file);
    for (TableType other : TableType.values()) {
      if (!other.isLike(type)) {
        assertThatIOException()
            .isThrownBy(() -> Snapshots.read(other, file, DEFAULTS))
            .withMessageContaining("wrong type");
      }
    }
    assertThatIOException()
        .isThrownBy(() -> LongLongDictionary.open(file))
        .withMessageEndingWith("not a dictionary");
    assertThatIOException()
        .isThrownBy(() -> LongRecordMap.readFrom(file))
        .withMessageEndingWith("not a record map");
  }

  @Test
  void keepsTheMissingValueUnlessTheConfigSetsOne() throws IOException {
    new LongIntLinearMap(DEFAULTS.missingValue(-5)).writeTo(file);
    assertThat(LongIntCuckooMap.readFrom(file).get(1)).isEqualTo(-5);
    assertThat(LongIntLinearMap.readFrom(file, DEFAULTS.missingValue(0)).get(1)).isZero();

    new IntLongCuckooMap(DEFAULTS.missingValue(Long.MIN_VALUE)).writeTo(file);
    assertThat(IntLongLinearMap.readFrom(file, DEFAULTS.seed(1)).get(1)).isEqualTo(Long.MIN_VALUE);
  }

  @Test
  void refusesAMissingValueThatDoesNotFit() throws IOException {
    new IntIntLinearMap().writeTo(file);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IntIntLinearMap.readFrom(file, DEFAULTS.missingValue(1L << 40)));
  }

  @Test
  void isWholeAtEveryStageOfGrowth() throws IOException {
    try (var map = new LongLongLinearMap(3000)) {
      long key = 0;
      while (Internals.engine(map).oldRegion() == null) {
        map.put(key, ~key);
        key++;
      }
      for (; Internals.engine(map).oldRegion() != null; key++) {
        if (key % 16 == 0) {
          map.writeTo(file);
          assertThat(LongLongLinearMap.readFrom(file)).isEqualTo(map);
        }
        map.put(key, ~key);
      }
      assertThat(file).exists();
    }
  }

  @Test
  void followsTheSizesOfTheConfig() throws IOException {
    writeMap(100);

    assertThat(LongLongLinearMap.readFrom(file, DEFAULTS.expectedSize(5000)).capacity())
        .isGreaterThanOrEqualTo(5000);
    LongLongCuckooMap full = LongLongCuckooMap.readFrom(file, DEFAULTS.maxSize(100));
    assertThat(full.size()).isEqualTo(100);
    assertThatThrownBy(() -> full.put(-1, 0)).isInstanceOf(TableFullException.class);
  }

  @Test
  void refusesTooSmallAMaxSizeBeforeAllocating() throws IOException {
    writeMap(100);
    long allocations = Audit.allocations();

    assertThatThrownBy(() -> LongLongLinearMap.readFrom(file, DEFAULTS.maxSize(99)))
        .isInstanceOf(TableFullException.class)
        .hasMessage("%s holds 100 entries, but maxSize is 99", file);
    assertThat(Audit.allocations()).isEqualTo(allocations);
  }

  @Test
  void aClosedTableLeavesTheFileAlone() throws IOException {
    writeMap(3);
    var closed = new LongLongLinearMap();
    closed.close();

    assertThatIllegalStateException().isThrownBy(() -> closed.writeTo(file));
    assertThat(LongLongLinearMap.readFrom(file).size()).isEqualTo(3);
  }

  @Test
  @Tag("once")
  void theWritersSeedCostsNoMoreThanAnother() throws IOException {
    for (TableType type : List.of(TableType.LONG_LONG_LINEAR_MAP, TableType.LONG_LONG_CUCKOO_MAP)) {
      try (Subject written = type.create(DEFAULTS.seed(7).loadFactor(0.3))) {
        written.addEach(type.randomKeys(50_000));
        Snapshots.write(written, file);
      }

      assertThat(workOfReading(type, 7)).isLessThan(2 * workOfReading(type, 8));
    }
  }

  private long workOfReading(TableType type, long seed) throws IOException {
    long before = Audit.bytesAccessed();
    try (OffHeapTable read = Snapshots.read(type, file, DEFAULTS.seed(seed).loadFactor(0.9))) {
      long work = Audit.bytesAccessed() - before;
      assertThat(read.stats().reseeds()).isZero();
      return work;
    }
  }

  @Test
  void keysThatCollideUnderTheReadersSeedAreAllRead() throws IOException {
    TableType type = TableType.LONG_LONG_LINEAR_MAP;
    try (Subject written = type.create(DEFAULTS.seed(1))) {
      written.addEach(Internals.fullCollisions(type.create(), 3000));
      Snapshots.write(written, file);

      LongLongLinearMap read = LongLongLinearMap.readFrom(file, TableType.SEEDED);
      assertThat(written.table).isEqualTo(read);
      assertThat(read.stats().reseeds()).isPositive();
    }
  }

  @Test
  @Tag("once")
  void aTableWhosePagesSeveralThreadsTouchedIsSound() throws IOException {
    writeMap(1000);
    try (var read = LongLongLinearMap.readFrom(file, DEFAULTS.expectedSize(1_000_000))) {
      assertThat(read.offHeapBytes()).isGreaterThan(32 << 20);
      assertThat(read).isEqualTo(LongLongLinearMap.readFrom(file));
    }
    assertThat(Thread.getAllStackTraces().keySet()).noneMatch(t -> t.getName().endsWith("touch"));
  }

  @ParameterizedTest
  @CsvSource({"1, 9000", "13, 4000", "40, 0", "65528, 3", "1048576, 3"})
  @Tag("once")
  void keepsRecordsOfAnySize(int recordBytes, int size) throws IOException {
    byte[] record = new byte[recordBytes];
    try (var written = new LongRecordMap(recordBytes)) {
      for (long key = -1; key < size; key++) {
        Arrays.fill(record, (byte) ~key);
        record[0] = (byte) (key >> 8);
        written.putBytes(written.insert(key), 0, record, 0, recordBytes);
      }
      written.removeKey(-1);
      written.writeTo(file);

      try (LongRecordMap read = LongRecordMap.readFrom(file)) {
        assertThat(read).isEqualTo(written);
        assertThat(read.find(-1)).isEqualTo(-1);
      }
    }
  }
}
