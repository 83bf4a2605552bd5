package io.tabhash.kafka;

import static io.tabhash.kafka.Task.key;
import static io.tabhash.kafka.Task.rows;
import static io.tabhash.kafka.Task.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tabhash.offheap.BytesMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapTest {
  private static final int CAP = 100_000;

  /** {@return how many entries went in} */
  private static int fill(Task task, int valueLength) {
    for (int count = 0; ; count++) {
      try {
        task.store.put(key(count), new byte[valueLength]);
      } catch (ProcessorStateException full) {
        return count;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, 0, 512, 1023})
  void refusesACapThatHoldsNothing(long cap) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TabhashStores.keyValueStore("orders", cap))
        .withMessageContainingAll("maxBytes", "\"orders\"", "1024", "is " + cap);
  }

  @Test
  void aFullStoreSaysWhatToChangeAndKeepsItsEntries() {
    try (var task = new Task(CAP)) {
      int count = fill(task, 16);
      List<String> before = rows(task.store.all());
      task.atOffset(5);
      List<Runnable> writes =
          List.of(
              () -> task.store.put(key(-1), new byte[16]),
              () -> task.store.put(key(0), new byte[CAP]),
              () -> task.store.putIfAbsent(key(-1), new byte[16]),
              () -> task.restorer.restore(text("key"), new byte[16]));
      for (Runnable write : writes) {
        assertThatExceptionOfType(ProcessorStateException.class)
            .isThrownBy(write::run)
            .withMessageContainingAll(
                "\"orders\" of task 0_3 is full",
                count + " entries",
                "maxBytes of " + CAP,
                "TabhashStores.keyValueStore");
      }
      assertThat(rows(task.store.all())).hasSize(count).isEqualTo(before);
      assertThat(task.store.getPosition().isEmpty()).isTrue();

      task.store.put(key(0), text("sixteen bytes ok"));
      task.store.delete(key(1));
      task.store.put(key(-1), new byte[16]);
      assertThat(task.store.approximateNumEntries()).isEqualTo(count);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 16, 100, 1000, 20_000})
  @Tag("slow")
  void holdsWhatTheManualPromisesAndNeverPassesItsCap(int valueLength) {
    double bytesPerEntry = 85 + 1.3 * (Integer.BYTES + valueLength);
    for (long cap = 1024; cap < 1 << 20; cap += cap / 16) {
      try (var task = new Task(cap)) {
        int count = fill(task, valueLength);
        assertThat(count).isGreaterThanOrEqualTo((int) ((cap - 65_536) / bytesPerEntry));
        assertThat(task.gauge("off-heap-bytes")).isLessThanOrEqualTo(cap);
        try (var scan = task.store.all()) {
          for (int i = 0; i < count; i++) {
            assertThat(scan.next().key.equals(key(i))).isTrue();
          }
          assertThat(scan.hasNext()).isFalse();
        }
      }
    }
  }

  @Test
  void endsADoublingThatTheCapHasHalted() {
    try (var bare = new BytesMap()) {
      long before;
      do {
        before = bare.offHeapBytes();
        bare.put(key(bare.size()).get(), new byte[16]);
      } while (bare.size() < 40_000 || bare.offHeapBytes() < 1.5 * before);
      try (var task = new Task(bare.offHeapBytes())) {
        assertThat(fill(task, 16)).isGreaterThan(bare.size() * 3 / 2);
      }
    }
  }

  @Test
  void aBatchThatDoesNotFitChangesNothing() {
    try (var task = new Task(CAP)) {
      task.store.put(key(0), text("replaced"));
      task.store.put(key(1), text("deleted"));
      List<String> before = rows(task.store.all());
      var batch = new ArrayList<KeyValue<Bytes, byte[]>>();
      batch.add(KeyValue.pair(key(0), text("once")));
      batch.add(KeyValue.pair(key(0), text("and again")));
      batch.add(KeyValue.pair(key(1), null));
      for (int i = 2; i < 2000; i++) {
        batch.add(KeyValue.pair(key(i), new byte[100]));
      }
      assertThatExceptionOfType(ProcessorStateException.class)
          .isThrownBy(() -> task.store.putAll(batch));
      assertThat(rows(task.store.all())).isEqualTo(before);
    }
  }

  /** The store is full to the byte, and the batch leaves its memory cut up in another way. */
  @Test
  void aBatchThatCannotBeUndoneClosesTheStore() {
    try (var task = new Task(CAP)) {
      fill(task, 80);
      var batch = IntStream.range(0, 5000).mapToObj(i -> KeyValue.pair(key(i), new byte[0]));
      assertThatExceptionOfType(ProcessorStateException.class)
          .isThrownBy(() -> task.store.putAll(batch.toList()));
      assertThat(task.store.isOpen()).isFalse();
    }
  }

  @Test
  void aLargeValueThatABatchDeletedFitsAgain() {
    try (var task = new Task(CAP)) {
      task.store.put(key(0), new byte[CAP * 8 / 10]);
      var batch = new ArrayList<KeyValue<Bytes, byte[]>>();
      batch.add(KeyValue.pair(key(0), null));
      IntStream.range(1, 5000).forEach(i -> batch.add(KeyValue.pair(key(i), new byte[0])));
      assertThatExceptionOfType(ProcessorStateException.class)
          .isThrownBy(() -> task.store.putAll(batch));
      assertThat(task.store.approximateNumEntries()).isOne();
      assertThat(task.store.get(key(0))).hasSize(CAP * 8 / 10);
    }
  }

  /** Later refusals come while the thread closes its tasks, which an error would cut short. */
  @Test
  void noHandlerCanSkipAThreadsFirstRefusal() {
    var value = new byte[CAP];
    List<Consumer<Task>> writes =
        List.of(
            task -> task.store.put(key(0), value),
            task -> task.store.putIfAbsent(key(0), value),
            task -> task.store.putAll(List.of(KeyValue.pair(key(0), value))));
    for (Consumer<Task> write : writes) {
      try (var task = new Task(CAP, Task.SKIPPING)) {
        if (Task.kafkaIsAtLeast(3, 9)) {
          assertThatExceptionOfType(Error.class)
              .isThrownBy(() -> write.accept(task))
              .withMessageContaining("maxBytes of " + CAP)
              .withCauseInstanceOf(ProcessorStateException.class);
        }
        assertThatExceptionOfType(ProcessorStateException.class)
            .isThrownBy(() -> write.accept(task));
      }
    }
  }

  /** Kafka's restoring thread catches exceptions alone, and asks no handler. */
  @Test
  void aRestoreIsRefusedByAnExceptionUnderAnyHandler() {
    try (var task = new Task(CAP, Task.SKIPPING)) {
      assertThatExceptionOfType(ProcessorStateException.class)
          .isThrownBy(() -> task.restorer.restore(text("key"), new byte[CAP]));
    }
  }
}
