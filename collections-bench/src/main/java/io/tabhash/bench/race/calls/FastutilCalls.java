package io.tabhash.bench.race.calls;

import io.tabhash.bench.race.Sizing;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;

/** fastutil's open hash maps and set. */
final class FastutilCalls {
  private FastutilCalls() {}

  static final class OfLongMap implements Calls<Long2LongOpenHashMap> {
    @Override
    public Long2LongOpenHashMap create(Sizing sizing) {
      return new Long2LongOpenHashMap(
          sizing.expectedSize(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(Long2LongOpenHashMap map, long key) {
      return map.get(key);
    }

    @Override
    public void put(Long2LongOpenHashMap map, long key, long value) {
      map.put(key, value);
    }

    @Override
    public long remove(Long2LongOpenHashMap map, long key) {
      return map.remove(key);
    }

    @Override
    public long increment(Long2LongOpenHashMap map, long key) {
      return map.addTo(key, 1) + 1;
    }

    @Override
    public long putIfAbsent(Long2LongOpenHashMap map, long key, long value) {
      return map.putIfAbsent(key, value);
    }

    @Override
    public Long2LongOpenHashMap copy(Long2LongOpenHashMap map) {
      return map.clone();
    }

    @Override
    public void forEach(Long2LongOpenHashMap map, Visitor visitor) {
      map.long2LongEntrySet().fastForEach(e -> visitor.visit(e.getLongKey(), e.getLongValue()));
    }
  }

  static final class OfIntMap implements Calls<Int2IntOpenHashMap> {
    @Override
    public Int2IntOpenHashMap create(Sizing sizing) {
      return new Int2IntOpenHashMap(
          sizing.expectedSize(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(Int2IntOpenHashMap map, long key) {
      return map.get((int) key);
    }

    @Override
    public void put(Int2IntOpenHashMap map, long key, long value) {
      map.put((int) key, (int) value);
    }

    @Override
    public long remove(Int2IntOpenHashMap map, long key) {
      return map.remove((int) key);
    }

    @Override
    public long increment(Int2IntOpenHashMap map, long key) {
      return map.addTo((int) key, 1) + 1L;
    }

    @Override
    public void forEach(Int2IntOpenHashMap map, Visitor visitor) {
      map.int2IntEntrySet().fastForEach(e -> visitor.visit(e.getIntKey(), e.getIntValue()));
    }
  }

  static final class OfLongSet implements Calls<LongOpenHashSet> {
    @Override
    public LongOpenHashSet create(Sizing sizing) {
      return new LongOpenHashSet(
          sizing.expectedSize(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(LongOpenHashSet set, long key) {
      return set.contains(key) ? 1 : 0;
    }

    @Override
    public void put(LongOpenHashSet set, long key, long value) {
      set.add(key);
    }

    @Override
    public long remove(LongOpenHashSet set, long key) {
      return set.remove(key) ? 1 : 0;
    }

    @Override
    public void forEach(LongOpenHashSet set, Visitor visitor) {
      set.forEach((long key) -> visitor.visit(key, 1));
    }
  }
}
