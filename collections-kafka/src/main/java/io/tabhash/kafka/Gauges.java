package io.tabhash.kafka;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.MeasurableStat;
import org.apache.kafka.common.metrics.MetricConfig;
import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.streams.StreamsMetrics;
import org.apache.kafka.streams.processor.StateStoreContext;

/**
 * A partition's metrics, in the group and with the tags of those that Kafka keeps for every store.
 * Its public API adds metrics only to a sensor, so these hang on one that never records.
 */
final class Gauges implements AutoCloseable {
  static final String SCOPE = "tabhash";

  private final StreamsMetrics metrics;
  private final Sensor sensor;
  private final Map<String, String> tags = new LinkedHashMap<>();

  Gauges(StateStoreContext context, String store, long maxBytes, Partition partition) {
    tags.put("thread-id", Thread.currentThread().getName());
    tags.put("task-id", context.taskId().toString());
    tags.put(SCOPE + "-state-id", store);
    metrics = context.metrics();
    sensor = metrics.addSensor(SCOPE + tags, Sensor.RecordingLevel.INFO);
    add("entries", "The number of keys in the store", partition::size);
    add("off-heap-bytes", "The native memory that the store holds", partition::offHeapBytes);
    add("max-bytes", "The cap on the store's native memory", () -> maxBytes);
  }

  private void add(String name, String description, LongSupplier figure) {
    sensor.add(
        new MetricName(name, "stream-state-metrics", description, tags),
        new MeasurableStat() {
          @Override
          public double measure(MetricConfig config, long now) {
            return (double) figure.getAsLong();
          }

          @Override
          public void record(MetricConfig config, double value, long now) {}
        });
  }

  @Override
  public void close() {
    metrics.removeSensor(sensor);
  }
}
