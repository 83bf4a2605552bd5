package io.tabhash.bench.measure;

import static java.util.Objects.requireNonNull;

import io.tabhash.offheap.LongObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/**
 * The timed loops on maps of objects, written out for each map so that each has its own call sites.
 * A hit reads a field of its value. Churn moves a value to a new key, and so allocates only what
 * the map itself does.
 */
abstract class ObjectLoops {
  private record Value(long number) {}

  abstract void put(long key);

  abstract long get(long[] keys);

  abstract long churn(long[] keys, long[] replacements);

  void close() {}

  private static long read(@Nullable Value value) {
    return value == null ? 0 : value.number;
  }

  static final class OfTabhash extends ObjectLoops {
    private final LongObjectMap<Value> map;

    OfTabhash(int entries) {
      map = new LongObjectMap<>(entries);
    }

    @Override
    void put(long key) {
      map.put(key, new Value(key));
    }

    @Override
    long get(long[] keys) {
      var map = this.map;
      long sum = 0;
      for (long key : keys) {
        sum += read(map.get(key));
      }
      return sum;
    }

    @Override
    long churn(long[] keys, long[] replacements) {
      var map = this.map;
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        Value value = requireNonNull(map.remove(keys[i]));
        map.put(replacements[i], value);
        sum += value.number;
      }
      return sum;
    }

    @Override
    void close() {
      map.close();
    }
  }

  static final class OfHashMap extends ObjectLoops {
    private final HashMap<Long, Value> map;

    OfHashMap(int entries) {
      map = new HashMap<>((int) (entries / 0.75) + 1);
    }

    @Override
    void put(long key) {
      map.put(key, new Value(key));
    }

    @Override
    long get(long[] keys) {
      var map = this.map;
      long sum = 0;
      for (long key : keys) {
        sum += read(map.get(key));
      }
      return sum;
    }

    @Override
    long churn(long[] keys, long[] replacements) {
      var map = this.map;
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        Value value = requireNonNull(map.remove(keys[i]));
        map.put(replacements[i], value);
        sum += value.number;
      }
      return sum;
    }
  }

  static final class OfFastutil extends ObjectLoops {
    private final Long2ObjectOpenHashMap<Value> map;

    OfFastutil(int entries) {
      map = new Long2ObjectOpenHashMap<>(entries);
    }

    @Override
    void put(long key) {
      map.put(key, new Value(key));
    }

    @Override
    long get(long[] keys) {
      var map = this.map;
      long sum = 0;
      for (long key : keys) {
        sum += read(map.get(key));
      }
      return sum;
    }

    @Override
    long churn(long[] keys, long[] replacements) {
      var map = this.map;
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        Value value = requireNonNull(map.remove(keys[i]));
        map.put(replacements[i], value);
        sum += value.number;
      }
      return sum;
    }
  }
}
