package io.tabhash.kafka;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.processor.ProcessorContext;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The store that Kafka sees, under its own layers for serdes, the record cache and the changelog.
 * Kafka makes stores that it never opens, and opens one again when it revives a task. So memory and
 * metrics belong to a {@link Partition}, and each {@code init} makes an empty one.
 */
final class OffHeapStore extends Reads implements KeyValueStore<Bytes, byte[]> {
  private final String name;
  private final long maxBytes;
  private volatile @Nullable Opened opened;

  private record Opened(Partition partition, Gauges gauges, Refusals refusals) {}

  OffHeapStore(String name, long maxBytes) {
    super(IsolationLevel.READ_UNCOMMITTED);
    this.name = name;
    this.maxBytes = maxBytes;
  }

  @Override
  public String name() {
    return name;
  }

  /** It is open before it registers, since that may start the restore. */
  @Override
  public void init(StateStoreContext context, @Nullable StateStore root) {
    close();
    Map<String, Object> configs = context.appConfigs();
    boolean transactional =
        KafkaVersion.isOn(configs, StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG);
    boolean global = context.taskId().partition() < 0;
    String title =
        title()
            + (global
                ? ", which is global and holds all partitions,"
                : " of task " + context.taskId());
    var partition = new Partition(title, maxBytes, context, transactional);
    try {
      var gauges = new Gauges(context, name, maxBytes, partition);
      opened = new Opened(partition, gauges, new Refusals(context, configs, global));
      if (root != null) {
        context.register(root, partition::restore);
      }
    } catch (RuntimeException e) {
      partition.close();
      close();
      throw e;
    }
  }

  /** Kafka 3 declares this. It never calls it, but an application's unit tests may. */
  public void init(ProcessorContext context, @Nullable StateStore root) {
    if (!(context instanceof StateStoreContext newer)) {
      throw new UnsupportedOperationException(
          title() + " must be opened with init(StateStoreContext, StateStore)");
    }
    init(newer, root);
  }

  private String title() {
    return "The store \"" + name + "\"";
  }

  private Opened opened() {
    Opened now = opened;
    if (now == null) {
      throw Guard.notOpen(title());
    }
    return now;
  }

  @Override
  Partition partition() {
    return opened().partition;
  }

  @Override
  public void put(Bytes key, byte @Nullable [] value) {
    Opened now = opened();
    try {
      now.partition.put(bytesOf(key), value);
    } catch (ProcessorStateException e) {
      throw now.refusals.raise(e);
    }
  }

  @Override
  public byte @Nullable [] putIfAbsent(Bytes key, byte @Nullable [] value) {
    Opened now = opened();
    try {
      return now.partition.exchange(bytesOf(key), value, true);
    } catch (ProcessorStateException e) {
      throw now.refusals.raise(e);
    }
  }

  @Override
  public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
    Opened now = opened();
    try {
      now.partition.putAll(entries);
    } catch (ProcessorStateException e) {
      throw now.refusals.raise(e);
    }
  }

  @Override
  public byte @Nullable [] delete(Bytes key) {
    return partition().exchange(bytesOf(key), null, false);
  }

  @Override
  public <R> QueryResult<R> query(Query<R> query, PositionBound bound, QueryConfig config) {
    return Queries.answer(this, query, bound, config);
  }

  @Override
  public Position getPosition() {
    Opened now = opened;
    return now == null ? Position.emptyPosition() : now.partition.position();
  }

  @Override
  public void commit(Map<TopicPartition, Long> changelogOffsets) {
    Opened now = opened;
    if (now != null) {
      now.partition.commit();
      now.refusals.noteCommit();
    }
  }

  /** Kafka before 4.3 calls this in place of {@code commit}, and has no transactional stores. */
  @Override
  @SuppressWarnings("deprecation")
  public void flush() {}

  @Override
  public long approximateNumUncommittedBytes() {
    Opened now = opened;
    return now == null ? 0 : now.partition.uncommittedBytes();
  }

  @Override
  public boolean persistent() {
    return false;
  }

  @Override
  public boolean isOpen() {
    Opened now = opened;
    return now != null && now.partition.isOpen();
  }

  @Override
  public void close() {
    Opened last = opened;
    opened = null;
    if (last != null) {
      last.partition.close();
      last.gauges.close();
    }
  }
}
