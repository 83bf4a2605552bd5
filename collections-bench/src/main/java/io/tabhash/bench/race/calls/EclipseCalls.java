package io.tabhash.bench.race.calls;

import io.tabhash.bench.race.Sizing;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/** Eclipse Collections' maps and set. They have no load factor, and stay at most half full. */
final class EclipseCalls {
  static final int MIN_SIZE = 8;

  private EclipseCalls() {}

  static final class OfLongMap implements Calls<LongLongHashMap> {
    @Override
    public LongLongHashMap create(Sizing sizing) {
      return new LongLongHashMap(Math.max(MIN_SIZE, sizing.entries()));
    }

    @Override
    public long get(LongLongHashMap map, long key) {
      return map.get(key);
    }

    @Override
    public void put(LongLongHashMap map, long key, long value) {
      map.put(key, value);
    }

    @Override
    public long remove(LongLongHashMap map, long key) {
      return map.removeKeyIfAbsent(key, 0);
    }

    @Override
    public long increment(LongLongHashMap map, long key) {
      return map.addToValue(key, 1);
    }

    @Override
    public void forEach(LongLongHashMap map, Visitor visitor) {
      map.forEachKeyValue(visitor::visit);
    }
  }

  static final class OfIntMap implements Calls<IntIntHashMap> {
    @Override
    public IntIntHashMap create(Sizing sizing) {
      return new IntIntHashMap(Math.max(MIN_SIZE, sizing.entries()));
    }

    @Override
    public long get(IntIntHashMap map, long key) {
      return map.get((int) key);
    }

    @Override
    public void put(IntIntHashMap map, long key, long value) {
      map.put((int) key, (int) value);
    }

    @Override
    public long remove(IntIntHashMap map, long key) {
      return map.removeKeyIfAbsent((int) key, 0);
    }

    @Override
    public long increment(IntIntHashMap map, long key) {
      return map.addToValue((int) key, 1);
    }

    @Override
    public void forEach(IntIntHashMap map, Visitor visitor) {
      map.forEachKeyValue(visitor::visit);
    }
  }

  static final class OfLongSet implements Calls<LongHashSet> {
    @Override
    public LongHashSet create(Sizing sizing) {
      return new LongHashSet(Math.max(MIN_SIZE, sizing.entries()));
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
      set.each(key -> visitor.visit(key, 1));
    }
  }
}
