package io.tabhash.bench.measure;

import static java.util.Objects.requireNonNull;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.bench.race.Contender;
import io.tabhash.offheap.LongObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/** The timed loops on maps of objects, of which each contender gets a copy. */
public final class ObjectLoops implements ObjectSubject {
  private record Value(long number) {}

  /** How one library spells each operation. */
  private interface Calls {
    @Nullable Value get(long key);

    void put(long key, Value value);

    @Nullable Value remove(long key);

    default void close() {}
  }

  private final Calls calls;

  /** Makes a map that is sized in advance. */
  public ObjectLoops(Contender contender, int entries) {
    calls =
        switch (contender) {
          case LINEAR -> new OfTabhash(new LongObjectMap<>(entries));
          case ADAPTIVE -> new OfTabhash(new LongObjectMap<>(adaptive(entries)));
          case HASHMAP -> new OfHashMap(new HashMap<>((int) (entries / 0.75) + 1));
          case FASTUTIL -> new OfFastutil(new Long2ObjectOpenHashMap<>(entries));
          default -> throw new IllegalArgumentException(contender + " has no map of objects");
        };
  }

  private static TableConfig adaptive(int entries) {
    return TableConfig.defaults().expectedSize(entries).hashing(Hashing.ADAPTIVE);
  }

  @Override
  public void put(long[] keys) {
    for (long key : keys) {
      calls.put(key, new Value(key));
    }
  }

  @Override
  public long get(long[] keys) {
    Calls calls = this.calls;
    long sum = 0;
    for (long key : keys) {
      Value value = calls.get(key);
      sum += value == null ? 0 : value.number;
    }
    return sum;
  }

  @Override
  public long churn(long[] keys, long[] replacements) {
    Calls calls = this.calls;
    long sum = 0;
    for (int i = 0; i < keys.length; i++) {
      Value value = requireNonNull(calls.remove(keys[i]));
      calls.put(replacements[i], value);
      sum += value.number;
    }
    return sum;
  }

  @Override
  public void close() {
    calls.close();
  }

  private record OfTabhash(LongObjectMap<Value> map) implements Calls {
    @Override
    public @Nullable Value get(long key) {
      return map.get(key);
    }

    @Override
    public void put(long key, Value value) {
      map.put(key, value);
    }

    @Override
    public @Nullable Value remove(long key) {
      return map.remove(key);
    }

    @Override
    public void close() {
      map.close();
    }
  }

  private record OfHashMap(HashMap<Long, Value> map) implements Calls {
    @Override
    public @Nullable Value get(long key) {
      return map.get(key);
    }

    @Override
    public void put(long key, Value value) {
      map.put(key, value);
    }

    @Override
    public @Nullable Value remove(long key) {
      return map.remove(key);
    }
  }

  private record OfFastutil(Long2ObjectOpenHashMap<Value> map) implements Calls {
    @Override
    public @Nullable Value get(long key) {
      return map.get(key);
    }

    @Override
    public void put(long key, Value value) {
      map.put(key, value);
    }

    @Override
    public @Nullable Value remove(long key) {
      return map.remove(key);
    }
  }
}
