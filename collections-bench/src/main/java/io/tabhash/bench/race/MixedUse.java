package io.tabhash.bench.race;

import io.tabhash.Hashing;
import io.tabhash.IntIntMap;
import io.tabhash.IntLongMap;
import io.tabhash.IntSet;
import io.tabhash.LongIntMap;
import io.tabhash.LongLongMap;
import io.tabhash.LongSet;
import io.tabhash.TableConfig;
import io.tabhash.bench.keys.KeyShape;
import io.tabhash.offheap.IntCuckooSet;
import io.tabhash.offheap.IntIntCuckooMap;
import io.tabhash.offheap.IntIntLinearMap;
import io.tabhash.offheap.IntLinearSet;
import io.tabhash.offheap.IntLongCuckooMap;
import io.tabhash.offheap.IntLongLinearMap;
import io.tabhash.offheap.LongCuckooSet;
import io.tabhash.offheap.LongIntCuckooMap;
import io.tabhash.offheap.LongIntLinearMap;
import io.tabhash.offheap.LongLinearSet;
import io.tabhash.offheap.LongLongCuckooMap;
import io.tabhash.offheap.LongLongLinearMap;
import java.util.List;

/**
 * Uses all our maps and sets, of both kinds and with both hashes, as a large application would.
 * Code that they share then has seen them all, and a race shows whether that costs speed. They
 * alternate from the start, because the JIT stops taking note once a method is compiled.
 */
public final class MixedUse {
  private static final int PASSES = 60;
  private static final int KEYS = 4 * Block.LENGTH;
  private static final TableConfig ADAPTIVE = TableConfig.defaults().hashing(Hashing.ADAPTIVE);

  private final long[] longs = new long[Block.LENGTH];
  private final int[] ints = new int[Block.LENGTH];
  private final boolean[] found = new boolean[Block.LENGTH];
  private final List<Block> blocks;

  private MixedUse(List<Block> blocks) {
    this.blocks = blocks;
  }

  /** Grows, reads, counts in and removes from every type of table, many times. */
  public static void run() {
    var keys = KeyPool.sequence(KeyShape.RANDOM, TableType.INT_INT, KEYS);
    for (int pass = 0; pass < PASSES; pass++) {
      int count = pass < PASSES / 2 ? 64 : KEYS;
      new MixedUse(Block.of(keys, count, TableType.INT_INT)).useAll();
    }
  }

  private void useAll() {
    List.of(new LongLongLinearMap(), new LongLongLinearMap(ADAPTIVE), new LongLongCuckooMap())
        .forEach(this::use);
    List.of(new LongIntLinearMap(), new LongIntLinearMap(ADAPTIVE), new LongIntCuckooMap())
        .forEach(this::use);
    List.of(new IntLongLinearMap(), new IntLongLinearMap(ADAPTIVE), new IntLongCuckooMap())
        .forEach(this::use);
    List.of(new IntIntLinearMap(), new IntIntLinearMap(ADAPTIVE), new IntIntCuckooMap())
        .forEach(this::use);
    List.of(new LongLinearSet(), new LongLinearSet(ADAPTIVE), new LongCuckooSet())
        .forEach(this::use);
    List.of(new IntLinearSet(), new IntLinearSet(ADAPTIVE), new IntCuckooSet()).forEach(this::use);
  }

  private void use(LongLongMap map) {
    try (map) {
      for (Block block : blocks) {
        long[] keys = block.keys();
        for (long key : keys) {
          map.put(key, map.get(key) + map.addAndGet(~key, 1) + map.get(~key) + map.remove(~key));
        }
        map.getAll(keys, longs, 0, keys.length);
        map.addAll(keys, longs, 0, keys.length);
      }
    }
  }

  private void use(LongIntMap map) {
    try (map) {
      for (Block block : blocks) {
        long[] keys = block.keys();
        for (long key : keys) {
          map.put(key, map.get(key) + map.addAndGet(~key, 1) + map.get(~key) + map.remove(~key));
        }
        map.getAll(keys, ints, 0, keys.length);
        map.addAll(keys, ints, 0, keys.length);
      }
    }
  }

  private void use(IntLongMap map) {
    try (map) {
      for (Block block : blocks) {
        int[] keys = block.intKeys();
        for (int key : keys) {
          map.put(key, map.get(key) + map.addAndGet(~key, 1) + map.get(~key) + map.remove(~key));
        }
        map.getAll(keys, longs, 0, keys.length);
        map.addAll(keys, longs, 0, keys.length);
      }
    }
  }

  private void use(IntIntMap map) {
    try (map) {
      for (Block block : blocks) {
        int[] keys = block.intKeys();
        for (int key : keys) {
          map.put(key, map.get(key) + map.addAndGet(~key, 1) + map.get(~key) + map.remove(~key));
        }
        map.getAll(keys, ints, 0, keys.length);
        map.addAll(keys, ints, 0, keys.length);
      }
    }
  }

  private void use(LongSet set) {
    try (set) {
      for (Block block : blocks) {
        long[] keys = block.keys();
        for (long key : keys) {
          found[0] = !set.contains(key) && set.add(key) && set.contains(key) && set.remove(key);
        }
        set.addAll(keys);
        set.containsEach(keys, found, 0, keys.length);
      }
    }
  }

  private void use(IntSet set) {
    try (set) {
      for (Block block : blocks) {
        int[] keys = block.intKeys();
        for (int key : keys) {
          found[0] = !set.contains(key) && set.add(key) && set.contains(key) && set.remove(key);
        }
        set.addAll(keys);
        set.containsEach(keys, found, 0, keys.length);
      }
    }
  }
}
