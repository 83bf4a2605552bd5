package io.tabhash.bench.race.calls;

import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Sizing;
import io.tabhash.bench.race.Subject;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * The timed loops, the same for every contender. Each reads its fields into locals first, so that
 * the JIT checks their classes once, before the loop, and is left with the library's own call.
 *
 * @param <T> the library's table
 */
final class Loops<T> implements Subject {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final Calls<T> calls;
  private final @Nullable BatchCalls<T> batches;
  private final T table;

  /** How many numbers {@link #intern} has given out. */
  private long numbers;

  Loops(Calls<T> calls, Sizing sizing, boolean useBatches) {
    this(
        calls,
        useBatches && calls instanceof BatchCalls<T> batched ? batched : null,
        calls.create(sizing));
  }

  private Loops(Calls<T> calls, @Nullable BatchCalls<T> batches, T table) {
    this.calls = calls;
    this.batches = batches;
    this.table = table;
  }

  @Override
  public Subject copy() {
    return new Loops<>(calls, batches, calls.copy(table));
  }

  @Override
  public void put(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    for (long key : block.keys()) {
      calls.put(table, key, Subject.valueOf(key));
    }
  }

  @Override
  public void put(Block block, Histogram latencies) {
    for (long key : block.keys()) {
      long start = System.nanoTime();
      calls.put(table, key, Subject.valueOf(key));
      latencies.recordValue(System.nanoTime() - start);
    }
  }

  @Override
  public long get(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long sum = 0;
    for (long key : block.keys()) {
      sum += calls.get(table, key);
    }
    return sum;
  }

  /** The value's sign bit is always 0, but neither the JIT nor the processor can know that. */
  @Override
  public long getChained(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long sum = 0;
    long value = 0;
    for (long key : block.keys()) {
      value = calls.get(table, key + (value >>> 63));
      sum += value;
    }
    return sum;
  }

  @Override
  public long add(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long sum = 0;
    for (long key : block.keys()) {
      sum += calls.increment(table, key);
    }
    return sum;
  }

  @Override
  public long churn(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long[] keys = block.keys();
    long[] replacements = block.replacements();
    long sum = 0;
    for (int i = 0; i < keys.length; i++) {
      sum += calls.remove(table, keys[i]);
      calls.put(table, replacements[i], Subject.valueOf(replacements[i]));
    }
    return sum;
  }

  @Override
  public long toggle(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long sum = 0;
    for (long key : block.keys()) {
      long value = calls.remove(table, key);
      if (value == 0) {
        calls.put(table, key, Subject.valueOf(key));
      }
      sum += value;
    }
    return sum;
  }

  @Override
  public long intern(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long numbers = this.numbers;
    long sum = 0;
    for (long key : block.keys()) {
      long number = calls.putIfAbsent(table, key, numbers + 1);
      sum += number == 0 ? ++numbers : number;
    }
    this.numbers = numbers;
    return sum;
  }

  @Override
  public long trade(Block block) {
    Calls<T> calls = this.calls;
    T table = this.table;
    long[] keys = block.keys();
    long sum = 0;
    for (int i = 2; i < keys.length; i += 3) {
      calls.put(table, keys[i - 2], Subject.valueOf(keys[i - 2]));
      sum += calls.get(table, keys[i - 1]);
      sum += calls.remove(table, keys[i]);
    }
    return sum;
  }

  @Override
  public void prefetch(Block block) {
    calls.prefetch(table, block.keys());
  }

  @Override
  public long getAll(Block block, int batch) {
    return batches == null ? get(block) : batches.getAll(table, block, batch);
  }

  @Override
  public void addAll(Block block, int batch) {
    if (batches == null) {
      var unused = add(block);
    } else {
      batches.incrementAll(table, block, batch);
    }
  }

  @Override
  public long digest() {
    var digest = new Digest();
    calls.forEach(table, digest);
    return digest.sum;
  }

  @Override
  public long[] keys() {
    var keys = new LongArrayList();
    calls.forEach(table, (key, value) -> keys.add(key));
    return keys.toLongArray();
  }

  @Override
  public long offHeapBytes() {
    return calls.offHeapBytes(table);
  }

  @Override
  public void close() {
    calls.close(table);
  }

  private static final class Digest implements Calls.Visitor {
    private long sum;

    @Override
    public void visit(long key, long value) {
      sum += (key ^ MIXER) * (2 * value + 1);
    }
  }
}
