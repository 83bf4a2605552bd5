package io.tabhash.bench.race.calls;

import io.tabhash.bench.race.Sizing;
import org.agrona.collections.Hashing;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntIntFunction;
import org.agrona.collections.Long2LongHashMap;
import org.agrona.collections.LongHashSet;
import org.agrona.collections.LongLongFunction;

/** Agrona's hash maps and set, with 0 as the maps' missing value. */
final class AgronaCalls {
  private static final double LOAD = Hashing.DEFAULT_LOAD_FACTOR;

  private AgronaCalls() {}

  static final class OfLongMap implements Calls<Long2LongHashMap> {
    @Override
    public Long2LongHashMap create(Sizing sizing) {
      return new Long2LongHashMap(sizing.capacity(LOAD), (float) sizing.loadFactor(LOAD), 0);
    }

    @Override
    public long get(Long2LongHashMap map, long key) {
      return map.get(key);
    }

    @Override
    public void put(Long2LongHashMap map, long key, long value) {
      map.put(key, value);
    }

    @Override
    public long remove(Long2LongHashMap map, long key) {
      return map.remove(key);
    }

    @Override
    public long increment(Long2LongHashMap map, long key) {
      return map.merge(key, 1L, (LongLongFunction) Long::sum);
    }

    @Override
    public long putIfAbsent(Long2LongHashMap map, long key, long value) {
      return map.putIfAbsent(key, value);
    }

    @Override
    public void forEach(Long2LongHashMap map, Visitor visitor) {
      map.forEachLong(visitor::visit);
    }
  }

  static final class OfIntMap implements Calls<Int2IntHashMap> {
    @Override
    public Int2IntHashMap create(Sizing sizing) {
      return new Int2IntHashMap(sizing.capacity(LOAD), (float) sizing.loadFactor(LOAD), 0);
    }

    @Override
    public long get(Int2IntHashMap map, long key) {
      return map.get((int) key);
    }

    @Override
    public void put(Int2IntHashMap map, long key, long value) {
      map.put((int) key, (int) value);
    }

    @Override
    public long remove(Int2IntHashMap map, long key) {
      return map.remove((int) key);
    }

    @Override
    public long increment(Int2IntHashMap map, long key) {
      return map.merge((int) key, 1, (IntIntFunction) Integer::sum);
    }

    @Override
    public void forEach(Int2IntHashMap map, Visitor visitor) {
      map.forEachInt(visitor::visit);
    }
  }

  static final class OfLongSet implements Calls<LongHashSet> {
    @Override
    public LongHashSet create(Sizing sizing) {
      return new LongHashSet(sizing.capacity(LOAD), (float) sizing.loadFactor(LOAD));
    }

    @Override
    public long get(LongHashSet set, long key) {
      return set.contains(key) ? 1 : 0;
    }

    @Override
    public void put(LongHashSet set, long key, long value) {
      set.add(key);
    }

    @Override
    public long remove(LongHashSet set, long key) {
      return set.remove(key) ? 1 : 0;
    }

    @Override
    public void forEach(LongHashSet set, Visitor visitor) {
      set.forEachLong(key -> visitor.visit(key, 1));
    }
  }
}
