package io.tabhash.bench.kafka.measure;

import io.tabhash.bench.kafka.local.Figures;
import io.tabhash.bench.race.Footprint;
import java.io.File;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.HdrHistogram.Histogram;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Times single calls on a full store, below Kafka's serdes, cache and changelog, in a JVM that has
 * seen no other. Each call lies between two readings of the clock, so none overlaps the next.
 */
public final class CallsRun {
  private static final int MAX_CALLS = 1_000_000;
  private static final int PREFIX_SCANS = 9;

  private final MockProcessorContext<Object, Object> context;
  private final KeyValueStore<Bytes, byte[]> store;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Figures figures = new Figures();
  private final int keys;
  private long offset;

  private CallsRun(Store kind, int keys, File folder) {
    this.keys = keys;
    context = new MockProcessorContext<>(kind.config("calls", "unused"), new TaskId(0, 0), folder);
    store = kind.supplier(keys).get();
    store.init(context.getStateStoreContext(), store);
  }

  /** Takes a store, the number of keys, and a folder for its files. */
  public static void main(String[] args) {
    var run = new CallsRun(Store.valueOf(args[0]), Integer.parseInt(args[1]), new File(args[2]));
    run.fill();
    run.time(Figure.GET, Figure.GET_P99, run::get);
    run.time(Figure.PUT, Figure.PUT_P99, run::put);
    run.scan();
    run.store.close();
    run.figures.print();
  }

  private void fill() {
    long before = Footprint.liveHeap();
    for (int number = 0; number < keys; number++) {
      put(number);
    }
    figures.set(Figure.HEAP_PER_KEY, (Footprint.liveHeap() - before) / (double) keys);
  }

  /** An equal run of calls comes first, to warm the JIT and the store's caches. */
  private void time(Figure mean, Figure p99, IntToLongFunction call) {
    var nanos = new Histogram(3);
    for (int run = 0; run < 2; run++) {
      nanos.reset();
      for (int i = 0; i < Math.min(keys, MAX_CALLS); i++) {
        nanos.recordValue(call.applyAsLong(random.nextInt(keys)));
      }
    }
    figures.set(mean, nanos.getMean()).set(p99, nanos.getValueAtPercentile(99));
  }

  private long get(int number) {
    Bytes key = Bytes.wrap(Input.keyBytes(number));
    long start = System.nanoTime();
    byte[] value = store.get(key);
    long nanos = System.nanoTime() - start;
    if (value == null || ByteBuffer.wrap(value).getLong(Long.BYTES) != number) {
      throw new IllegalStateException("the store has lost the value of key " + number);
    }
    return nanos;
  }

  /** The value has the size of a timestamp and a count. Each record has an offset of its own. */
  private long put(int number) {
    Bytes key = Bytes.wrap(Input.keyBytes(number));
    byte[] value = ByteBuffer.allocate(2 * Long.BYTES).putLong(offset).putLong(number).array();
    context.setRecordMetadata(Input.TOPIC, 0, offset++);
    long start = System.nanoTime();
    store.put(key, value);
    return System.nanoTime() - start;
  }

  /** Four digits match one key in 65,536. The fastest scan counts, since the first are cold. */
  private void scan() {
    long fastest = Long.MAX_VALUE;
    for (int i = 0; i < PREFIX_SCANS; i++) {
      String prefix = Input.key(random.nextInt(keys)).substring(0, 4);
      long start = System.nanoTime();
      read(store.prefixScan(prefix, new StringSerializer()), 1);
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    long start = System.nanoTime();
    read(store.all(), keys);
    figures.set(Figure.FULL_SCAN, (System.nanoTime() - start) / 1e6);
    figures.set(Figure.PREFIX_SCAN, fastest / 1e6);
  }

  private static void read(KeyValueIterator<Bytes, byte[]> rows, int atLeast) {
    int count = 0;
    try (rows) {
      while (rows.hasNext()) {
        count += rows.next().value.length / (2 * Long.BYTES);
      }
    }
    if (count < atLeast) {
      throw new IllegalStateException("a scan gave " + count + " rows, not " + atLeast);
    }
  }
}
