package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The orders that the release eabf180 gave, beside those of {@link SeedTest}. */
@Tag(TableType.TABULATED)
class SeededOrderTest {
  private static final TableType CONCURRENT = TableType.LONG_LONG_CONCURRENT_MAP;

  private static TableConfig seeded(Hashing hashing) {
    return TableConfig.defaults().seed(42).hashing(hashing);
  }

  private static void churn(Subject subject, int size) {
    long[] keys = subject.type.randomKeys(size);
    subject.addBatch(keys);
    subject.removeAll(keys, size / 6, size / 2);
    subject.removeIf((key, value) -> key % 7 == 0);
    subject.addEach(LongStream.range(-500, 500).toArray());
  }

  /** {@return a checksum of a walk, of laps in three sizes of slice, and of a cursor's removals} */
  private static int orders(Subject subject) {
    List<Long> keys = new ArrayList<>(subject.keys().boxed().toList());
    for (int slots : new int[] {3, 100, Integer.MAX_VALUE}) {
      for (long laps = subject.table.sweepLaps(); subject.table.sweepLaps() == laps; ) {
        subject.sweep(slots, (key, value) -> keys.add(key) && key % 11 == slots % 11);
      }
    }
    for (var entry = subject.cursor(); entry.moveNext(); ) {
      keys.add(entry.key());
      if (entry.key() % 5 == 0) {
        entry.remove();
      }
    }
    subject.forEach((key, value) -> keys.add(key));
    return keys.hashCode();
  }

  @ParameterizedTest
  @CsvSource({
    "300, 0, 793849082",
    "60000, 0, -1526902450",
    "3000, 400, 1658555630",
    "8000, 3000, 1251078086"
  })
  void ofTheConcurrentMap(int size, int crowdedKeys, int checksum) {
    try (Subject subject = CONCURRENT.create(seeded(Hashing.TABULATION))) {
      subject.addEach(Internals.fullCollisions(subject, crowdedKeys));
      churn(subject, size);
      assertThat(subject.table.stats().reseeds() > 0).isEqualTo(crowdedKeys > 0);
      int before = orders(subject);
      subject.table.trim();
      assertThat(31 * before + orders(subject)).isEqualTo(checksum);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LONG_LONG_LINEAR_MAP, -1082787497, -1342844248",
    "LONG_INT_LINEAR_MAP, -1082787497, -1342844248",
    "INT_LONG_LINEAR_MAP, 890299877, -2078318977",
    "INT_INT_LINEAR_MAP, -751106809, 1870408059",
    "LONG_LINEAR_SET, -1882783005, 2053735406",
    "INT_LINEAR_SET, -1804952591, 1023494756"
  })
  void ofAdaptiveTablesBeforeAndAfterTheirMove(TableType type, int before, int after) {
    try (Subject subject = type.create(seeded(Hashing.ADAPTIVE))) {
      churn(subject, 3000);
      assertThat(subject.table.stats().hashing()).isEqualTo(Hashing.ADAPTIVE);
      int multiplied = orders(subject);
      subject.addEach(Internals.keysAt(subject, 1, 100 * type.slots()));
      assertThat(subject.table.stats().hashing()).isEqualTo(Hashing.TABULATION);
      assertThat(List.of(multiplied, orders(subject))).containsExactly(before, after);
    }
  }

  @ParameterizedTest
  @CsvSource({"TABULATION, 1125946036", "ADAPTIVE, 1303924457"})
  void ofIntObjectMap(Hashing hashing, int checksum) {
    try (var map = new IntObjectMap<String>(seeded(hashing))) {
      IntStream.range(-500, 3000).forEach(i -> map.put(i * i * i, "v"));
      IntStream.range(500, 1500).forEach(i -> map.remove(i * i * i));
      map.removeIf((key, value) -> key % 7 == 0);
      map.sweep(2000, (key, value) -> key % 3 == 0);
      assertThat(Arrays.hashCode(map.keys().toArray())).isEqualTo(checksum);
    }
  }

  /** Each table grows, loses keys, is resized or swept, and then meets its own order. */
  @ParameterizedTest
  @CsvSource({"TABULATION, -432153206", "ADAPTIVE, -612248789"})
  void ofSmallTablesWithAHistory(Hashing hashing, int checksum) {
    int[] ordered;
    try (var model = new IntObjectMap<String>(seeded(hashing))) {
      IntStream.range(0, 3000).forEach(key -> model.put(key, "v"));
      ordered = model.keys().toArray();
    }
    List<Integer> seen = new ArrayList<>();
    for (int size = 0; size < 120; size++) {
      try (var map = new IntObjectMap<String>(seeded(hashing))) {
        IntStream.range(0, size).forEach(key -> map.put(-key, "v"));
        switch (size % 5) {
          case 0 -> map.remove(-1);
          case 1 -> map.trim();
          case 2 -> map.ensureCapacity(3 * size);
          case 3 -> map.sweep(20, (key, value) -> key % 3 == 0);
          default -> seen.add(map.capacity());
        }
        for (int i = 0; i < 600; i++) {
          map.put(ordered[i], "v");
          seen.add(map.capacity());
        }
        map.keys().forEach(seen::add);
        seen.addAll(List.of((int) map.stats().resizes(), (int) map.stats().reseeds()));
      }
    }
    assertThat(seen.hashCode()).isEqualTo(checksum);
  }

  /** The cap is never met, and so must change nothing. */
  @ParameterizedTest
  @CsvSource({"TABULATION, 1653418139", "ADAPTIVE, -1499744528"})
  void ofBytesMap(Hashing hashing, int checksum) {
    for (long maxBytes : new long[] {Long.MAX_VALUE, 1 << 20}) {
      try (var map = new BytesMap(seeded(hashing), maxBytes)) {
        IntStream.range(0, 3000).forEach(i -> map.put(text(i), new byte[i % 90]));
        IntStream.range(500, 1500).forEach(i -> map.remove(text(i)));
        map.removeIf(entry -> entry.valueLength() % 7 == 0);
        map.sweep(2000, entry -> entry.valueLength() % 3 == 0);
        IntStream.range(-500, 0).forEach(i -> map.addAndGet(text(i), i));
        List<String> keys = new ArrayList<>();
        map.forEach(entry -> keys.add(entry.keyAsString()));
        assertThat(keys.hashCode()).isEqualTo(checksum);
      }
    }
  }

  /** Its lengths reach each way of reducing a key. */
  private static String text(int number) {
    return number + "x".repeat(Math.abs(number) % 80);
  }
}
