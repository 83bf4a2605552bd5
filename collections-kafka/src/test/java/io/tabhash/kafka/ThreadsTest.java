package io.tabhash.kafka;

import static io.tabhash.kafka.Task.key;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tabhash.offheap.OffHeap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Query threads beside the stream thread. In the tests' mode, a read of freed memory throws. */
@Timeout(120)
class ThreadsTest {
  private static final int STEADY = 20_000;

  @AutoClose("shutdownNow")
  private final ExecutorService queries = Executors.newCachedThreadPool();

  /** A value that names its key, at a length that makes it move. */
  private static byte[] valueOf(int number, int length) {
    return Arrays.copyOf(key(number).get(), Integer.BYTES + length);
  }

  private static int numberOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt();
  }

  private static void fillSteady(Task task) {
    for (int i = 0; i < STEADY; i++) {
      task.store.put(key(i), valueOf(i, 0));
    }
    Task.commit(task.store);
  }

  /** The steady keys sort first, and must all be there. */
  private static void checkScan(ReadOnlyKeyValueStore<Bytes, byte[]> store) {
    int last = -1;
    try (var scan = store.all()) {
      while (scan.hasNext()) {
        var entry = scan.next();
        int number = numberOf(entry.key.get());
        boolean inOrder = last < STEADY - 1 ? number == last + 1 : number > last;
        if (!inOrder || numberOf(entry.value) != number) {
          throw new AssertionError(Task.show(entry) + " follows " + last);
        }
        last = number;
      }
    }
    assertThat(last).isGreaterThanOrEqualTo(STEADY - 1);
  }

  /** Runs the writer's step until two threads have each read so often. */
  private void beside(int reads, Runnable read, Runnable step) throws Exception {
    var readers = new ArrayList<Future<?>>();
    for (int thread = 0; thread < 2; thread++) {
      readers.add(
          queries.submit(
              () -> {
                for (int i = 0; i < reads; i++) {
                  read.run();
                }
              }));
    }
    while (!readers.stream().allMatch(Future::isDone) && !Thread.interrupted()) {
      step.run();
    }
    for (Future<?> reader : readers) {
      reader.get(0, SECONDS);
    }
  }

  @Test
  @Tag("slow")
  void scansMissNothingWhileTheStoreGrowsAndChurns() throws Exception {
    var random = new SplittableRandom(1);
    try (var task = new Task(256 << 20)) {
      fillSteady(task);
      beside(
          6,
          () -> checkScan(task.store),
          () -> {
            int steady = random.nextInt(STEADY);
            int other = STEADY + random.nextInt(4 * STEADY);
            task.store.put(key(steady), valueOf(steady, random.nextInt(60)));
            task.store.put(key(other), random.nextInt(4) == 0 ? null : valueOf(other, 0));
          });
    }
  }

  @Test
  @Tag("slow")
  @Tag(Task.NEWEST)
  void committedScansMissNoKeyThatATransactionDeletesAndPutsBack() throws Exception {
    var random = new SplittableRandom(2);
    try (var task = new Task(64 << 20, Task.TRANSACTIONAL)) {
      fillSteady(task);
      beside(
          15,
          () -> checkScan(task.store.readOnly(IsolationLevel.READ_COMMITTED)),
          () -> {
            int[] numbers = random.ints(500, 0, STEADY).toArray();
            Arrays.stream(numbers).forEach(i -> task.store.delete(key(i)));
            Arrays.stream(numbers).forEach(i -> task.store.put(key(i), valueOf(-1, 0)));
            Arrays.stream(numbers).forEach(i -> task.store.put(key(i), valueOf(i, 8)));
            task.store.commit(Map.of());
          });
    }
  }

  @Test
  void aKeyQuerysPositionIsThatOfItsValue() throws Exception {
    var offset = new AtomicInteger();
    try (var task = new Task(1 << 20)) {
      Runnable write =
          () -> {
            task.atOffset(offset.incrementAndGet());
            task.store.put(key(0), valueOf(offset.get(), 0));
          };
      write.run();
      KeyQuery<Bytes, byte[]> query = KeyQuery.withKey(key(0));
      beside(
          20_000,
          () -> {
            var result = task.store.query(query, PositionBound.unbounded(), new QueryConfig(false));
            assertThat(result.getPosition().getPartitionPositions("input").get(Task.PARTITION))
                .isEqualTo(numberOf(result.getResult()));
          },
          write);
    }
  }

  @Test
  void closingUnderQueriesFreesEverythingAtOnce() throws Exception {
    long idle = OffHeap.liveBytes();
    for (int round = 0; round < 15; round++) {
      var task = new Task(64 << 20);
      fillSteady(task);
      List<Runnable> reads =
          List.of(
              () -> checkScan(task.store),
              () -> task.store.range(key(7), key(9)).close(),
              () -> assertThat(task.store.get(key(7))).isEqualTo(valueOf(7, 0)));
      var started = new CountDownLatch(reads.size());
      var readers = new ArrayList<Future<?>>();
      reads.forEach(read -> readers.add(queries.submit(() -> readUntilClosed(read, started))));
      assertThat(started.await(60, SECONDS)).isTrue();
      task.close();
      assertThat(OffHeap.liveBytes()).isEqualTo(idle);
      for (Future<?> reader : readers) {
        reader.get(60, SECONDS);
      }
    }
  }

  private static void readUntilClosed(Runnable read, CountDownLatch started) {
    read.run();
    started.countDown();
    assertThatExceptionOfType(InvalidStateStoreException.class)
        .isThrownBy(
            () -> {
              while (!Thread.interrupted()) {
                read.run();
              }
            });
  }
}
