package io.tabhash.bench.kafka.measure;

import static org.apache.kafka.streams.StoreQueryParameters.fromNameAndType;
import static org.apache.kafka.streams.state.QueryableStoreTypes.keyValueStore;

import io.tabhash.bench.kafka.local.Figures;
import io.tabhash.bench.race.Footprint;
import io.tabhash.bench.race.Heap;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * One life of an application that counts the {@link Input} by key, and writes the counts to a
 * topic. The first counts; a later one finds nothing new, and only restores. Its lifeline bounds
 * the waits.
 */
public final class CountingRun {
  private static final int CHECKED_KEYS = 10_000;

  private final CompletableFuture<Long> running = new CompletableFuture<>();
  private final CompletableFuture<Figures> counted = new CompletableFuture<>();
  private final int keys;

  /** These three are the stream thread's. */
  private long records;

  private long firstRecordNanos;
  private long gcMillisBefore;

  private CountingRun(int keys) {
    this.keys = keys;
  }

  /** {@return the topic to which an application writes} */
  static String outputOf(String application) {
    return application + "-output";
  }

  /**
   * Takes a store, the number of keys, a folder for its files, the broker, the application's id,
   * the figure that this life is for (the throughput, a restore or a restart), and whether to use
   * the record cache.
   */
  public static void main(String[] args) throws IOException {
    Store store = Store.valueOf(args[0]);
    Properties config = store.config(args[4], args[3]);
    config.put(StreamsConfig.STATE_DIR_CONFIG, args[2]);
    config.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 1 << 18);
    var run = new CountingRun(Integer.parseInt(args[1]));
    var counts = Materialized.<String, Long>as(store.supplier(run.keys));
    if (!Boolean.parseBoolean(args[6])) {
      counts.withCachingDisabled();
    }
    run.live(run.build(counts, outputOf(args[4]), config), Figure.valueOf(args[5])).print();
  }

  private KafkaStreams build(
      Materialized<String, Long, KeyValueStore<Bytes, byte[]>> counts,
      String output,
      Properties config) {
    var builder = new StreamsBuilder();
    builder.stream(Input.TOPIC, Consumed.with(Serdes.String(), Serdes.ByteArray()))
        .peek((key, value) -> onRecord())
        .groupByKey()
        .count(counts)
        .toStream()
        .to(output, Produced.with(Serdes.String(), Serdes.Long()));
    long start = System.nanoTime(); // before the constructor, which opens the files that it finds
    var streams = new KafkaStreams(builder.build(), config);
    streams.setStateListener(
        (state, old) -> {
          if (state == KafkaStreams.State.RUNNING) {
            running.complete(System.nanoTime() - start);
          }
        });
    streams.setUncaughtExceptionHandler(
        failure -> {
          running.completeExceptionally(failure);
          counted.completeExceptionally(failure);
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    return streams;
  }

  private void onRecord() {
    if (++records == 1) {
      gcMillisBefore = Heap.pausedMillis();
      firstRecordNanos = System.nanoTime();
    } else if (records == (long) Input.PASSES * keys) {
      double seconds = (System.nanoTime() - firstRecordNanos) / 1e9;
      counted.complete(
          new Figures()
              .set(Figure.RECORDS_PER_SECOND, records / seconds)
              .set(Figure.GC_TIME, Heap.pausedMillis() - gcMillisBefore));
    }
  }

  private Figures live(KafkaStreams streams, Figure purpose) throws IOException {
    streams.start();
    var figures = new Figures();
    if (purpose == Figure.RECORDS_PER_SECOND) {
      figures.setAll(counted.join());
      figures.set(Figure.RESIDENT, Usage.residentMebibytes());
      figures.set(Figure.HEAP, Footprint.liveHeap() / (double) (1 << 20));
    } else {
      figures.set(purpose, running.join() / 1e9);
      checkCounts(streams.store(fromNameAndType(Store.NAME, keyValueStore())));
    }
    var leaving = CloseOptions.groupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP);
    if (!streams.close(leaving.withTimeout(Duration.ofMinutes(5)))) {
      throw new IllegalStateException("the application did not stop");
    }
    return figures;
  }

  /** A restore vouches for the life that wrote the changelog, too. */
  private void checkCounts(ReadOnlyKeyValueStore<String, Long> counts) {
    for (int number = 0; number < keys; number += Math.max(1, keys / CHECKED_KEYS)) {
      Long count = counts.get(Input.key(number));
      if (!Objects.equals(count, (long) Input.PASSES)) {
        throw new IllegalStateException("key " + number + " has the count " + count);
      }
    }
  }
}
