package io.tabhash.bench.examples;

import io.tabhash.LongLongConsumer;
import io.tabhash.LongLongMap;
import io.tabhash.LongLongPredicate;
import io.tabhash.offheap.LongLongLinearMap;
import java.util.Arrays;

/**
 * A running total for each series, updated in batches. A series that stays idle is flushed and
 * forgotten, a slice of the table at a time, so that no call takes long however many there are.
 */
public final class TelemetryCounter implements AutoCloseable {
  private final LongLongMap totals = new LongLongLinearMap();
  private final LongLongMap lastSeen = new LongLongLinearMap();
  private final LongLongPredicate flushIfIdle = this::flushIfIdle;
  private final LongLongConsumer sink;
  private long[] times = {};
  private long idleBefore;

  /** Creates a counter that hands each expired series and its total to the sink. */
  public TelemetryCounter(LongLongConsumer sink) {
    this.sink = sink;
  }

  /** Adds the first {@code count} amounts to their series, which may repeat. */
  public void add(long[] series, long[] amounts, int count, long now) {
    totals.addAll(series, amounts, 0, count);
    if (times.length < count) {
      times = new long[series.length];
    }
    Arrays.fill(times, 0, count, now);
    lastSeen.putAll(series, times, 0, count);
  }

  /**
   * Looks at the next slots of the table, and flushes the series there that were last seen before
   * the given time. Returns how many those were.
   */
  public int expire(long idleBefore, int slots) {
    this.idleBefore = idleBefore;
    return lastSeen.sweep(slots, flushIfIdle);
  }

  private boolean flushIfIdle(long series, long seen) {
    if (seen >= idleBefore) {
      return false;
    }
    sink.accept(series, totals.get(series)); // if this throws, the series stays
    totals.remove(series);
    return true;
  }

  /** {@return a series' total since it last expired} */
  public long total(long series) {
    return totals.get(series);
  }

  /** {@return the sum of all totals not yet flushed} */
  public long unflushed() {
    return totals.values().sum();
  }

  /** {@return the number of live series} */
  public int size() {
    return totals.size();
  }

  @Override
  public void close() {
    totals.close();
    lastSeen.close();
  }
}
