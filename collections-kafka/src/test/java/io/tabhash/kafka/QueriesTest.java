package io.tabhash.kafka;

import static io.tabhash.kafka.Task.PARTITION;
import static io.tabhash.kafka.Task.key;
import static io.tabhash.kafka.Task.rows;
import static io.tabhash.kafka.Task.text;
import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.query.VersionedKeyQuery;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Positions, bounds and isolation in the second version of interactive queries. */
class QueriesTest {
  @AutoClose private final Task task = new Task(1 << 20, Task.TRANSACTIONAL);
  private final KeyValueStore<Bytes, byte[]> store = task.store;

  private static Position at(long offset) {
    return Position.emptyPosition().withComponent("input", PARTITION, offset);
  }

  private QueryResult<byte[]> ask(Position bound, IsolationLevel level) {
    return store.query(KeyQuery.withKey(key(1)), PositionBound.at(bound), Task.queryAt(level));
  }

  @Test
  void everyWriteAdvancesThePosition() {
    List<Runnable> writes =
        List.of(
            () -> store.put(key(1), text("v")),
            () -> store.putIfAbsent(key(2), text("v")),
            () -> store.putAll(List.of(KeyValue.pair(key(3), text("v")))),
            () -> store.delete(key(3)),
            () -> store.put(key(2), null));
    for (int offset = 0; offset < writes.size(); offset++) {
      task.atOffset(offset);
      writes.get(offset).run();
      assertThat(store.getPosition()).isEqualTo(at(offset));
    }
  }

  @Test
  void punctuationsAndRestoresHaveNoPosition() {
    task.context.setRecordMetadata(null, -1, -1);
    store.put(key(1), text("v"));
    task.atOffset(7);
    task.restorer.restore(text("k"), text("v"));
    assertThat(store.getPosition().isEmpty()).isTrue();
    assertThat(ask(at(0), READ_UNCOMMITTED).getFailureReason())
        .isEqualTo(FailureReason.NOT_UP_TO_BOUND);
  }

  @Test
  void answersUpToItsOwnPartitionsBound() {
    task.atOffset(7);
    store.put(key(1), text("v"));
    var answer = ask(at(7).withComponent("input", PARTITION + 1, 99), READ_UNCOMMITTED);
    var refusal = ask(at(8), READ_UNCOMMITTED);
    task.atOffset(9);
    store.put(key(1), text("w"));

    assertThat(answer.getResult()).isEqualTo(text("v"));
    assertThat(answer.getPosition()).isEqualTo(at(7));
    assertThat(refusal.getFailureReason()).isEqualTo(FailureReason.NOT_UP_TO_BOUND);
    assertThat(refusal.getPosition()).isEqualTo(at(7));
    assertThat(ask(at(0).withComponent("other", PARTITION, 0), READ_UNCOMMITTED).isFailure())
        .isTrue();
  }

  @Test
  @Tag(Task.NEWEST)
  void committedReadsStayAtTheLastCommit() {
    task.atOffset(1);
    store.put(key(1), text("a"));
    store.commit(Map.of());
    task.atOffset(2);
    store.delete(key(1));
    store.put(key(2), text("b"));

    assertThat(ask(at(1), READ_COMMITTED).getResult()).isEqualTo(text("a"));
    assertThat(ask(at(1), READ_COMMITTED).getPosition()).isEqualTo(at(1));
    assertThat(ask(at(2), READ_COMMITTED).isFailure()).isTrue();
    assertThat(rows(store.readOnly(READ_COMMITTED).all())).containsExactly("00000001=61");
    store.commit(Map.of());
    assertThat(ask(at(2), READ_COMMITTED).getResult()).isNull();
  }

  @Test
  @Tag(Task.NEWEST)
  void tellsKafkaWhatATransactionHolds() {
    store.put(key(1), new byte[5000]);
    store.commit(Map.of());
    assertThat(store.approximateNumUncommittedBytes()).isZero();
    for (int i = 0; i < 100; i++) {
      store.put(key(1), new byte[i]);
    }
    assertThat(store.approximateNumUncommittedBytes()).isBetween(5000L, 5200L);

    try (var plain = new Task(1 << 20)) {
      plain.store.put(key(1), text("v"));
      assertThat(plain.store.approximateNumUncommittedBytes()).isZero();
    }
  }

  @Test
  void namesAQueryThatItDoesNotKnow() {
    var result =
        store.query(
            VersionedKeyQuery.withKey(key(1)), PositionBound.unbounded(), new QueryConfig(true));
    assertThat(result.getFailureReason()).isEqualTo(FailureReason.UNKNOWN_QUERY_TYPE);
    assertThat(result.getExecutionInfo()).singleElement().asString().contains("OffHeapStore");
  }

  @Test
  void aClosedStoreIsNotPresent() {
    store.close();
    var result =
        store.query(RangeQuery.withNoBounds(), PositionBound.unbounded(), new QueryConfig(false));
    assertThat(result.getFailureReason()).isEqualTo(FailureReason.NOT_PRESENT);
    assertThat(result.getFailureMessage()).contains("\"orders\"");
  }
}
