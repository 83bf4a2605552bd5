package io.tabhash.bench.race.calls;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import com.carrotsearch.hppc.procedures.IntIntProcedure;
import com.carrotsearch.hppc.procedures.LongLongProcedure;
import com.carrotsearch.hppc.procedures.LongProcedure;
import io.tabhash.bench.race.Block;
import io.tabhash.bench.race.Sizing;

/** HPPC's hash maps and set. */
final class HppcCalls {
  private HppcCalls() {}

  static final class OfLongMap implements Calls<LongLongHashMap> {
    private static final int CACHED_SLOTS = 1 << 16;
    private static final int[] HOMES = new int[Block.LENGTH];

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the loads
    private long touched;

    @Override
    public LongLongHashMap create(Sizing sizing) {
      return new LongLongHashMap(sizing.expectedSize(USUAL_LOAD), sizing.loadFactor(USUAL_LOAD));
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
      return map.remove(key);
    }

    @Override
    public long increment(LongLongHashMap map, long key) {
      return map.addTo(key, 1);
    }

    @Override
    public long putIfAbsent(LongLongHashMap map, long key, long value) {
      int index = map.indexOf(key);
      if (map.indexExists(index)) {
        return map.indexGet(index);
      }
      map.indexInsert(index, key, value);
      return 0;
    }

    /** HPPC has no such call, but its arrays are public. This is what our own does, on those. */
    @Override
    public void prefetch(LongLongHashMap map, long[] keys) {
      long[] stored = map.keys;
      long[] values = map.values;
      if (stored.length <= CACHED_SLOTS + 1) {
        return;
      }
      int mask = stored.length - 2; // the last slot is for key 0
      for (int i = 0; i < keys.length; i++) {
        HOMES[i] = BitMixer.mixPhi(keys[i]) & mask;
      }
      long sum = 0;
      for (int i = 0; i < keys.length; i++) {
        sum += stored[HOMES[i]] + values[HOMES[i]];
      }
      touched = sum;
    }

    @Override
    public LongLongHashMap copy(LongLongHashMap map) {
      return map.clone();
    }

    @Override
    public void forEach(LongLongHashMap map, Visitor visitor) {
      map.forEach((LongLongProcedure) visitor::visit);
    }
  }

  static final class OfIntMap implements Calls<IntIntHashMap> {
    @Override
    public IntIntHashMap create(Sizing sizing) {
      return new IntIntHashMap(sizing.expectedSize(USUAL_LOAD), sizing.loadFactor(USUAL_LOAD));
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
      return map.remove((int) key);
    }

    @Override
    public long increment(IntIntHashMap map, long key) {
      return map.addTo((int) key, 1);
    }

    @Override
    public void forEach(IntIntHashMap map, Visitor visitor) {
      map.forEach((IntIntProcedure) visitor::visit);
    }
  }

  static final class OfLongSet implements Calls<LongHashSet> {
    @Override
    public LongHashSet create(Sizing sizing) {
      return new LongHashSet(sizing.expectedSize(USUAL_LOAD), sizing.loadFactor(USUAL_LOAD));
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
      set.forEach((LongProcedure) key -> visitor.visit(key, 1));
    }
  }
}
