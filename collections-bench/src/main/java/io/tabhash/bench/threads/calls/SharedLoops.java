package io.tabhash.bench.threads.calls;

import io.tabhash.bench.threads.Setup;
import io.tabhash.bench.threads.SharedSubject;
import io.tabhash.bench.threads.Sharer;
import java.util.Arrays;
import org.HdrHistogram.Histogram;

/** The timed loops on a shared map. Each contender gets a copy of this package. */
public final class SharedLoops implements SharedSubject {
  private final SharedCalls map;

  /** Creates the map. */
  public SharedLoops(Sharer sharer, Setup setup) {
    map = SharedCalls.of(sharer, setup);
  }

  @Override
  public long get(long[] keys) {
    long sum = 0;
    for (long key : keys) {
      sum += map.get(key);
    }
    return sum;
  }

  @Override
  public long getAll(long[] keys) {
    if (!(map instanceof SharedCalls.Tabhash ours)) {
      return get(keys);
    }
    long[] values = new long[keys.length];
    ours.map.getAll(keys, values);
    long sum = 0;
    for (long value : values) {
      sum += value;
    }
    return sum;
  }

  @Override
  public void put(long[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      map.put(keys[i], keys[i]);
    }
  }

  @Override
  public void remove(long[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      map.remove(keys[i]);
    }
  }

  @Override
  public void count(long[] keys) {
    for (long key : keys) {
      map.increment(key);
    }
  }

  @Override
  public void countAll(long[] keys) {
    if (map instanceof SharedCalls.Tabhash ours) {
      long[] ones = new long[keys.length];
      Arrays.fill(ones, 1);
      ours.map.addAll(keys, ones);
    } else {
      count(keys);
    }
  }

  @Override
  public long churn(long[] keys, long[] replacements) {
    long sum = 0;
    for (int i = 0; i < keys.length; i++) {
      sum += map.remove(keys[i]);
      map.put(replacements[i], replacements[i]);
    }
    return sum;
  }

  @Override
  public void timePuts(long[] keys, Histogram nanos) {
    for (long key : keys) {
      long start = System.nanoTime();
      map.put(key, key);
      nanos.recordValue(System.nanoTime() - start);
    }
  }

  @Override
  public long size() {
    return map.size();
  }

  @Override
  public void close() {
    if (map instanceof SharedCalls.Tabhash ours) {
      ours.map.closeNow();
    }
  }
}
