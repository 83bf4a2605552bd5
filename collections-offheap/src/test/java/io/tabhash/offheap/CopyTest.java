package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.Internals.work;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.Hashing;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.Internals.Stage;
import io.tabhash.offheap.table.Tuned;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("once")
class CopyTest {
  private static final String KINDS = "io.tabhash.offheap.AnyTable#kinds";

  @ParameterizedTest
  @MethodSource(KINDS)
  void aCopyAndItsSourceGoTheirOwnWays(AnyTable.Kind kind) {
    for (TableConfig config : List.of(TableConfig.defaults(), SEEDED)) {
      for (int size : new int[] {0, 3, 40, 700}) {
        AnyTable source = kind.create(config).fill(size + size / 2);
        IntStream.range(size, size + size / 2).forEach(source.remover());
        AnyTable copy = source.copy();
        assertThat(copy.table()).hasSameClassAs(source.table()).isEqualTo(source.table());

        assertThat(source.fill(2 * size + 1).holdsExactly(2 * size + 1)).isTrue();
        Sample.close(source.table());
        assertThat(copy.holdsExactly(size)).isTrue();
        assertThat(copy.fill(3 * size + 1).holdsExactly(3 * size + 1)).isTrue();
        Sample.close(copy.table());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void itKeepsTheSettingsAndTheScope(AnyTable.Kind kind) {
    try (var scope = new TableScope()) {
      AnyTable source = kind.create(scope.bind(SEEDED.maxSize(50))).fill(50);
      long one = scope.offHeapBytes();
      AnyTable copy = source.copy();
      assertThat(scope.offHeapBytes()).isGreaterThan(one);
      assertThrows(TableFullException.class, () -> copy.adder().accept(50));

      scope.close();
      assertThrows(IllegalStateException.class, copy.table()::size);
      assertThat(scope.offHeapBytes()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource(KINDS)
  void aScopeThatHasNoRoomForOneLosesNothing(AnyTable.Kind kind) {
    long one;
    try (var measured = new TableScope()) {
      kind.create(measured.bind(SEEDED.expectedSize(2000))).fill(2000);
      one = measured.offHeapBytes();
    }
    for (long spare : new long[] {one / 20, one / 3}) {
      try (var scope = new TableScope(one + spare)) {
        AnyTable source = kind.create(scope.bind(SEEDED.expectedSize(2000))).fill(2000);
        assertThrows(TableFullException.class, source::copy);
        assertThat(scope.offHeapBytes()).isEqualTo(one);
        assertThat(source.holdsExactly(2000)).isTrue();
      }
    }
  }

  @Every.LinearType
  void aTableInTheMiddleOfAMoveGivesOneAtRest(TableType type) {
    for (Stage stage : Stage.values()) {
      try (Subject source = Internals.inStage(type, stage)) {
        source.add(0);
        try (Subject copy = source.copy()) {
          assertThat(Internals.stage(source)).isEqualTo(stage);
          assertThat(Internals.stage(copy)).isEqualTo(Stage.SETTLED);
          checkInvariants(copy, source.entries());
          copy.addEach(type.randomKeys(2000));
          checkInvariants(
              copy,
              LongStream.concat(LongStream.of(0), Arrays.stream(type.randomKeys(2000))).toArray());
        }
      }
    }
  }

  /** The two have one hash, so each is in the order that is worst for the other. */
  @ParameterizedTest
  @MethodSource("pairs")
  void pouringOneIntoTheOtherCostsAtMostTwiceWhatAStrangersKeysDo(
      TableType type, TableConfig config) {
    for (int size : new int[] {7000, 12_000}) {
      long[] keys = type.randomKeys(2 * size);
      try (Subject source = type.create(config);
          Subject stranger = type.create(config.seed(7))) {
        source.addBatch(Arrays.copyOf(keys, 300));
        try (Subject copy = source.copy();
            Subject twin = source.copy()) {
          for (Subject each : List.of(source, stranger)) {
            each.addBatch(Arrays.copyOfRange(keys, 0, size));
          }
          for (Subject each : List.of(copy, twin)) {
            each.addBatch(Arrays.copyOfRange(keys, size, 2 * size));
          }
          assertThat(work(() -> copy.putAll(source)))
              .isLessThan(2 * work(() -> twin.putAll(stranger)));
          assertThat(copy.table).isEqualTo(twin.table);
        }
      }
    }
  }

  @Every.LinearType
  void withoutASeedPutAllMergesThemEvenlyAtAnyStage(TableType type) {
    TableConfig config = Tuned.tinySteps(TableConfig.defaults());
    long reseeds = 0;
    for (Stage stage : Stage.values()) {
      try (Subject source = type.create(config)) {
        source.addEach(type.randomKeys(300));
        try (Subject copy = source.copy()) {
          copy.table.clear();
          while (source.size() < 5000 || Internals.stage(source) != stage) {
            source.add(type.randomKey(source.size() + 1));
          }
          source.add(0);
          copy.putAll(source);
          copy.putAll(copy);

          checkInvariants(copy, source.entries());
          reseeds += copy.table.stats().reseeds();
        }
      }
    }
    if (TableType.HASHING == Hashing.TABULATION) { // an adaptive table often moves by chance
      assertThat(reseeds)
          .as("a walk's order brings one each time, and chance one in thousands")
          .isLessThan(2);
    }
  }

  static List<Object[]> pairs() {
    return List.of(
        new Object[] {TableType.LONG_LONG_LINEAR_MAP, TableConfig.defaults()},
        new Object[] {TableType.LONG_LONG_LINEAR_MAP, SEEDED},
        new Object[] {TableType.INT_LINEAR_SET, SEEDED},
        new Object[] {TableType.LONG_LONG_CUCKOO_MAP, SEEDED},
        new Object[] {TableType.LONG_LONG_CONCURRENT_MAP, SEEDED});
  }

  @Every.LinearType
  void copiesOfASmallTemplateHaveHashesOfTheirOwn(TableType type) {
    try (Subject template = type.create(TableConfig.defaults())) {
      template.addEach(type.randomKeys(40));
      try (Subject first = template.copy();
          Subject second = template.copy()) {
        assertThat(first.table).isEqualTo(second.table);
        assertThat(first.keys().toArray()).isNotEqualTo(second.keys().toArray());
      }
    }
  }

  @Test
  void aCopyOfAReseededTableReseedsToANewHash() {
    try (Subject source = TableType.LONG_LONG_LINEAR_MAP.create(SEEDED.expectedSize(2000))) {
      source.addEach(Internals.fullCollisions(source, 300));
      source.table.ensureCapacity(0);
      assertThat(source.table.stats().reseeds()).isOne();
      try (Subject copy = source.copy()) {
        copy.addEach(Internals.fullCollisions(copy, 300));
        copy.table.ensureCapacity(0);
        assertThat(copy.table.stats().reseeds()).isOne();
        assertThat(copy.table.stats().maxProbeLines()).isLessThan(10);
      }
    }
  }

  @Test
  void aLargeMapOfObjectsSharesItsValuesAndNotTheirPlaces() {
    try (var source = new LongObjectMap<Object>()) {
      LongStream.range(0, 20_000).forEach(key -> source.put(key, new Object()));
      source.removeIf((key, value) -> key % 3 == 0);
      try (LongObjectMap<Object> copy = source.copy()) {
        LongStream.range(-9000, 0).forEach(key -> copy.put(key, key));
        LongStream.range(-9000, 0).forEach(key -> source.put(key, "source"));

        assertThat(copy.size()).isEqualTo(source.size());
        copy.forEach((key, value) -> assertThat(value).isEqualTo(key < 0 ? key : source.get(key)));
      }
    }
  }

  @Test
  void aHandleHoldsInBothMapsOnlyIfItCameBefore() {
    try (var source = new LongRecordMap(8)) {
      long before = source.insert(1);
      source.putLong(before, 0, 5);
      try (LongRecordMap copy = source.copy()) {
        long after = source.insert(2);
        copy.insert(2);

        assertThat(copy.addLong(before, 0, 1)).isEqualTo(6);
        assertThat(source.getLong(before, 0)).isEqualTo(5);
        assertThrows(IllegalArgumentException.class, () -> copy.getLong(after, 0));
      }
    }
  }

  @Test
  void aMapOfBytesThatHasMetItsCapIsCopiedUnderThatCap() {
    for (long cap : new long[] {5000, 70_000, 600_000}) {
      try (var source = new BytesMap(SEEDED, cap)) {
        for (int i = 0, refused = 0; refused < 200; i++) {
          try {
            source.put("key " + i, new byte[i * 31 % 150]);
          } catch (TableFullException full) {
            refused++;
          }
        }
        try (BytesMap copy = source.copy()) {
          assertThat(copy).isEqualTo(source);
          assertThat(copy.maxBytes()).isEqualTo(cap);
          assertThat(copy.offHeapBytes()).isLessThanOrEqualTo(cap);
        }
      }
    }
  }

  @Test
  void aConcurrentMapIsCopiedBesideItsWriters() {
    try (var source = new LongLongConcurrentMap(SEEDED.maxSize(1100));
        var racers = new Racers()) {
      LongStream.range(0, 1000).forEach(key -> source.put(key, key));
      racers.repeat(
          step -> {
            source.remove(1000 + step);
            source.put(1100 + step, 1100 + step);
          });
      for (int round = 0; round < 50; round++) {
        LongLongConcurrentMap copy = source.copy();
        assertThat(LongStream.range(0, 1000)).allMatch(copy::containsKey);
        copy.forEach((key, value) -> assertThat(value).isEqualTo(key));
        copy.closeNow();
      }
    }
  }

  @Test
  void aTableOfManyPagesIsCopiedWhole() {
    try (var source = new LongLinearSet(400_000)) {
      source.addAll(LongStream.range(0, 50_000).toArray());
      try (OffHeapTable copy = source.copy()) {
        assertThat(source).isEqualTo(copy);
        assertThat(copy.offHeapBytes()).isEqualTo(source.offHeapBytes()).isGreaterThan(8 << 20);
      }
    }
  }
}
