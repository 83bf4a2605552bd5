package io.tabhash.bench.experiments.trials;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * Classic cuckoo hashing: two tables, one key to a slot, no stash. The halves of a 64-bit code give
 * a key's slot in each table.
 *
 * <p>A key that is alone in wanting one of its slots can be put there at no cost to the others.
 * Such keys are peeled off first, with two bits to a slot, which keeps the work in cache. The few
 * that remain are inserted by eviction, with a limit so high that it fails only if no placement
 * exists.
 */
public final class ClassicCuckoo {
  private static final int FEW_KEYS = 16;

  private final int slotBits;

  /** For each 64 slots, a word of those wanted at all, then a word of those wanted twice. */
  private final long[] wanted;

  /** Prepares two tables of 2^slotBits slots each. */
  public ClassicCuckoo(int slotBits) {
    this.slotBits = slotBits;
    wanted = new long[2 * Math.max(1, (1 << slotBits) / 64)];
  }

  /** {@return whether the keys with these codes all find a slot} The array is overwritten. */
  public boolean places(long[] codes) {
    int left = codes.length;
    int before = Integer.MAX_VALUE;
    while (left > FEW_KEYS && left <= before / 2) {
      before = left;
      left = peel(codes, peel(codes, left, 0), 1);
    }
    return insertAll(codes, left);
  }

  /** Keeps, at the front, the codes whose slot in this table another key wants too. */
  private int peel(long[] codes, int count, int table) {
    Arrays.fill(wanted, 0);
    for (int i = 0; i < count; i++) {
      int slot = slot(codes[i], table);
      int word = 2 * (slot >>> 6);
      wanted[word + 1] |= wanted[word] & (1L << slot);
      wanted[word] |= 1L << slot;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int slot = slot(codes[i], table);
      codes[kept] = codes[i];
      kept += (int) (wanted[2 * (slot >>> 6) + 1] >>> slot) & 1;
    }
    return kept;
  }

  private boolean insertAll(long[] codes, int count) {
    var slots = new Long2LongOpenHashMap(count);
    for (int i = 0; i < count; i++) {
      if (!insert(slots, codes[i])) {
        return false;
      }
    }
    return true;
  }

  /** An insertion that can succeed moves no key more than twice. */
  private boolean insert(Long2LongOpenHashMap slots, long code) {
    long homeless = code;
    for (int moves = 0; moves <= 2 * slots.size() + 1; moves++) {
      int table = moves % 2;
      long slot = 2L * slot(homeless, table) + table;
      int filled = slots.size();
      homeless = slots.put(slot, homeless);
      if (slots.size() > filled) {
        return true;
      }
    }
    return false;
  }

  private int slot(long code, int table) {
    return (int) (code << (32 * table) >>> (64 - slotBits));
  }
}
