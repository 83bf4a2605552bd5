package io.tabhash.offheap;

import static io.tabhash.offheap.SharedMaps.MISSING;
import static io.tabhash.offheap.SharedMaps.checkInvariants;
import static io.tabhash.offheap.SharedMaps.valueFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Threads that race for keys of a concurrent map. */
@Tag(TableType.TABULATED)
class ThreadsTest {
  private static final int ROUNDS = 5000;

  @ParameterizedTest
  @EnumSource
  void aKeyThatIsNeverRemovedIsAlwaysFoundWithItsOwnValue(SharedMaps maps) {
    long[] keys = LongStream.range(0, 300).toArray();
    long[] expected = LongStream.of(keys).map(SharedMaps::valueFor).toArray();
    try (var map = maps.filled(keys.length)) {
      try (var racers = new Racers()) {
        racers.repeat(i -> assertEquals(valueFor(i % 300), map.get(i % 300)));
        racers.repeat(i -> assertTrue(map.containsKey(i % 300) && !map.containsKey(-1 - i)));
        racers.repeat(i -> assertThat(getAll(map, keys)).isEqualTo(expected));
        for (int wave = 0; wave < 12; wave++) {
          SharedMaps.comeAndGo(map, wave, wave % 2 == 0 ? 100 : 4000);
          map.trim();
          map.ensureCapacity(wave % 3 * 2000);
        }
      }
      assertThat(map.stats().resizes()).isGreaterThan(30);
      assertThat(map.size()).isEqualTo(keys.length);
      checkInvariants(map);
    }
  }

  private static long[] getAll(LongLongConcurrentMap map, long[] keys) {
    long[] values = new long[keys.length];
    map.getAll(keys, values);
    return values;
  }

  @ParameterizedTest
  @EnumSource
  void ofTwoThreadsThatRemoveOrAddOneKeyExactlyOneWins(SharedMaps maps) {
    try (var map = maps.filled(ROUNDS)) {
      assertOneWinsEachRound((round, thread) -> map.remove(round) == valueFor(round) ? 1 : 0);
      assertThat(map.isEmpty()).isTrue();
      map.trim();
      assertOneWinsEachRound((round, thread) -> map.putIfAbsent(round, 5) == MISSING ? 1 : 0);
      assertOneWinsEachRound((round, thread) -> map.replace(round, 5, 6) ? 1 : 0);
      assertOneWinsEachRound((round, thread) -> map.remove(round, 6) ? 1 : 0);
      assertOneWinsEachRound(
          (round, thread) -> map.computeIfAbsent(round, key -> thread) == thread ? 1 : 0);
      checkInvariants(map);
    }
  }

  @Test
  void thatHoldsForKeyZero() {
    LongLongConcurrentMap[] maps = fresh(TableConfig.defaults());
    assertOneWinsEachRound(
        (round, thread) -> maps[(int) round].putIfAbsent(0, 5) == MISSING ? 1 : 0);
    assertOneWinsEachRound((round, thread) -> maps[(int) round].remove(0) == 5 ? 1 : 0);
    Arrays.stream(maps).forEach(LongLongConcurrentMap::closeNow);
  }

  @Test
  void ofTwoThreadsThatRaceToTheLastPlaceExactlyOneGetsIt() {
    LongLongConcurrentMap[] maps = fresh(TableConfig.defaults().maxSize(20));
    for (LongLongConcurrentMap map : maps) {
      LongStream.range(2, 21).forEach(key -> map.put(key, key));
    }
    assertOneWinsEachRound(
        (round, thread) -> {
          LongLongConcurrentMap map = maps[(int) round];
          try {
            map.put(thread, 1);
            return 1;
          } catch (TableFullException e) {
            assertTrue(map.containsKey(1 - thread), "the loser finds the winner's key");
            return 0;
          }
        });
    assertThat(maps).allMatch(map -> map.size() == 20 && map.keys().count() == 20);
    Arrays.stream(maps).forEach(LongLongConcurrentMap::closeNow);
  }

  private static LongLongConcurrentMap[] fresh(TableConfig config) {
    return IntStream.range(0, ROUNDS)
        .mapToObj(round -> SharedMaps.TINY_SEGMENTS.create(config))
        .toArray(LongLongConcurrentMap[]::new);
  }

  /** The call takes the round and the thread, and returns 1 for a win. */
  private static void assertOneWinsEachRound(LongBinaryOperator call) {
    long[][] wins = race(round -> call.applyAsLong(round, 0), round -> call.applyAsLong(round, 1));
    for (int round = 0; round < ROUNDS; round++) {
      assertEquals(1, wins[0][round] + wins[1][round], "winners in round " + round);
    }
  }

  private static long[][] race(IntToLongFunction first, IntToLongFunction second) {
    long[][] results = new long[2][ROUNDS];
    Racers.inStep(
        ROUNDS,
        round -> results[0][round] = first.applyAsLong(round),
        round -> results[1][round] = second.applyAsLong(round));
    return results;
  }

  @ParameterizedTest
  @EnumSource
  void theResultsOfTwoPutsFitOneOrder(SharedMaps maps) {
    try (var map = maps.create()) {
      long[][] old = race(round -> map.put(round, 1), round -> map.put(round, 2));
      for (int round = 0; round < ROUNDS; round++) {
        assertThat(new long[] {old[0][round], old[1][round], map.get(round)})
            .isIn(new long[] {MISSING, 1, 2}, new long[] {2, MISSING, 1});
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyWayToCountIsAtomic(SharedMaps maps) {
    long[] keys = LongStream.range(0, 3000).map(i -> i % 1000).toArray();
    long[] ones = LongStream.of(keys).map(key -> 1).toArray();
    try (var map = maps.create()) {
      IntConsumer count =
          thread -> {
            switch (thread % 5) {
              case 0 -> map.addAll(keys, ones);
              case 1 -> LongStream.of(keys).forEach(key -> map.addAndGet(key, 1));
              case 2 -> LongStream.of(keys).forEach(key -> map.merge(key, 1, Long::sum));
              case 3 -> LongStream.of(keys).forEach(key -> map.asMap().merge(key, 1L, Long::sum));
              default -> LongStream.of(keys).forEach(key -> incrementByReplacing(map, key));
            }
          };
      Racers.run(20, count);
      assertThat(map.values().toArray()).hasSize(1000).containsOnly(3 * 20);
      checkInvariants(map);
    }
  }

  private static void incrementByReplacing(LongLongConcurrentMap map, long key) {
    long old;
    do {
      old = map.computeIfAbsent(key, absent -> 0);
    } while (!map.replace(key, old, old + 1));
  }

  @ParameterizedTest
  @EnumSource
  void threadsThatFillAMapAsItIsResizedLoseNoEntry(SharedMaps maps) {
    int keys = maps == SharedMaps.USUAL ? 120_000 : 12_000;
    try (var map = maps.create()) {
      try (var racers = new Racers()) {
        racers.start(() -> IntStream.range(0, 4).forEach(i -> resize(map)));
        Racers.run(
            4,
            thread -> {
              for (long key = thread; key < keys; key += 4) {
                assertEquals(MISSING, map.put(key, valueFor(key)));
                assertEquals(valueFor(key), map.get(key));
              }
            });
      }
      assertThat(map.size()).isEqualTo(keys);
      checkInvariants(map);
    }
  }

  private static void resize(LongLongConcurrentMap map) {
    map.ensureCapacity(3 * map.size());
    map.trim();
  }

  @Test
  void theCapHoldsWhileThreadsAddRemoveAndClear() {
    try (var map = SharedMaps.TINY_SEGMENTS.create(TableConfig.defaults().maxSize(50))) {
      Racers.run(
          4,
          thread -> {
            var random = new SplittableRandom(thread);
            for (int i = 1; i <= 10_000; i++) {
              putIfThereIsRoom(map, random.nextInt(200));
              map.remove(random.nextInt(1000));
              if (i % 999 == 0) {
                map.clear();
              }
            }
          });
      LongStream.range(0, 200).forEach(key -> putIfThereIsRoom(map, key));
      assertThat(map.keys().count()).isEqualTo(50);
      checkInvariants(map);
    }
  }

  private static void putIfThereIsRoom(LongLongConcurrentMap map, long key) {
    try {
      map.put(key, key);
    } catch (TableFullException e) {
      assertThat(e).hasMessageContaining("50");
    }
  }

  /** The size is the map's very capacity, at which a segment is most likely to be full. */
  @Test
  @Tag("once")
  @Tag("slow")
  void churnAtAConstantSizeKeepsMemoryFlat() {
    int each = 24_576 / 4;
    try (var map = SharedMaps.USUAL.filled(4 * each)) {
      long bytes = map.offHeapBytes();
      Racers.run(
          4,
          thread -> {
            for (long key = thread; key < 1_000_000; key += 4) {
              assertEquals(valueFor(key), map.remove(key));
              map.put(key + 4L * each, valueFor(key + 4L * each));
            }
          });
      assertThat(map.size()).isEqualTo(map.capacity()).isEqualTo(4 * each);
      assertThat(map.offHeapBytes()).isEqualTo(bytes);
      assertThat(map.stats().meanProbeLines()).isLessThan(1.5);
      checkInvariants(map);
    }
  }

  /** A sum and a removal in two steps would drop another thread's count in between. */
  @Test
  void countersThatGoAtZeroLoseNoCount() {
    try (var map = new LongLongConcurrentMap()) {
      Racers.run(
          4,
          thread -> {
            for (int i = 0; i < 20_000; i++) {
              assertThat(map.addOrRemove(i % 3, 1)).isBetween(1L, 4L);
              assertThat(map.addOrRemove(i % 3, -1)).isBetween(0L, 3L);
            }
          });
      assertThat(map.size()).isZero();
    }
  }
}
