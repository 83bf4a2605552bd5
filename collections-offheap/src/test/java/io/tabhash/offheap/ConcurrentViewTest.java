package io.tabhash.offheap;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No bulk removal through a concurrent map's view takes a value that it has not seen. */
@Tag(TableType.TABULATED)
class ConcurrentViewTest {
  /** Removes what a test matches, and returns whether it removed any. */
  interface Removal extends BiPredicate<Map<Long, Long>, Predicate<Object>> {}

  static Stream<Named<Removal>> removals() {
    return Stream.of(
        Named.of("entries.removeAll", (map, test) -> map.entrySet().removeAll(setOf(test))),
        Named.of("values.removeAll", (map, test) -> map.values().removeAll(setOf(test))),
        Named.of(
            "entries.retainAll", (map, test) -> map.entrySet().retainAll(setOf(test.negate()))),
        Named.of("values.retainAll", (map, test) -> map.values().retainAll(setOf(test.negate()))));
  }

  /** {@return a set so large that a view asks it about each element} */
  private static Set<Object> setOf(Predicate<Object> test) {
    return new AbstractSet<>() {
      @Override
      public boolean contains(Object element) {
        return test.test(element);
      }

      @Override
      public int size() {
        return Integer.MAX_VALUE;
      }

      @Override
      public Iterator<Object> iterator() {
        throw new AssertionError("it was walked");
      }
    };
  }

  @ParameterizedTest
  @MethodSource("removals")
  void anEntryThatChangesAfterItHasMatchedStays(Removal removal) {
    try (var map = SharedMaps.USUAL.filled(1)) {
      Predicate<Object> overtaken =
          element -> {
            Racers.run(1, other -> map.put(0, 2));
            return true;
          };
      assertThat(removal.test(map.asMap(), overtaken)).isFalse();
      assertThat(map.get(0)).isEqualTo(2);
      assertThat(removal.test(map.asMap(), element -> true)).isTrue();
      assertThat(map.size()).isZero();
    }
  }

  @Test
  void removingStaleEntriesOrValuesLosesNoUpdate() {
    Set<Map.Entry<Long, Long>> stale =
        LongStream.range(0, 500).mapToObj(key -> Map.entry(key, 1L)).collect(toSet());
    try (var map = SharedMaps.USUAL.create();
        var racers = new Racers()) {
      racers.repeat(
          round -> {
            map.asMap().entrySet().removeAll(stale);
            map.asMap().values().remove(1L);
          });
      for (int i = 0; i < 100_000; i++) {
        long key = i % 8;
        map.put(key, 1);
        if (map.replace(key, 1, 2)) {
          assertEquals(2, map.get(key));
          assertEquals(2, map.remove(key));
        }
      }
    }
  }
}
