package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static java.lang.Double.doubleToRawLongBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.tabhash.LongDoubleMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.offheap.table.Tuned;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The values that no integer is like. The other tests give these maps whole numbers. */
class DoubleValuesTest {
  private static final double ODD_NAN = Double.longBitsToDouble(0xFFF8_0000_0000_0BADL);

  private static final double[] ODDITIES = {
    0.0,
    -0.0,
    Double.NaN,
    ODD_NAN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    1.5,
    -0.1
  };

  @ParameterizedTest
  @EnumSource(names = {"LONG_DOUBLE_LINEAR_MAP", "LONG_DOUBLE_CUCKOO_MAP"})
  void agreesWithHashMap(TableType type) {
    var random = new SplittableRandom(1);
    for (double missing : ODDITIES) {
      Map<Long, Double> expected = new HashMap<>();
      TableConfig config = Tuned.tinySteps(SEEDED).missingDouble(missing);
      try (var map = (LongDoubleMap) type.create(config).table) {
        for (int step = 0; step < 1500; step++) {
          long key = random.nextLong(-step / 4 - 1, step / 4 + 1);
          double value = ODDITIES[random.nextInt(ODDITIES.length)];
          assertEquals(expected.containsValue(value), map.containsValue(value));
          assertEquals(expected.get(key), map.asMap().get(key));
          assertEquals(expected.getOrDefault(key, missing), map.get(key));
          write(map, expected, random.nextInt(7), key, value);
        }
        assertEquals(expected, map.asMap());
        assertEquals(map.asMap(), expected);
        assertEquals(expected.hashCode(), map.hashCode());
      }
    }
  }

  /** {@code assertEquals} compares doubles as {@link Double#equals} does. */
  private static void write(
      LongDoubleMap map, Map<Long, Double> expected, int choice, long key, double value) {
    double old = expected.getOrDefault(key, map.missingValue());
    double counted = expected.getOrDefault(key, 0.0);
    switch (choice) {
      case 0 -> {
        assertEquals(old, map.put(key, value));
        expected.put(key, value);
      }
      case 1 -> {
        assertEquals(old, map.remove(key));
        expected.remove(key);
      }
      case 2 -> {
        assertEquals(counted + value, map.addAndGet(key, value));
        expected.put(key, counted + value);
      }
      case 3 -> {
        assertEquals(counted, map.getAndAdd(key, value));
        expected.put(key, counted + value);
      }
      case 4 ->
          assertEquals(expected.merge(key, value, Math::min), map.merge(key, value, Math::min));
      case 5 -> assertEquals(expected.remove(key, value), map.asMap().remove(key, value));
      default -> {
        assertEquals(old, map.putIfAbsent(key, value));
        expected.putIfAbsent(key, value);
      }
    }
  }

  /** A short batch goes key by key, a long one in passes, and a large table has its own. */
  @ParameterizedTest
  @EnumSource(names = {"LONG_DOUBLE_LINEAR_MAP", "LONG_DOUBLE_CUCKOO_MAP"})
  void batchesAddInOrder(TableType type) {
    var random = new SplittableRandom(2);
    for (int expectedSize : new int[] {0, 100_000}) {
      Map<Long, Double> expected = new HashMap<>();
      try (var map = (LongDoubleMap) type.create(SEEDED.expectedSize(expectedSize)).table) {
        for (int length : new int[] {5, 700, 700, 40}) {
          long[] keys = random.longs(length, -300, 300).toArray();
          double[] deltas =
              random.ints(length, 0, 30).mapToDouble(i -> i < 10 ? ODDITIES[i] : i / 7.0).toArray();
          map.addAll(keys, deltas);
          for (int i = 0; i < length; i++) {
            expected.put(keys[i], expected.getOrDefault(keys[i], 0.0) + deltas[i]);
          }
          map.getAll(keys, deltas);
          assertEquals(
              Arrays.stream(keys).mapToObj(expected::get).toList(),
              Arrays.stream(deltas).boxed().toList());
          assertEquals(expected, map.asMap());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ".*DOUBLE.*")
  void valuesAreKeptBitForBitInEveryCopy(TableType type) throws Exception {
    try (Subject subject = type.create(SEEDED.missingDouble(ODD_NAN))) {
      Map<Number, Double> view = viewOf(subject.table);
      for (int i = 0; i < ODDITIES.length; i++) {
        view.put(type.keyBytes == Long.BYTES ? (Number) (long) i : (Number) i, ODDITIES[i]);
      }
      var snapshot = new ByteArrayInputStream(Snapshots.bytesOf(subject.table));
      for (OffHeapTable copy :
          new OffHeapTable[] {
            subject.table.copy(),
            Snapshots.read(type.twin(), snapshot, TableConfig.defaults()),
            SerializationTest.copyOf(subject.table)
          }) {
        try (copy) {
          assertThat(copy).isEqualTo(subject.table).hasSameHashCodeAs(subject.table);
          assertThat(viewOf(copy))
              .hasSize(ODDITIES.length)
              .allSatisfy((key, value) -> assertSameBits(ODDITIES[key.intValue()], value));
          assertSameBits(ODD_NAN, (Double) copy.getClass().getMethod("missingValue").invoke(copy));
        }
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static Map<Number, Double> viewOf(OffHeapTable table) {
    return (Map<Number, Double>) table.getEntries();
  }

  private static void assertSameBits(double expected, double actual) {
    assertEquals(doubleToRawLongBits(expected), doubleToRawLongBits(actual));
  }

  @Test
  void mapsAreEqualAsTheirBoxedValuesAre() {
    assertThat(LongDoubleLinearMap.copyOf(Map.of(1L, Double.NaN)))
        .isEqualTo(LongDoubleCuckooMap.copyOf(Map.of(1L, ODD_NAN)))
        .isNotEqualTo(LongDoubleLinearMap.copyOf(Map.of(2L, Double.NaN)));
    assertThat(LongDoubleLinearMap.copyOf(Map.of(1L, 0.0)))
        .isNotEqualTo(LongDoubleLinearMap.copyOf(Map.of(1L, -0.0)));
  }

  @Test
  void theMissingValueCountsAsANumberUnlessThereIsAMissingDouble() throws IOException {
    TableConfig config = TableConfig.defaults().missingValue(-7);
    try (var number = new IntDoubleLinearMap(config);
        var both = new IntDoubleLinearMap(config.missingDouble(0.5));
        var longs = new LongLongLinearMap(config.missingDouble(0.5));
        var read = IntDoubleLinearMap.readFrom(snapshotOf(both), config)) {
      assertThat(number.get(1)).isEqualTo(-7);
      assertThat(both.get(1)).isEqualTo(0.5);
      assertThat(longs.get(1)).isEqualTo(-7);
      assertThat(read.get(1)).isEqualTo(-7);
    }
  }

  @Test
  void noReaderTakesDoublesForLongsOrLongsForDoubles() {
    try (var doubles = new LongDoubleLinearMap();
        var longs = new LongLongLinearMap()) {
      assertThatIOException()
          .isThrownBy(() -> LongLongLinearMap.readFrom(snapshotOf(doubles)))
          .withMessageContainingAll("a map from long to double", "a map from long to long");
      assertThatIOException()
          .isThrownBy(() -> LongDoubleLinearMap.readFrom(snapshotOf(longs)))
          .withMessageContainingAll("a map from long to double", "a map from long to long");
    }
  }

  private static ByteArrayInputStream snapshotOf(OffHeapTable table) throws IOException {
    return new ByteArrayInputStream(Snapshots.bytesOf(table));
  }

  @Test
  void jacksonKeepsEveryValue() throws IOException {
    var json = new ObjectMapper();
    try (var map = new IntDoubleLinearMap()) {
      map.putAll(IntStream.range(0, ODDITIES.length).toArray(), ODDITIES);
      String text = json.writeValueAsString(map);
      assertThat(text).contains("\"1\":-0.0", "\"2\":\"NaN\"", "\"5\":\"-Infinity\"");
      assertThat(json.readValue(text, IntDoubleLinearMap.class)).isEqualTo(map);
    }
  }
}
