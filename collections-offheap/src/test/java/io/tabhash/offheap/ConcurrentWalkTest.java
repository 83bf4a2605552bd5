package io.tabhash.offheap;

import static io.tabhash.offheap.SharedMaps.checkInvariants;
import static io.tabhash.offheap.SharedMaps.valueFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongCursor;
import io.tabhash.LongLongPredicate;
import io.tabhash.TableConfig;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Walks over a concurrent map that is being written. */
@Tag(TableType.TABULATED)
class ConcurrentWalkTest {
  private static final int STAYING = 500;

  private static final List<BiConsumer<LongLongConcurrentMap, LongLongConsumer>> WALKS =
      List.of(
          LongLongConcurrentMap::forEach,
          (map, action) -> map.removeIf(keeping(action)),
          (map, action) -> map.sweep(Integer.MAX_VALUE, keeping(action)),
          (map, action) -> map.keys().forEach(key -> action.accept(key, valueFor(key))),
          (map, action) -> map.asMap().forEach(action::accept),
          (map, action) ->
              map.asMap().entrySet().stream()
                  .toList()
                  .forEach(entry -> action.accept(entry.getKey(), entry.getValue())),
          ConcurrentWalkTest::walkASnapshot);

  private static LongLongPredicate keeping(LongLongConsumer action) {
    return (key, value) -> {
      action.accept(key, value);
      return false;
    };
  }

  private static void walkASnapshot(LongLongConcurrentMap map, LongLongConsumer action) {
    try (var copy = LongLongLinearMap.readFrom(new ByteArrayInputStream(Snapshots.bytesOf(map)))) {
      copy.forEach(action);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyWalkSeesEachStayingKeyOnceWhileAThreadGrowsAndTrimsTheMap(SharedMaps maps) {
    var waves = new AtomicLong();
    try (var map = maps.filled(STAYING);
        var racers = new Racers()) {
      racers.repeat(
          wave -> {
            SharedMaps.comeAndGo(map, wave, 3000);
            map.trim();
            waves.incrementAndGet();
          });
      for (int round = 0; round < 5 || (waves.get() < 10 && round < 10_000); round++) {
        for (var walk : WALKS) {
          Set<Long> seen = new HashSet<>();
          walk.accept(map, (key, value) -> assertTrue(seen.add(key) && value == valueFor(key)));
          assertEquals(STAYING, seen.stream().filter(key -> key < STAYING).count());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCursorSeesEachStayingKeyOnceWhateverItsOwnerDoesBetweenSteps(SharedMaps maps) {
    for (int start : new int[] {0, 20_000}) {
      try (var map = maps.filled(STAYING)) {
        map.ensureCapacity(start);
        Set<Long> seen = new HashSet<>();
        int steps = 0;
        for (LongLongCursor entry = map.cursor(); entry.moveNext(); steps++) {
          assertTrue(seen.add(entry.key()));
          map.put(entry.key(), map.remove(entry.key()));
          if (steps % 50 == 7) {
            SharedMaps.comeAndGo(map, steps, 3000);
          } else if (steps % 100 == 30) {
            map.trim();
          }
        }
        assertThat(seen).hasSize(STAYING);
      }
    }
  }

  @Test
  void aCursorYieldsNothingThatWasRemovedBeforeItGotThereAndBringsNothingBack() {
    try (var map = SharedMaps.USUAL.filled(10)) {
      LongLongCursor entry = map.cursor();
      entry.moveNext();
      map.keys().forEach(key -> map.put(key, 5));
      entry.moveNext();
      assertThat(entry.value()).isEqualTo(5);
      map.clear();
      entry.setValue(6);
      entry.remove();
      assertThat(entry.moveNext()).isFalse();
      assertThat(map.isEmpty()).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void drainingBesideCountingLosesAndRepeatsNoIncrement(SharedMaps maps) {
    long[] keys = LongStream.range(0, 2000).map(i -> i * i % 1009).toArray();
    long[] ones = LongStream.of(keys).map(key -> 1).toArray();
    var drained = new AtomicLong();
    LongLongPredicate drain = (key, count) -> drained.addAndGet(count) > 0;
    try (var map = maps.create()) {
      try (var racers = new Racers()) {
        racers.repeat(i -> map.removeIf(drain));
        racers.repeat(i -> map.sweep(64, drain));
        racers.repeat(i -> map.asMap().values().removeIf(count -> drain.test(0, count)));
        Racers.run(
            3,
            thread -> {
              for (int round = 0; round < 10; round++) {
                map.addAll(keys, ones);
                LongStream.of(keys).forEach(key -> map.addAndGet(key, 1));
              }
            });
      }
      assertThat(drained.get() + map.values().sum()).isEqualTo(3L * 10 * 2 * keys.length);
      checkInvariants(map);
    }
  }

  @Test
  void threadsThatSweepShareOneLap() {
    try (var map = SharedMaps.USUAL.filled(20_000)) {
      Racers.run(
          4,
          thread -> {
            while (map.sweepLaps() == 0) {
              map.sweep(100, (key, value) -> key % 2 == 0);
            }
          });
      assertThat(map.keys().toArray()).hasSize(10_000);
      assertThat(map.keys().allMatch(key -> key % 2 == 1)).isTrue();
    }
  }

  /** A walk sees keys that have gone and keys that came for them, so more than ever were in. */
  @Test
  void theSnapshotOfAFullMapUnderChurnFitsItsCap() throws IOException {
    TableConfig capped = TableConfig.defaults().maxSize(2 * STAYING);
    try (var map = SharedMaps.USUAL.create(capped);
        var racers = new Racers()) {
      LongStream.range(0, 2 * STAYING).forEach(key -> map.put(key, key));
      racers.repeat(i -> map.put(2 * STAYING + i, map.remove(STAYING + i)));
      for (int round = 0; round < 200; round++) {
        var bytes = new ByteArrayInputStream(Snapshots.bytesOf(map));
        try (var copy = LongLongLinearMap.readFrom(bytes, capped)) {
          assertEquals(STAYING, copy.keys().filter(key -> key < STAYING).count());
        }
      }
    }
  }
}
