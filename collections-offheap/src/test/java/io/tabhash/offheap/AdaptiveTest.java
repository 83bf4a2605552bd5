package io.tabhash.offheap;

import static io.tabhash.Hashing.ADAPTIVE;
import static io.tabhash.Hashing.TABULATION;
import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableStats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When an adaptive table leaves multiplication, and what it reports. */
@Tag(TableType.TABULATED)
class AdaptiveTest {
  private static final TableConfig CONFIG = TableConfig.defaults().seed(42).hashing(ADAPTIVE);
  private static final TableType MAP = TableType.LONG_LONG_LINEAR_MAP;

  @Every.Type
  void onlyALinearTableThatIsAskedToMultiplies(TableType type) {
    try (Subject asked = type.create(CONFIG);
        Subject usual = type.create(TableConfig.defaults())) {
      assertThat(asked.table.stats().hashing()).isEqualTo(type.isLinear() ? ADAPTIVE : TABULATION);
      assertThat(usual.table.stats().hashing()).isEqualTo(TABULATION);
    }
  }

  @Every.LinearType
  void randomKeysStayOnMultiplicationWhateverTheLoad(TableType type) {
    long[] keys = type.randomKeys(12_000);
    for (double load : new double[] {0.1, 0.5, 0.75, 0.9, 0.95}) {
      for (int seed = 0; seed < 3; seed++) {
        try (Subject subject = type.create(CONFIG.seed(seed).loadFactor(load))) {
          for (int i = 0; i < keys.length; i++) {
            subject.add(keys[i]);
            if (i >= 3000) {
              subject.remove(keys[i - 3000]);
            }
          }
          assertThat(subject.table.stats().hashing()).as("load %s", load).isEqualTo(ADAPTIVE);
        }
      }
    }
  }

  @Every.LinearType
  void crowdedKeysMoveItToTabulationInSmallStepsAndForGood(TableType type) {
    try (Subject subject = type.create(CONFIG.expectedSize(3000 * type.slots()))) {
      long[] keys = Internals.keysAt(subject, 3, 100 * type.slots());
      long bytes = subject.table.offHeapBytes();
      for (long key : keys) {
        assertThat(work(() -> subject.add(key))).isLessThan(bytes * 3 / 2);
      }
      subject.addEach(type.randomKeys(300));
      assertMoved(subject.table.stats());
      assertThat(subject.table.offHeapBytes()).isEqualTo(bytes);

      subject.table.clear();
      subject.table.trim();
      subject.addEach(keys);
      assertMoved(subject.table.stats());
      checkInvariants(subject, keys);
    }
  }

  /** No single probe is long here, so only the sum of all can tell. */
  @Test
  void manyShortRunsAreNoticedAsWell() {
    try (Subject subject = MAP.create(CONFIG.expectedSize(6000))) {
      long[] keys = inClumps(subject);
      subject.addEach(keys);
      assertMoved(subject.table.stats());
      checkInvariants(subject, keys);
    }
  }

  @Test
  void aTrimThatCrowdsTheKeysMovesAtOnce() {
    try (Subject small = MAP.create(CONFIG.expectedSize(6000));
        Subject subject = MAP.create(CONFIG.expectedSize(200_000))) {
      long[] keys = inClumps(small);
      subject.addEach(keys);
      assertThat(subject.table.stats().hashing()).isEqualTo(ADAPTIVE);
      subject.table.trim();
      assertMoved(subject.table.stats());
      checkInvariants(subject, keys);
    }
  }

  @Test
  void aSnapshotIsLoadedWithTheHashThatSuitsIt(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("snapshot");
    try (Subject crowded = MAP.create(CONFIG.expectedSize(6000));
        var source = new LongLongLinearMap(CONFIG)) {
      LongStream.of(MAP.randomKeys(49_000)).forEach(key -> source.put(key, 1));
      source.writeTo(file);
      try (var inHashOrder = LongLongLinearMap.readFrom(file, CONFIG)) {
        assertThat(inHashOrder.stats().hashing()).isEqualTo(ADAPTIVE);
      }
      source.clear();
      LongStream.of(inClumps(crowded)).forEach(key -> source.put(key, 1));
      source.writeTo(file);
      try (var loaded = LongLongLinearMap.readFrom(file, CONFIG)) {
        assertMoved(loaded.stats());
        assertThat(loaded).isEqualTo(source);
      }
    }
  }

  @Test
  void objectsAndRecordsKeepTheirValuesThroughTheMove() {
    TableConfig config = CONFIG.expectedSize(6000);
    try (Subject sameHash = MAP.create(config);
        var objects = new LongObjectMap<Long>(config);
        var records = new LongRecordMap(Long.BYTES, config)) {
      long[] keys = inClumps(sameHash);
      assertMovesWith(objects, keys, key -> objects.put(key, ~key));
      assertMovesWith(records, keys, key -> records.putLong(records.insert(key), 0, ~key));
      for (long key : keys) {
        assertThat(objects.get(key)).isEqualTo(~key);
        assertThat(records.getLong(records.find(key), 0)).isEqualTo(~key);
      }
    }
  }

  /** Like the checksums of {@link SeedTest}, these hold on every JVM and for good. */
  @ParameterizedTest
  @CsvSource({
    "LONG_LONG_LINEAR_MAP, -1581746542, 1235681409",
    "INT_LINEAR_SET, -1341305076, -1618986074"
  })
  void aSeedPinsTheOrderBeforeAndAfterTheMove(TableType type, int before, int after) {
    try (Subject subject = type.create(CONFIG)) {
      subject.addBatch(type.randomKeys(3500));
      subject.removeAll(type.randomKeys(3000), 500, 1500);
      int multiplied = Arrays.hashCode(subject.keys().toArray());
      subject.addEach(Internals.keysAt(subject, 1, 1500));
      assertMoved(subject.table.stats());
      assertThat(new int[] {multiplied, Arrays.hashCode(subject.keys().toArray())})
          .containsExactly(before, after);
    }
  }

  private static void assertMovesWith(OffHeapTable table, long[] keys, LongConsumer put) {
    assertThat(table.stats().hashing()).isEqualTo(ADAPTIVE);
    LongStream.of(keys).forEach(put);
    assertMoved(table.stats());
  }

  private static void assertMoved(TableStats stats) {
    assertThat(stats.hashing()).isEqualTo(TABULATION);
    assertThat(stats.reseeds()).isEqualTo(1);
    assertThat(stats.meanProbeLines()).isLessThan(1.4);
  }

  /** {@return three lines' worth of keys for every fifth home, which need two lines per hit} */
  private static long[] inClumps(Subject subject) {
    return LongStream.range(0, Internals.homes(subject) / 5)
        .flatMap(i -> LongStream.of(Internals.keysAt(subject, (int) (5 * i), 12)))
        .toArray();
  }
}
