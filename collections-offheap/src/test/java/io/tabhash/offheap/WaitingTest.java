package io.tabhash.offheap;

import static io.tabhash.offheap.SharedMaps.valueFor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How threads wait for each other in a concurrent map. */
@Tag("once")
@Tag(TableType.TABULATED)
class WaitingTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWriterParksBehindASlowFunctionAndAReaderDoesNotWait(boolean interrupted) {
    try (var map = SharedMaps.USUAL.filled(5)) {
      Runnable write =
          () -> {
            if (interrupted) {
              Thread.currentThread().interrupt();
            }
            map.addAndGet(1, 1);
            assertThat(Thread.interrupted()).isEqualTo(interrupted);
          };
      try (var racers = new Racers()) {
        map.merge(
            1,
            100,
            (old, given) -> {
              Thread writer = racers.start(write);
              Racers.await(
                  () -> writer.getState() == Thread.State.TIMED_WAITING && !writer.isInterrupted());
              Racers.run(1, reader -> assertTrue(map.get(1) == old && map.keys().count() == 5));
              return given;
            });
      }
      assertThat(map.get(1)).isEqualTo(101);
    }
  }

  /** The lock is free for nanoseconds at a time, which a parked thread would all but never hit. */
  @Test
  void aThreadThatKeepsRetakingALockDoesNotShutOutAnother() {
    var turns = new AtomicLong();
    try (var map = SharedMaps.USUAL.filled(5);
        var racers = new Racers()) {
      racers.repeat(i -> map.merge(1, 1, (old, given) -> slowly(turns.incrementAndGet())));
      for (int i = 0; i < 20; i++) {
        long before = turns.get();
        Racers.await(() -> turns.get() > before);
        map.put(2, i);
      }
      assertThat(turns.get()).isLessThan(20 * 50);
    }
  }

  private static long slowly(long result) {
    LockSupport.parkNanos(2_000_000);
    return result;
  }

  @Test
  void aWalkGetsThroughASegmentThatNeverRests() {
    try (var map = SharedMaps.USUAL.filled(20);
        var racers = new Racers()) {
      racers.repeat(wave -> SharedMaps.comeAndGo(map, wave, 4));
      for (int i = 0; i < 2000; i++) {
        assertTrue(map.containsValue(valueFor(i % 20)));
      }
    }
  }

  @Test
  void manyMoreThreadsThanCoresCountExactly() {
    assertCountsExactly(Thread::new, 200);
  }

  /** Functions park under the lock, so its holder needs a carrier that the waiters must give up. */
  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void soDoVirtualThreads() throws ReflectiveOperationException {
    assertCountsExactly(virtualThreads(), 1000);
  }

  /** An interrupted thread's park returns at once, so it would spin on the holder's carrier. */
  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void cancelledVirtualThreadsLetTheHolderRunAndStayInterrupted()
      throws ReflectiveOperationException {
    var held = new AtomicBoolean();
    var arrived = new AtomicInteger();
    try (var map = SharedMaps.USUAL.filled(5)) {
      LongBinaryOperator sleeper =
          (old, given) -> {
            held.set(true);
            for (int i = 0; i < 5 || arrived.get() < 16; i++) {
              slowly(0);
            }
            return given;
          };
      try (var racers = new Racers(virtualThreads())) {
        racers.start(() -> map.merge(1, 100, sleeper));
        Racers.await(held::get);
        racers.start(
            16,
            thread -> {
              Thread.currentThread().interrupt();
              arrived.incrementAndGet();
              map.addAndGet(1, 1);
              assertTrue(Thread.currentThread().isInterrupted());
            });
      }
      assertThat(map.get(1)).isEqualTo(116);
    }
  }

  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    Object factory = Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    return (ThreadFactory) factory;
  }

  private static void assertCountsExactly(ThreadFactory factory, int threads) {
    try (var map = SharedMaps.USUAL.filled(1)) {
      try (var racers = new Racers(factory)) {
        racers.start(
            threads,
            thread -> {
              LongStream.range(0, 200).forEach(i -> map.addAndGet(1 + i % 50, 1));
              map.computeIfAbsent(-1 - thread % 100, key -> slowly(0));
            });
      }
      assertThat(map.size()).isEqualTo(1 + 50 + 100);
      assertThat(map.values().sum()).isEqualTo(valueFor(0) + 200L * threads);
    }
  }
}
