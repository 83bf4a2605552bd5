package io.tabhash.offheap;

import static io.tabhash.offheap.BytesMemoryTest.id;
import static io.tabhash.offheap.Internals.checkInvariants;
import static io.tabhash.offheap.TableType.SEEDED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tabhash.TableFullException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A bulk write that meets a cap says what it leaves, and leaves that. */
class BulkWriteTest {
  private static final String UNCHANGED = "the table is unchanged";
  private static final String PART = "the entries before the refused one were written";

  private static void assertRefused(String leaves, ThrowingCallable write) {
    assertThatExceptionOfType(TableFullException.class)
        .isThrownBy(write)
        .withMessageContaining(leaves);
  }

  static Stream<?> kindsWithASetter() {
    return Expiring.all().filter(kind -> !kind.getName().matches("RECORD_MAP|.*MAPPED.*"));
  }

  @ParameterizedTest
  @MethodSource("kindsWithASetter")
  void tooManyEntriesForASetterLeaveTheOldOnes(Expiring.Kind kind) {
    try (Expiring three = kind.apply(SEEDED);
        Expiring capped = kind.apply(SEEDED.maxSize(2))) {
      three.put(3);
      capped.now = 8;
      capped.put(1);
      assertRefused(UNCHANGED, () -> setContents(capped.table, three.table));
      assertThat(capped.keys()).containsExactly(9L);
      three.remove(3);
      assertThat(setContents(capped.table, three.table)).isEqualTo(three.table);
    }
  }

  /** Copies the one property of a bean that can be set. */
  private static Object setContents(Object target, Object source) {
    Method setter =
        Stream.of(target.getClass().getMethods())
            .filter(method -> method.getName().startsWith("set"))
            .findAny()
            .orElseThrow();
    try {
      Method getter = source.getClass().getMethod("g" + setter.getName().substring(1));
      setter.invoke(target, getter.invoke(source));
      return target;
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(setter.getName(), e);
    }
  }

  @Test
  void soDoTooManyBytesAndWhatFitsIsTaken() {
    try (var map = new BytesMap(SEEDED, 50_000)) {
      var entries = new TreeMap<byte[], byte[]>(Arrays::compare);
      assertRefused(
          UNCHANGED,
          () -> {
            for (int i = 0; ; i++) {
              entries.put(id(i), new byte[i * 37 % 900]);
              map.setEntries(entries);
              assertThat(map.offHeapBytes()).isLessThanOrEqualTo(50_000);
            }
          });
      assertThat(map.size()).isEqualTo(entries.size() - 1).isGreaterThan(70);
      assertThat(IntStream.range(0, map.size())).allMatch(i -> map.containsKey(id(i)));
    }
  }

  @Every.Type
  void aBatchNamesTheIndexOfTheRefusedKey(TableType type) {
    for (int maxSize : new int[] {2, 700}) {
      long[] keys = type.randomKeys(2 * maxSize + 5);
      try (Subject subject = type.create(SEEDED.maxSize(maxSize))) {
        subject.add(keys[3]);
        assertRefused(
            "the keys before index " + (2 + maxSize) + " were written, and the rest were not",
            () -> subject.putAll(keys, type.valuesFor(keys), 2, keys.length));
        checkInvariants(subject, Arrays.copyOfRange(keys, 2, 2 + maxSize));
      }
    }
  }

  @Every.Type
  void aCopyOfATableSaysThatItWroteAPart(TableType type) {
    try (Subject source = type.filledWith(1, 2, 3);
        Subject capped = type.create(SEEDED.maxSize(2))) {
      assertRefused(PART, () -> capped.putAll(source));
      assertThat(source.entries()).containsAllEntriesOf(capped.entries());
      assertThat(capped.size()).isEqualTo(2);
    }
  }

  @Test
  void soDoesACopyIntoAView() {
    var config = SEEDED.maxSize(2);
    try (var map = new LongLongLinearMap(config);
        var shared = new LongLongConcurrentMap(config);
        var set = new LongCuckooSet(config)) {
      Map<Long, Long> three = Map.of(1L, 1L, 2L, 2L, 3L, 3L);
      assertRefused(PART, () -> map.asMap().putAll(three));
      assertRefused(PART, () -> shared.asMap().putAll(three));
      assertRefused(PART, () -> set.asSet().addAll(List.of(1L, 2L, 3L)));
      assertThat(set.asSet()).containsExactlyInAnyOrder(1L, 2L);
    }
  }
}
