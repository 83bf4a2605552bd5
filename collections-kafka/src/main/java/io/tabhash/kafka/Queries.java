package io.tabhash.kafka;

import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.query.ResultOrder;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code KafkaStreams.query}. The layers above turn each query that they know into a {@link
 * KeyQuery} or a {@link RangeQuery} on bytes.
 */
final class Queries {
  private Queries() {}

  @SuppressWarnings("unchecked") // each kind of query names the type of its result
  static <R> QueryResult<R> answer(
      OffHeapStore store, Query<R> query, PositionBound bound, QueryConfig config) {
    long start = config.isCollectExecutionInfo() ? System.nanoTime() : 0;
    QueryResult<?> result;
    try {
      result = run(store, query, bound, config.getIsolationLevel());
    } catch (InvalidStateStoreException e) {
      result = QueryResult.forFailure(FailureReason.NOT_PRESENT, e.getMessage());
      result.setPosition(Position.emptyPosition());
    }
    if (config.isCollectExecutionInfo()) {
      long nanos = System.nanoTime() - start;
      result.addExecutionInfo("Handled in " + store.getClass() + " in " + nanos + "ns");
    }
    return (QueryResult<R>) result;
  }

  /** A position only advances, so what is read after the test of the bound is new enough too. */
  private static QueryResult<?> run(
      OffHeapStore store, Query<?> query, PositionBound bound, IsolationLevel level) {
    Partition partition = store.partition();
    Position position = partition.copyPosition(level);
    if (!(query instanceof KeyQuery || query instanceof RangeQuery)) {
      return at(position, QueryResult.forUnknownQueryType(query, store));
    }
    if (!reaches(position, bound.position(), partition.number())) {
      return at(position, QueryResult.notUpToBound(position, bound, partition.number()));
    }
    if (query instanceof RangeQuery<?, ?> range) {
      return at(position, QueryResult.forResult(partition.scan(keysOf(range), level)));
    }
    byte[] key = Reads.bytesOf((Bytes) ((KeyQuery<?, ?>) query).getKey());
    Partition.Reading reading = partition.getWithPosition(key, level);
    return at(reading.position(), QueryResult.forResult(reading.value()));
  }

  private static KeyRange keysOf(RangeQuery<?, ?> query) {
    return KeyRange.between(
        (Bytes) query.getLowerBound().orElse(null),
        (Bytes) query.getUpperBound().orElse(null),
        query.resultOrder() == ResultOrder.DESCENDING);
  }

  /** Offsets of other partitions bind other tasks. */
  private static boolean reaches(Position position, Position bound, int partition) {
    return bound.getTopics().stream()
        .allMatch(
            topic ->
                reaches(
                    position.getPartitionPositions(topic).get(partition),
                    bound.getPartitionPositions(topic).get(partition)));
  }

  private static boolean reaches(@Nullable Long offset, @Nullable Long wanted) {
    return wanted == null || (offset != null && offset >= wanted);
  }

  private static QueryResult<?> at(Position position, QueryResult<?> result) {
    result.setPosition(position);
    return result;
  }
}
