package io.tabhash.bench.examples;

import io.tabhash.LongDoubleMap;
import io.tabhash.TableMXBean;
import io.tabhash.offheap.LongDoubleLinearMap;

/**
 * A sum of doubles for each series. Threads add in batches, so one lock around a linear map is
 * enough, and its metrics need none.
 *
 * <p>Beside a {@link TelemetryCounter}, add to this first, and {@linkplain #take take} from the
 * counter's sink. Then no sum outlives its series.
 */
public final class TelemetrySums implements AutoCloseable {
  private final LongDoubleMap sums = new LongDoubleLinearMap();

  /** Adds the first {@code count} amounts to their series, which may repeat. */
  public synchronized void add(long[] series, double[] amounts, int count) {
    sums.addAll(series, amounts, 0, count);
  }

  /** {@return a series' sum, which it has forgotten, or 0} */
  public synchronized double take(long series) {
    return sums.remove(series);
  }

  /** {@return the sum of all that has not been taken} */
  public synchronized double rest() {
    return sums.values().sum();
  }

  /** {@return the figures of its map, for any thread} */
  public TableMXBean metrics() {
    return sums.metrics();
  }

  @Override
  public synchronized void close() {
    sums.close();
  }
}
