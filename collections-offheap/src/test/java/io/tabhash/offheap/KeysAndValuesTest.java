package io.tabhash.offheap;

import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tabhash.TableConfig;
import java.util.HashMap;
import java.util.Map;

class KeysAndValuesTest {
  @Every.Type
  void everyExtremeIsAKeyAndAValue(TableType type) {
    long[] keys = TableType.extremes(type.keyBytes);
    for (long value : TableType.extremes(type.hasDoubles() ? Integer.BYTES : type.valueBytes)) {
      try (Subject subject = type.create()) {
        Map<Long, Long> expected = new HashMap<>();
        for (long key : keys) {
          subject.put(key, value);
          expected.put(key, type.value(value));
          checkInvariants(subject, expected);
        }
        for (long key : keys) {
          assertThat(subject.remove(key)).isEqualTo(expected.remove(key));
          checkInvariants(subject, expected);
        }
      }
    }
  }

  @Every.MapType
  void theMissingValueCanBeStored(TableType type) {
    try (var map = (MapSubject) type.create(SEEDED.missingValue(-7))) {
      assertThat(map.missingValue()).isEqualTo(-7);
      assertThat(map.containsValue(-7)).isFalse();
      map.put(0, -7);
      map.put(5, -7);

      assertThat(map.containsValue(-7)).isTrue();
      assertThat(map.countPresent(0, 5, 6)).isEqualTo(2);
      assertThat(map.getOrDefault(5, 1)).isEqualTo(-7);
      assertThat(map.putIfAbsent(5, 1)).isEqualTo(-7);
      assertThat(map.computeIfAbsent(0, key -> 1)).isEqualTo(-7);
      checkInvariants(map, Map.of(0L, -7L, 5L, -7L));
    }
  }

  @Every.MapType
  void theMissingValueMustFitTheValueType(TableType type) {
    TableConfig wide = SEEDED.missingValue(1L << 31);
    if (type.valueBytes == Integer.BYTES) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> type.create(wide))
          .withMessageContainingAll("missingValue", "2147483647", "2147483648");
    } else {
      try (Subject map = type.create(wide)) {
        assertThat(map.get(1)).isEqualTo(1L << 31);
      }
    }
  }

  @Every.IntegerMapType
  void countsStartAtZeroWhateverTheMissingValueAndWrapRound(TableType type) {
    long max = type.valueBytes == Long.BYTES ? Long.MAX_VALUE : Integer.MAX_VALUE;
    try (var map = (MapSubject) type.create(SEEDED.missingValue(-7))) {
      assertThat(map.getAndAdd(1, 5)).isZero();
      assertThat(map.addAndGet(2, max)).isEqualTo(max);
      assertThat(map.addAndGet(2, 1)).isEqualTo(-max - 1);
      checkInvariants(map, Map.of(1L, 5L, 2L, -max - 1));
    }
  }

  @Every.IntegerMapType
  void aCounterGoesAtZeroAndNeedsNoRoomToStayThere(TableType type) {
    try (var map = (MapSubject) type.create(SEEDED.missingValue(-7).maxSize(2))) {
      assertThat(map.addOrRemove(0, 2)).isEqualTo(2);
      assertThat(map.addOrRemove(0, -3)).isEqualTo(-1);
      map.put(1, 0);
      assertThat(map.addOrRemove(2, 0)).isZero();
      checkInvariants(map, Map.of(0L, -1L, 1L, 0L));

      assertThat(map.addOrRemove(0, 1)).isZero();
      assertThat(map.addOrRemove(1, 0)).isZero();
      checkInvariants(map, Map.of());

      long min = type.valueBytes == Long.BYTES ? Long.MIN_VALUE : Integer.MIN_VALUE;
      map.put(3, min);
      assertThat(map.addOrRemove(3, min)).as("a sum that wraps round").isZero();
      checkInvariants(map, Map.of());
    }
  }

  @Every.MapType
  void aRemovedValueLeavesNoTrace(TableType type) {
    try (MapSubject map = type.createMap()) {
      for (long key : new long[] {0, 9}) {
        map.put(key, 77);
        map.remove(key);
        assertThat(map.addAndGet(key, 1)).isEqualTo(1);
        assertThat(map.containsValue(77)).isFalse();
        assertThat(map.containsValue(0)).isFalse();
      }
    }
  }

  @Every.Type
  void tablesOfOneInterfaceAreEqualWhenTheirEntriesAre(TableType type) {
    for (TableType otherType : TableType.values()) {
      try (Subject subject = type.filledWith(0, 1, 2);
          Subject same = otherType.filledWith(2, 1, 0);
          Subject different = otherType.filledWith(0, 1, 3);
          Subject larger = otherType.filledWith(0, 1, 2, 3)) {
        assertThat(subject.table.equals(same.table)).isEqualTo(otherType.isLike(type));
        assertThat(subject.table).isNotEqualTo(different.table).isNotEqualTo(larger.table);
      }
    }
  }

  @Every.MapType
  void equalityTellsAnAbsentKeyFromOneWithTheMissingValue(TableType type) {
    try (Subject first = type.create();
        Subject second = type.create(SEEDED.missingValue(0))) {
      first.put(1, 0);
      second.put(2, 0);
      assertThat(first.table).isNotEqualTo(second.table);
      second.remove(2);
      second.put(1, 5);
      assertThat(first.table).isNotEqualTo(second.table);
    }
  }

  @Every.Type
  void toStringShowsTheFirstEntries(TableType type) {
    try (Subject subject = type.create()) {
      assertThat(subject.table).hasToString(type.isMap() ? "{}" : "[]");
      subject.put(-3, 4);
      assertThat(subject.table)
          .hasToString(type.hasDoubles() ? "{-3=4.0}" : type.isMap() ? "{-3=4}" : "[-3]");
      subject.addEach(type.randomKeys(999));
      assertThat(subject.table.toString()).contains("... 900 more").hasSizeLessThan(5000);
    }
  }
}
