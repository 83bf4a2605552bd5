package io.tabhash.kafka;

import java.util.function.Supplier;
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
      result = run(store, query, bound, config);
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

  private static QueryResult<?> run(
      OffHeapStore store, Query<?> query, PositionBound bound, QueryConfig config) {
    Partition partition = store.partition();
    // Kafka before 4.4 has neither transactional stores nor this method.
    IsolationLevel level =
        partition.isTransactional() ? config.getIsolationLevel() : IsolationLevel.READ_UNCOMMITTED;
    if (query instanceof KeyQuery<?, ?> lookup) {
      Partition.Reading reading =
          partition.getWithPosition(Reads.bytesOf((Bytes) lookup.getKey()), level);
      return within(bound, reading.position(), partition.number(), reading::value);
    }
    // A position only advances, so what a scan reads later is new enough too.
    Position position = partition.copyPosition(level);
    return query instanceof RangeQuery<?, ?> range
        ? within(bound, position, partition.number(), () -> partition.scan(keysOf(range), level))
        : at(position, QueryResult.forUnknownQueryType(query, store));
  }

  /** Takes the answer only if the position has reached the bound. */
  private static QueryResult<?> within(
      PositionBound bound, Position position, int partition, Supplier<@Nullable Object> answer) {
    return reaches(position, bound.position(), partition)
        ? at(position, QueryResult.forResult(answer.get()))
        : at(position, QueryResult.notUpToBound(position, bound, partition));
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
