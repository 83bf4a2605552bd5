package io.tabhash.bench.race.calls;

import io.tabhash.IntIntMap;
import io.tabhash.LongLongMap;
import io.tabhash.LongSet;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Sizing;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Our maps and set of either kind, through their interfaces. For one thread only. */
final class TabhashCalls {
  private TabhashCalls() {}

  static final class OfLongMap implements BatchCalls<LongLongMap> {
    private static final long[] VALUES = new long[Block.LENGTH];
    private static final long[] ONES = LongStream.generate(() -> 1).limit(Block.LENGTH).toArray();

    private final Function<Sizing, LongLongMap> constructor;

    OfLongMap(Function<Sizing, LongLongMap> constructor) {
      this.constructor = constructor;
    }

    @Override
    public LongLongMap create(Sizing sizing) {
      return constructor.apply(sizing);
    }

    @Override
    public long get(LongLongMap map, long key) {
      return map.get(key);
    }

    @Override
    public void put(LongLongMap map, long key, long value) {
      map.put(key, value);
    }

    @Override
    public long remove(LongLongMap map, long key) {
      return map.remove(key);
    }

    @Override
    public long increment(LongLongMap map, long key) {
      return map.addAndGet(key, 1);
    }

    @Override
    public long putIfAbsent(LongLongMap map, long key, long value) {
      return map.putIfAbsent(key, value);
    }

    @Override
    public void prefetch(LongLongMap map, long[] keys) {
      map.prefetch(keys);
    }

    @Override
    public LongLongMap copy(LongLongMap map) {
      return map.copy();
    }

    @Override
    public void forEach(LongLongMap map, Visitor visitor) {
      map.forEach(visitor::visit);
    }

    @Override
    public long getAll(LongLongMap map, Block block, int batch) {
      long[] keys = block.keys();
      for (int from = 0; from < keys.length; from += batch) {
        map.getAll(keys, VALUES, from, Math.min(from + batch, keys.length));
      }
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        sum += VALUES[i];
      }
      return sum;
    }

    @Override
    public void incrementAll(LongLongMap map, Block block, int batch) {
      long[] keys = block.keys();
      for (int from = 0; from < keys.length; from += batch) {
        map.addAll(keys, ONES, from, Math.min(from + batch, keys.length));
      }
    }

    @Override
    public long offHeapBytes(LongLongMap map) {
      return map.offHeapBytes();
    }

    @Override
    public void close(LongLongMap map) {
      map.close();
    }
  }

  static final class OfIntMap implements BatchCalls<IntIntMap> {
    private static final int[] VALUES = new int[Block.LENGTH];
    private static final int[] ONES = IntStream.generate(() -> 1).limit(Block.LENGTH).toArray();

    private final Function<Sizing, IntIntMap> constructor;

    OfIntMap(Function<Sizing, IntIntMap> constructor) {
      this.constructor = constructor;
    }

    @Override
    public IntIntMap create(Sizing sizing) {
      return constructor.apply(sizing);
    }

    @Override
    public long get(IntIntMap map, long key) {
      return map.get((int) key);
    }

    @Override
    public void put(IntIntMap map, long key, long value) {
      map.put((int) key, (int) value);
    }

    @Override
    public long remove(IntIntMap map, long key) {
      return map.remove((int) key);
    }

    @Override
    public long increment(IntIntMap map, long key) {
      return map.addAndGet((int) key, 1);
    }

    @Override
    public void forEach(IntIntMap map, Visitor visitor) {
      map.forEach(visitor::visit);
    }

    @Override
    public long getAll(IntIntMap map, Block block, int batch) {
      int[] keys = block.intKeys();
      for (int from = 0; from < keys.length; from += batch) {
        map.getAll(keys, VALUES, from, Math.min(from + batch, keys.length));
      }
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        sum += VALUES[i];
      }
      return sum;
    }

    @Override
    public void incrementAll(IntIntMap map, Block block, int batch) {
      int[] keys = block.intKeys();
      for (int from = 0; from < keys.length; from += batch) {
        map.addAll(keys, ONES, from, Math.min(from + batch, keys.length));
      }
    }

    @Override
    public long offHeapBytes(IntIntMap map) {
      return map.offHeapBytes();
    }

    @Override
    public void close(IntIntMap map) {
      map.close();
    }
  }

  static final class OfLongSet implements BatchCalls<LongSet> {
    private static final boolean[] FOUND = new boolean[Block.LENGTH];

    private final Function<Sizing, LongSet> constructor;

    OfLongSet(Function<Sizing, LongSet> constructor) {
      this.constructor = constructor;
    }

    @Override
    public LongSet create(Sizing sizing) {
      return constructor.apply(sizing);
    }

    @Override
    public long get(LongSet set, long key) {
      return set.contains(key) ? 1 : 0;
    }

    @Override
    public void put(LongSet set, long key, long value) {
      set.add(key);
    }

    @Override
    public long remove(LongSet set, long key) {
      return set.remove(key) ? 1 : 0;
    }

    @Override
    public void forEach(LongSet set, Visitor visitor) {
      set.forEach(key -> visitor.visit(key, 1));
    }

    @Override
    public long getAll(LongSet set, Block block, int batch) {
      long sum = 0;
      long[] keys = block.keys();
      for (int from = 0; from < keys.length; from += batch) {
        sum += set.containsEach(keys, FOUND, from, Math.min(from + batch, keys.length));
      }
      return sum;
    }

    @Override
    public void incrementAll(LongSet set, Block block, int batch) {
      long[] keys = block.keys();
      for (int from = 0; from < keys.length; from += batch) {
        set.addAll(keys, from, Math.min(from + batch, keys.length));
      }
    }

    @Override
    public long offHeapBytes(LongSet set) {
      return set.offHeapBytes();
    }

    @Override
    public void close(LongSet set) {
      set.close();
    }
  }
}
