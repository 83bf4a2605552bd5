package io.tabhash.offheap;

import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;

import io.tabhash.TableConfig;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeedTest {
  /** Every JVM and vector width must reach these figures, through growth, reseeds and removals. */
  @ParameterizedTest
  @CsvSource({
    "LONG_LONG_LINEAR_MAP, -1970490109",
    "LONG_INT_LINEAR_MAP, -1970490109",
    "INT_LONG_LINEAR_MAP, -1775916067",
    "INT_INT_LINEAR_MAP, 178019516",
    "LONG_LINEAR_SET, -2080441176",
    "INT_LINEAR_SET, 2004164078",
    "LONG_LONG_CUCKOO_MAP, -2078207524",
    "LONG_INT_CUCKOO_MAP, -2078207524",
    "INT_LONG_CUCKOO_MAP, 440067292",
    "INT_INT_CUCKOO_MAP, -1942517611",
    "LONG_CUCKOO_SET, -681340170",
    "INT_CUCKOO_SET, -1783571936"
  })
  @Tag(TableType.TABULATED)
  void aSeedPinsTheIterationOrder(TableType type, int checksum) {
    try (Subject subject = type.create()) {
      subject.table.ensureCapacity(100 * type.slots());
      subject.addEach(Internals.keysAt(subject, 1, 50 * type.slots()));
      subject.addBatch(type.randomKeys(3000));
      subject.removeAll(type.randomKeys(3000), 500, 1500);
      subject.removeIf((key, value) -> key % 7 == 0);
      subject.addEach(LongStream.range(-500, 500).toArray());

      assertThat(subject.table.stats().reseeds()).isPositive();
      assertThat(Arrays.hashCode(subject.keys().toArray())).isEqualTo(checksum);
    }
  }

  @Every.Type
  void otherSeedsAndNoSeedGiveOtherOrders(TableType type) {
    TableConfig unseeded = TableConfig.defaults();
    assertThat(Stream.of(SEEDED, SEEDED.seed(43), unseeded, unseeded).map(c -> order(type, c)))
        .doesNotHaveDuplicates();
  }

  @Every.Type
  void aBatchLeavesTheOrderThatSingleCallsDo(TableType type) {
    try (Subject subject = type.create()) {
      subject.addBatch(type.randomKeys(1000));
      assertThat(subject.keys().boxed().toList()).isEqualTo(order(type, SEEDED));
    }
  }

  private static List<Long> order(TableType type, TableConfig config) {
    try (Subject subject = type.create(config)) {
      subject.addEach(type.randomKeys(1000));
      return subject.keys().boxed().toList();
    }
  }
}
