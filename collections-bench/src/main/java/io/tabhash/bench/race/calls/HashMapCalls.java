package io.tabhash.bench.race.calls;

import io.tabhash.bench.race.Sizing;
import java.util.HashMap;
import java.util.HashSet;
import org.jspecify.annotations.Nullable;

/** The JDK's boxed maps and set. */
@SuppressWarnings("NonApiType") // the concrete class, as for the other peers
final class HashMapCalls {
  private HashMapCalls() {}

  static final class OfLongMap implements Calls<HashMap<Long, Long>> {
    @Override
    public HashMap<Long, Long> create(Sizing sizing) {
      return new HashMap<>(sizing.capacity(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(HashMap<Long, Long> map, long key) {
      return orZero(map.get(key));
    }

    @Override
    public void put(HashMap<Long, Long> map, long key, long value) {
      map.put(key, value);
    }

    @Override
    public long remove(HashMap<Long, Long> map, long key) {
      return orZero(map.remove(key));
    }

    @Override
    public long increment(HashMap<Long, Long> map, long key) {
      return map.merge(key, 1L, Long::sum);
    }

    @Override
    public HashMap<Long, Long> copy(HashMap<Long, Long> map) {
      return new HashMap<>(map);
    }

    @Override
    public void forEach(HashMap<Long, Long> map, Visitor visitor) {
      map.forEach(visitor::visit);
    }
  }

  static final class OfIntMap implements Calls<HashMap<Integer, Integer>> {
    @Override
    public HashMap<Integer, Integer> create(Sizing sizing) {
      return new HashMap<>(sizing.capacity(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(HashMap<Integer, Integer> map, long key) {
      return orZero(map.get((int) key));
    }

    @Override
    public void put(HashMap<Integer, Integer> map, long key, long value) {
      map.put((int) key, (int) value);
    }

    @Override
    public long remove(HashMap<Integer, Integer> map, long key) {
      return orZero(map.remove((int) key));
    }

    @Override
    public long increment(HashMap<Integer, Integer> map, long key) {
      return map.merge((int) key, 1, Integer::sum);
    }

    @Override
    public void forEach(HashMap<Integer, Integer> map, Visitor visitor) {
      map.forEach(visitor::visit);
    }
  }

  static final class OfLongSet implements Calls<HashSet<Long>> {
    @Override
    public HashSet<Long> create(Sizing sizing) {
      return new HashSet<>(sizing.capacity(USUAL_LOAD), (float) sizing.loadFactor(USUAL_LOAD));
    }

    @Override
    public long get(HashSet<Long> set, long key) {
      return set.contains(key) ? 1 : 0;
    }

    @Override
    public void put(HashSet<Long> set, long key, long value) {
      set.add(key);
    }

    @Override
    public long remove(HashSet<Long> set, long key) {
      return set.remove(key) ? 1 : 0;
    }

    @Override
    public void forEach(HashSet<Long> set, Visitor visitor) {
      set.forEach(key -> visitor.visit(key, 1));
    }
  }

  private static long orZero(@Nullable Long value) {
    return value == null ? 0 : value;
  }

  private static long orZero(@Nullable Integer value) {
    return value == null ? 0 : value;
  }
}
