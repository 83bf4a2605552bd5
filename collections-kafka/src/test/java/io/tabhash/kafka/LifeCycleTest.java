package io.tabhash.kafka;

import static io.tabhash.kafka.Task.key;
import static io.tabhash.kafka.Task.rows;
import static io.tabhash.kafka.Task.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.tabhash.offheap.OffHeap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.junit.jupiter.api.Test;

class LifeCycleTest {
  private final long idle = OffHeap.liveBytes();

  @Test
  void aStoreThatIsNeverOpenedHoldsNothing() {
    var store = TabhashStores.keyValueStore("orders", 1L << 40).get();
    assertThat(OffHeap.liveBytes()).isEqualTo(idle);
    assertThat(store.isOpen()).isFalse();
    assertThat(store.persistent()).isFalse();
    assertThatExceptionOfType(InvalidStateStoreException.class).isThrownBy(store::all);
    store.close();
  }

  @Test
  void closingFreesTheMemoryUnderAnOpenIterator() {
    var task = new Task(64 << 20);
    for (int i = 0; i < 50_000; i++) {
      task.store.put(key(i), new byte[100]);
    }
    var scan = task.store.all();
    var view = Task.view(task.store, IsolationLevel.READ_COMMITTED);
    scan.next();
    assertThat(OffHeap.liveBytes()).isGreaterThan(idle + 5_000_000);

    task.close();
    assertThat(OffHeap.liveBytes()).isEqualTo(idle);
    List<Runnable> calls =
        List.of(
            () -> assertThat(scan.hasNext()).isTrue(),
            () -> view.get(key(1)),
            () -> task.store.get(key(1)),
            () -> task.store.put(key(1), text("v")),
            () -> task.store.delete(key(1)),
            () -> task.restorer.restore(text("k"), text("v")),
            task.store::approximateNumEntries);
    for (Runnable call : calls) {
      assertThatExceptionOfType(InvalidStateStoreException.class)
          .isThrownBy(call::run)
          .withMessageContainingAll("\"orders\"", "not open");
    }
    scan.close();
    Task.commit(task.store);
    task.close();
  }

  @Test
  void eachRevivalStartsEmptyAndLeavesNothing() {
    var task = new Task(1 << 20, Task.TRANSACTIONAL);
    int metrics = task.context.metrics().metrics().size();
    for (int life = 0; life < 300; life++) {
      assertThat(rows(task.store.all())).isEmpty();
      assertThat(task.store.getPosition().isEmpty()).isTrue();
      assertThat(((OffHeapStore) task.store).approximateNumUncommittedBytes()).isZero();
      task.atOffset(life);
      for (int i = 0; i < 200; i++) {
        task.store.put(key(i), new byte[i]);
      }
      var stale = task.store.all();
      if (life % 2 == 0) {
        task.close();
      }
      task.open();
      assertThatExceptionOfType(InvalidStateStoreException.class).isThrownBy(stale::next);
    }
    assertThat(task.context.metrics().metrics()).hasSize(metrics);
    task.close();
    assertThat(OffHeap.liveBytes()).isEqualTo(idle);
  }

  @Test
  void reportsItsFiguresUntilItCloses() {
    var task = new Task(1 << 20);
    for (int i = 0; i < 1000; i++) {
      task.store.put(key(i), new byte[50]);
    }
    assertThat(task.gauge("entries")).isEqualTo(1000);
    assertThat(task.gauge("off-heap-bytes")).isEqualTo(OffHeap.liveBytes() - idle);
    assertThat(task.gauge("max-bytes")).isEqualTo(1 << 20);

    Map<String, String> tags =
        Map.of(
            "thread-id", Thread.currentThread().getName(),
            "task-id", "0_3",
            "tabhash-state-id", "orders");
    var name = new MetricName("entries", "stream-state-metrics", "", tags);
    var heldByAReporter = task.context.metrics().metrics().get(name);
    task.close();
    assertThat(task.context.metrics().metrics().keySet()).noneMatch(m -> m.tags().equals(tags));
    assertThat(heldByAReporter.metricValue()).isEqualTo(0.0);
  }

  @Test
  void steadyChurnStaysUnderATightCap() {
    try (var task = new Task(400_000)) {
      for (int i = 0; i < 300_000; i++) {
        task.store.put(key(i), new byte[i % 41 + i / 10_000]);
        task.store.put(key(i - 2000), null);
      }
      assertThat(rows(task.store.all())).hasSize(2000);
    }
  }
}
