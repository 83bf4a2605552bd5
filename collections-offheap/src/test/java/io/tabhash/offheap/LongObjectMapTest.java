package io.tabhash.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.testing.GcFinalization;
import io.tabhash.LongObjectCursor;
import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.internal.variant.Key;
import io.tabhash.internal.variant.Master;
import io.tabhash.internal.variant.Master.Axis;
import io.tabhash.offheap.search.LongKeys;
import java.lang.ref.WeakReference;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Master(Axis.KEY)
class LongObjectMapTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 5, 5000})
  void followsAHashMap(int expectedSize) {
    var random = new SplittableRandom(expectedSize);
    Map<@Key Long, Integer> model = new HashMap<>();
    try (var map =
        new LongObjectMap<Integer>(TableConfig.defaults().seed(1).expectedSize(expectedSize))) {
      for (int step = 1; step <= 40_000; step++) {
        apply(random.nextInt(7), random.nextInt(-9000, 9000), step, model, map);
        if (step % 20_000 == 0) {
          model.values().removeIf(value -> value % 3 == 0);
          map.removeIf((key, value) -> value % 3 == 0);
          map.trim();
          Map<@Key Long, Integer> copy = new HashMap<>();
          map.forEach(copy::put);
          assertThat(copy).isEqualTo(model).hasSameHashCodeAs(map);
        }
      }
    }
  }

  private static void apply(
      int operation,
      @Key long key,
      int value,
      Map<@Key Long, Integer> model,
      LongObjectMap<Integer> map) {
    Integer computed = value % 4 == 0 ? null : value;
    switch (operation) {
      case 0 -> assertEquals(model.put(key, value), map.put(key, value));
      case 1 -> assertEquals(model.putIfAbsent(key, value), map.putIfAbsent(key, value));
      case 2 -> assertEquals(model.replace(key, value), map.replace(key, value));
      case 3 -> assertEquals(model.remove(key), map.remove(key));
      case 4 ->
          assertEquals(
              model.computeIfAbsent(key, k -> computed), map.computeIfAbsent(key, k -> computed));
      case 5 ->
          assertEquals(
              model.merge(key, value, (a, b) -> computed),
              map.merge(key, value, (a, b) -> computed));
      default -> assertEquals(model.getOrDefault(key, -1), map.getOrDefault(key, -1));
    }
  }

  private static @Key LongStream range(int end) {
    return LongKeys.stream(LongStream.range(0, end));
  }

  @Test
  void batchesActLikeOneCallPerKey() {
    @Key long[] keys = range(1000).map(i -> i % 700).toArray();
    String[] values = range(1000).mapToObj(String::valueOf).toArray(String[]::new);
    try (var map = new LongObjectMap<String>();
        var copy = new LongObjectMap<CharSequence>()) {
      map.putAll(keys, values);
      assertThat(map.removeAll(keys, 600, 701)).isEqualTo(101);
      String[] results = values.clone();
      assertThat(map.getAll(keys, results)).isEqualTo(898);
      assertThat(map.containsEach(keys, new boolean[1000])).isEqualTo(898);
      for (int i = 0; i < keys.length; i++) {
        assertEquals(map.get(keys[i]), results[i]);
      }
      assertThat(results).startsWith(null, "701");
      copy.putAll(map);
      assertThat(copy).isEqualTo(map);
    }
  }

  @Test
  void aCursorChangesAndRemoves() {
    try (var map = new LongObjectMap<String>()) {
      range(4).forEach(key -> map.put(key, "v" + key));
      for (LongObjectCursor<String> entry = map.cursor(); entry.moveNext(); ) {
        entry.setValue(entry.value() + "!");
        if (entry.key() != 3) {
          entry.remove();
          assertThatIllegalStateException().isThrownBy(entry::remove);
        }
      }
      assertThat(map).hasToString("{3=v3!}");
      assertThat(map.values()).containsExactly("v3!");
      assertThat(map.containsValue("v3!")).isTrue();
      assertThat(map.containsValue("v2!")).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"remove", "replace", "removeIf", "iterator", "clear", "close"})
  @Tag("once")
  void aValueIsLetGoAtOnce(String way) {
    var map = new LongObjectMap<Object>();
    map.put(1, new Object());
    var value = new WeakReference<>(map.get(1));
    switch (way) {
      case "remove" -> map.remove(1);
      case "replace" -> map.put(1, "other");
      case "removeIf" -> map.removeIf((key, unused) -> true);
      case "iterator" -> map.asMap().values().removeIf(unused -> true);
      case "clear" -> map.clear();
      default -> map.close();
    }
    GcFinalization.awaitClear(value);
    map.close();
  }

  @Test
  void aRefusedWriteChangesNothing() {
    try (var map = new LongObjectMap<String>(TableConfig.defaults().maxSize(1))) {
      assertThatNullPointerException().isThrownBy(() -> map.put(1, null));
      map.put(2, "two");
      assertThatNullPointerException().isThrownBy(() -> map.replace(2, null));
      assertThatExceptionOfType(TableFullException.class).isThrownBy(() -> map.put(3, "three"));
      assertThat(map).hasToString("{2=two}");
    }
  }

  @Test
  void aFullMapRefusesAComputedValueOnlyIfThereIsOne() {
    try (var map = new LongObjectMap<String>(TableConfig.defaults().maxSize(1))) {
      map.put(1, "one");
      assertThat(map.computeIfAbsent(2, key -> null)).isNull();
      @Key long absent = 2;
      assertThat(map.asMap().computeIfAbsent(absent, key -> null)).isNull();
      assertThatExceptionOfType(TableFullException.class)
          .isThrownBy(() -> map.computeIfAbsent(2, key -> "two"));
      assertThat(map).hasToString("{1=one}");
    }
  }

  @Test
  void callbacksMustNotAddOrRemoveKeys() {
    try (var map = new LongObjectMap<String>()) {
      map.put(1, "one");
      List<ThrowingCallable> calls =
          List.of(
              () -> map.computeIfAbsent(2, key -> map.put(3, "three")),
              () -> map.merge(3, "x", (a, b) -> map.remove(3)),
              () -> map.forEach((key, value) -> map.put(4, "four")),
              () -> map.sweep(999, (key, value) -> map.remove(4) != null));
      for (ThrowingCallable call : calls) {
        assertThatExceptionOfType(ConcurrentModificationException.class).isThrownBy(call);
      }
      assertThat(map).hasToString("{1=one}");
    }
  }

  @Test
  void refusesEverythingOnceClosed() {
    var map = new LongObjectMap<String>();
    map.put(1, "one");
    LongObjectCursor<String> cursor = map.cursor();
    cursor.moveNext();
    map.close();
    List<ThrowingCallable> calls =
        List.of(
            () -> map.get(1),
            () -> map.put(1, "x"),
            () -> map.remove(1),
            () -> map.containsValue("one"),
            map::values,
            map::trim,
            cursor::value);
    calls.forEach(call -> assertThatIllegalStateException().isThrownBy(call));
    assertThat(map).hasToString("LongObjectMap[closed]");
  }
}
