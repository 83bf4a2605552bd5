package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What testlib's suites, with their three entries and no close, cannot show. */
@Tag("once")
class ViewTest {
  @Test
  void aLargeViewOutlivesItsMapAndEqualsAHashMap() {
    Map<Long, Integer> view = new LongIntLinearMap().asMap();
    Map<Long, Integer> model = new HashMap<>();
    for (int i = -1540; i < 1540; i++) { // it ends part-way through a growth
      model.put((long) i << 31, i);
    }
    view.putAll(model);
    System.gc();
    view.values().removeIf(value -> value % 2 != 0);
    model.values().removeIf(value -> value % 2 != 0);

    assertThat(view).isEqualTo(model).hasSameHashCodeAs(model);
    assertThat(model).isEqualTo(view);
    assertThat(new HashSet<>(new ArrayList<>(view.entrySet()))).isEqualTo(model.entrySet());
  }

  @Test
  void aNumberOfAnotherTypeIsAbsent() {
    try (var map = new LongIntCuckooMap();
        var set = new IntLinearSet()) {
      map.put(1, 2);
      set.add(1);
      Map<?, ?> view = map.asMap();
      Set<?> keys = set.asSet();
      assertThat(view.get(1)).isNull();
      assertThat(view.remove(1)).isNull();
      assertThat(view.containsValue(2L)).isFalse();
      assertThat(keys.remove(1L)).isFalse();
      assertThat(view.get(1L)).isEqualTo(2);
    }
  }

  @Test
  void anEntryDoesNotBringARemovedKeyBack() {
    try (var map = new LongLongLinearMap()) {
      map.put(1, 2);
      Map.Entry<Long, Long> entry = map.asMap().entrySet().iterator().next();
      map.remove(1);
      assertThat(entry.setValue(3L)).isEqualTo(2);
      assertThat(map.size()).isZero();
    }
  }

  @Test
  void callbacksMustNotAddKeysEvenOnTheLastEntry() {
    try (var map = new LongLongLinearMap()) {
      Map<Long, Long> view = map.asMap();
      List<ThrowingCallable> calls =
          List.of(
              () -> view.forEach((key, value) -> map.put(9, 9)),
              () -> view.replaceAll((key, value) -> map.put(9, 9)),
              () -> view.compute(1L, (key, value) -> map.put(9, 9)),
              () -> view.computeIfAbsent(2L, key -> map.put(9, 9)),
              () -> view.computeIfPresent(1L, (key, value) -> map.put(9, 9)),
              () -> view.merge(1L, 1L, (a, b) -> map.put(9, 9)));
      for (ThrowingCallable call : calls) {
        map.clear();
        map.put(1, 1);
        assertThatExceptionOfType(ConcurrentModificationException.class).isThrownBy(call);
        assertThat(view).containsOnlyKeys(1L, 9L);
      }
    }
  }

  @Test
  void viewsOfAClosedTableThrow() {
    var map = new LongObjectMap<String>();
    var set = new LongCuckooSet();
    map.put(1, "one");
    Map<Long, String> view = map.asMap();
    Set<Long> keys = view.keySet();
    Iterator<Map.Entry<Long, String>> entries = view.entrySet().iterator();
    Map.Entry<Long, String> entry = entries.next();
    Set<Long> setView = set.asSet();
    map.close();
    set.close();
    List<ThrowingCallable> calls =
        List.of(
            map::asMap,
            set::asSet,
            view::values,
            entries::hasNext,
            entries::remove,
            () -> entry.setValue("two"),
            () -> view.get(null),
            () -> view.putAll(Map.of()),
            () -> keys.containsAll(List.of()),
            () -> setView.contains(null),
            () -> setView.addAll(List.of()));
    calls.forEach(call -> assertThatIllegalStateException().isThrownBy(call));
    assertThat(view.toString()).isEqualTo("LongObjectMap[closed]");
    assertThat(setView.toString()).isEqualTo("LongCuckooSet[closed]");
  }
}
