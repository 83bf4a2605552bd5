package io.tabhash.bench.examples;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongMap;
import io.tabhash.TableConfig;
import io.tabhash.TableMXBean;
import io.tabhash.offheap.LongLongConcurrentMap;
import java.util.Arrays;

/**
 * A running total for each series, which any number of threads update in batches. A series that
 * stays idle is flushed and forgotten, a slice of the table at a time, so that no call takes long
 * however many there are. Every amount is flushed once, or is still in its total.
 */
public final class TelemetryCounter implements AutoCloseable {
  private static final long NO_TOTAL = Long.MIN_VALUE;
  private static final ThreadLocal<long[]> TIMES = ThreadLocal.withInitial(() -> new long[0]);

  private final LongLongMap totals =
      new LongLongConcurrentMap(TableConfig.defaults().missingValue(NO_TOTAL));
  private final LongLongMap lastSeen = new LongLongConcurrentMap();
  private final LongLongConsumer sink;

  /** Creates a counter that hands each expired series and its total to the sink. */
  public TelemetryCounter(LongLongConsumer sink) {
    this.sink = sink;
  }

  /** Adds the first {@code count} amounts to their series, which may repeat. */
  public void add(long[] series, long[] amounts, int count, long now) {
    totals.addAll(series, amounts, 0, count);
    if (TIMES.get().length < count) {
      TIMES.set(new long[series.length]);
    }
    long[] times = TIMES.get();
    Arrays.fill(times, 0, count, now);
    lastSeen.putAll(series, times, 0, count); // last, so that no total is left without a time
  }

  /**
   * Looks at the next slots of the table, and flushes the series there that were last seen before
   * the given time. Returns how many those were. The sink runs on this thread, under a lock that
   * counting threads may need, so it should only queue its work.
   */
  public int expire(long idleBefore, int slots) {
    return lastSeen.sweep(slots, (series, seen) -> seen < idleBefore && flush(series));
  }

  /** Reading the total and then removing it would lose what is added in between. */
  private boolean flush(long series) {
    long total = totals.remove(series);
    if (total == NO_TOTAL) { // the last flush came between a batch's two steps, and took it
      return true;
    }
    try {
      sink.accept(series, total);
      return true;
    } catch (RuntimeException e) {
      totals.addAndGet(series, total); // the series stays
      throw e;
    }
  }

  /** {@return a series' total since it last expired} */
  public long total(long series) {
    return totals.getOrDefault(series, 0);
  }

  /** {@return the sum of all totals not yet flushed} */
  public long unflushed() {
    return totals.values().sum();
  }

  /** {@return the number of live series} */
  public int size() {
    return totals.size();
  }

  /** {@return the figures of its map of totals} */
  public TableMXBean metrics() {
    return totals.metrics();
  }

  @Override
  public void close() {
    totals.close();
    lastSeen.close();
  }
}
