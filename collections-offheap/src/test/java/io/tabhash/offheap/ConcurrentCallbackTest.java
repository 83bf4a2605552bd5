package io.tabhash.offheap;

import static io.tabhash.offheap.SharedMaps.checkInvariants;
import static io.tabhash.offheap.SharedMaps.valueFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tabhash.LongLongCursor;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a callback may do to a concurrent map. */
@Tag("once")
@Tag(TableType.TABULATED)
class ConcurrentCallbackTest {
  private static final int KEYS = 40;

  /** Calls that run the given code in their callback, and otherwise change nothing. */
  private static final List<BiConsumer<LongLongConcurrentMap, Runnable>> CALLS =
      List.of(
          (map, inside) -> map.forEach((key, value) -> inside.run()),
          (map, inside) -> map.removeIf((key, value) -> after(inside, false)),
          (map, inside) -> map.sweep(Integer.MAX_VALUE, (key, value) -> after(inside, false)),
          (map, inside) -> map.remove(-1, map.computeIfAbsent(-1, key -> after(inside, 1))),
          (map, inside) -> map.merge(1, 1, (old, given) -> after(inside, old)),
          (map, inside) -> map.merge(0, 1, (old, given) -> after(inside, old)),
          (map, inside) -> map.asMap().compute(1L, (key, old) -> after(inside, old)),
          (map, inside) -> map.asMap().computeIfAbsent(-1L, key -> after(inside, null)),
          (map, inside) -> map.asMap().replaceAll((key, old) -> after(inside, old)),
          (map, inside) -> map.asMap().forEach((key, value) -> inside.run()),
          (map, inside) -> map.asMap().entrySet().removeIf(entry -> after(inside, false)));

  private static final List<Consumer<LongLongConcurrentMap>> WRITES =
      List.of(
          map -> map.put(0, 1),
          map -> map.put(1, 1),
          map -> map.put(1000, 1),
          map -> map.putIfAbsent(2, 1),
          map -> map.replace(2, 1),
          map -> map.replace(2, valueFor(2), 1),
          map -> map.remove(2),
          map -> map.remove(2, valueFor(2)),
          map -> map.addAndGet(2, 1),
          map -> map.computeIfAbsent(2, key -> 1),
          map -> map.merge(2, 1, Long::sum),
          map -> map.putAll(new long[] {2}, new long[] {1}),
          map -> map.addAll(new long[] {2}, new long[] {1}),
          map -> map.removeAll(new long[] {2}),
          map -> map.putAll(map),
          map -> map.removeIf((key, value) -> true),
          map -> map.sweep(1, (key, value) -> true),
          map -> map.asMap().put(2L, 1L),
          map -> firstOf(map).remove(),
          map -> firstOf(map).setValue(1),
          map -> map.ensureCapacity(1000),
          LongLongConcurrentMap::trim,
          LongLongConcurrentMap::clear);

  private static <T> T after(Runnable inside, T result) {
    inside.run();
    return result;
  }

  private static LongLongCursor firstOf(LongLongConcurrentMap map) {
    LongLongCursor cursor = map.cursor();
    cursor.moveNext();
    return cursor;
  }

  @Test
  void everyWriteFromEveryCallbackIsRefused() {
    try (var map = SharedMaps.TINY_SEGMENTS.filled(KEYS)) {
      Map<Long, Long> before = Map.copyOf(map.asMap());
      for (var call : CALLS) {
        for (var write : WRITES) {
          assertRefused(() -> call.accept(map, () -> write.accept(map)));
        }
      }
      assertThat(map.asMap()).isEqualTo(before);
      assertNoLockIsHeld(map);
    }
  }

  private static void assertRefused(Runnable call) {
    assertThatIllegalStateException().isThrownBy(call::run).withMessageContaining("callback");
  }

  @Test
  void anExceptionLeavesNoLockHeld() {
    Runnable thrower =
        () -> {
          throw new ArithmeticException();
        };
    for (var call : CALLS) {
      try (var map = SharedMaps.TINY_SEGMENTS.filled(KEYS)) {
        assertThrows(ArithmeticException.class, () -> call.accept(map, thrower));
        assertThat(map.size()).isEqualTo(KEYS);
        assertNoLockIsHeld(map);
      }
    }
  }

  private static void assertNoLockIsHeld(LongLongConcurrentMap map) {
    checkInvariants(map);
    map.put(-1, 1);
    Racers.run(
        1,
        thread -> {
          map.sweep(1, (key, value) -> false);
          map.clear();
        });
    assertThat(map.isEmpty()).isTrue();
  }

  /** Each of the threads holds a lock while it reads what the others have locked. */
  @Test
  void callbacksOnManyThreadsReadTheWholeMapAndWriteAnother() {
    long sum = LongStream.range(0, KEYS).map(SharedMaps::valueFor).sum();
    try (var map = SharedMaps.TINY_SEGMENTS.filled(KEYS);
        var other = SharedMaps.USUAL.create()) {
      Runnable inside =
          () -> {
            long[] seen = {0};
            map.forEach((key, value) -> seen[0] += key < 0 ? 0 : map.get(key));
            assertEquals(sum, seen[0]);
            other.merge(1, 1, (old, one) -> after(() -> assertRefused(map::clear), old + one));
          };
      Racers.run(CALLS.size(), thread -> CALLS.get(thread).accept(map, inside));
      assertThat(other.get(1)).isGreaterThan(6 * KEYS);
    }
  }

  /** They are more than there are places to mark a thread in. */
  @Test
  void onlyTheThreadsInsideACallbackAreRefused() {
    int threads = 400;
    var steps = new Phaser(threads);
    try (var map = SharedMaps.USUAL.filled(1)) {
      Racers.run(
          threads,
          thread -> {
            Runnable write = () -> map.addAndGet(0, 1);
            Runnable meet =
                () -> {
                  steps.arriveAndAwaitAdvance();
                  try {
                    (thread % 3 == 0 ? write : (Runnable) () -> assertRefused(write)).run();
                  } finally {
                    steps.arriveAndAwaitAdvance();
                  }
                };
            (thread % 3 == 0 ? meet : (Runnable) () -> map.forEach((k, v) -> meet.run())).run();
            write.run();
          });
      assertThat(map.get(0)).isEqualTo(valueFor(0) + threads + (threads + 2) / 3);
    }
  }

  @Test
  void closingFromACallbackEndsTheCall() {
    for (var call : CALLS) {
      for (boolean now : new boolean[] {false, true}) {
        var map = SharedMaps.TINY_SEGMENTS.filled(KEYS);
        assertThatIllegalStateException()
            .isThrownBy(() -> call.accept(map, now ? map::closeNow : map::close))
            .withMessageContaining("closed");
        map.closeNow();
      }
    }
  }
}
