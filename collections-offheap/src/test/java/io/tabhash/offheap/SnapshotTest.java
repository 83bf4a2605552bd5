package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.memory.Audit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotTest {
  private static final String TYPES = "io.tabhash.offheap.SnapshotType#all";
  private static final TableConfig DEFAULTS = TableConfig.defaults();
  private static final long[] EXTREMES = {
    0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE, Integer.MIN_VALUE, Integer.MAX_VALUE
  };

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
  @MethodSource(TYPES)
  void opensAsTheOtherKind(SnapshotType type) throws Exception {
    long[] severalBuffers = new SplittableRandom(1).longs(17_000).toArray();
    for (long[] keys : new long[][] {{}, EXTREMES, severalBuffers}) {
      try (OffHeapTable written = type.of(DEFAULTS, keys)) {
        type.write(written, file);
        try (OffHeapTable read = type.otherKind().read(file, DEFAULTS)) {
          assertThat(read).isEqualTo(written);
          assertThat(read.stats().resizes()).isZero();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(TYPES)
  @Tag("once")
  void isRefusedByEveryOtherType(SnapshotType type) throws Exception {
    type.write(type.of(DEFAULTS, EXTREMES), file);
    for (SnapshotType other : SnapshotType.all()) {
      if (!other.equals(type) && !other.equals(type.otherKind())) {
        assertThatIOException()
            .isThrownBy(() -> other.read(file, DEFAULTS))
            .withMessageContaining("wrong type");
      }
    }
    assertThatIOException()
        .isThrownBy(() -> LongLongDictionary.open(file))
        .withMessageEndingWith("not a dictionary");
  }

  @Test
  void keepsTheMissingValueUnlessTheConfigSetsOne() throws Exception {
    for (SnapshotType type : SnapshotType.all().stream().filter(t -> !t.isSet()).toList()) {
      type.write(type.of(DEFAULTS.missingValue(-5), 1), file);

      assertThat(type.missingValue(type.read(file, DEFAULTS.seed(1)))).isEqualTo(-5);
      assertThat(type.missingValue(type.read(file, DEFAULTS.missingValue(0)))).isZero();
    }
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
      while (map.oldRegion() == null) {
        map.put(key, ~key);
        key++;
      }
      for (; map.oldRegion() != null; key++) {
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
  void theWritersSeedCostsNoMoreThanAnother() throws Exception {
    long[] keys = new SplittableRandom(2).longs(50_000).toArray();
    var linear = new SnapshotType("Long", "Long", "Linear");
    for (SnapshotType type : new SnapshotType[] {linear, linear.otherKind()}) {
      type.write(type.of(DEFAULTS.seed(7).loadFactor(0.3), keys), file);

      assertThat(workOfReading(type, 7)).isLessThan(2 * workOfReading(type, 8));
    }
  }

  private long workOfReading(SnapshotType type, long seed) throws IOException {
    long before = Audit.bytesAccessed();
    try (OffHeapTable read = type.read(file, DEFAULTS.seed(seed).loadFactor(0.9))) {
      long work = Audit.bytesAccessed() - before;
      assertThat(read.stats().reseeds()).isZero();
      return work;
    }
  }
}
