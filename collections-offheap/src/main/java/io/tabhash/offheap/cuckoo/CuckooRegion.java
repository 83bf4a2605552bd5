package io.tabhash.offheap.cuckoo;

import io.tabhash.TableFullException;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Plan;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.Table;
import io.tabhash.offheap.tabulation.CuckooTabulation;
import org.jspecify.annotations.Nullable;

/**
 * The two tables of cuckoo hashing, back to back, with any number of buckets each. A bucket is one
 * line. The high code picks a key's bucket in the first table, and the low code in the second.
 */
public final class CuckooRegion extends Region {
  /** Both tables together must have a number of lines that fits an int. */
  public static final int MAX_BUCKETS = (1 << 30) - 1;

  final Hash hash;
  public final int buckets;
  public final long tabulation;
  public final long multiplier;
  final long secondBase;

  CuckooRegion(Block block, int buckets, Hash hash) {
    super(block, 0, 2 * buckets);
    this.hash = hash;
    this.buckets = buckets;
    tabulation = hash.tabulation;
    multiplier = hash.multiplier;
    secondBase = line(buckets);
  }

  /** {@return a zeroed region for a table, with the value that key 0 has in the one before} */
  static CuckooRegion empty(Table table, int buckets, Hash hash, @Nullable Region before) {
    Plan plan = table.plan;
    Block block = Block.allocate(table, plan.bytesOf(2L * buckets), plan.context.account);
    var region = new CuckooRegion(block, buckets, hash);
    region.zeroNew();
    region.takeZeroKey(plan, before);
    return region;
  }

  /** {@return a region with the same entries and an equal hash, for another table} */
  CuckooRegion copyFor(Table table) {
    Plan plan = table.plan;
    Hash same = hash.copyOfCuckoo(plan.context.account);
    try {
      Block block = Block.allocate(table, plan.bytesOf(lines), plan.context.account);
      var copy = new CuckooRegion(block, buckets, same);
      copy.copyNew(this);
      copy.takeZeroKey(plan, this);
      return copy;
    } catch (OutOfMemoryError | TableFullException e) {
      same.free();
      throw e;
    }
  }

  /**
   * {@return how many entries fit} Small tables keep a wider margin, since their luck varies more;
   * but two lines' worth always fits.
   */
  static int capacity(int buckets, int slotsPerLine, double loadFactor) {
    if (buckets == MAX_BUCKETS) {
      return Integer.MAX_VALUE;
    }
    double slots = 2.0 * buckets * slotsPerLine;
    double safe = Math.max(2 * slotsPerLine, 0.96 * slots - 2 * Math.sqrt(slots));
    return (int) Math.min(loadFactor * slots, safe);
  }

  /** {@return the fewest buckets per table that hold this many entries} */
  static int bucketsFor(int entries, int slotsPerLine, double loadFactor) {
    int low = 1;
    int high = MAX_BUCKETS;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (capacity(middle, slotsPerLine, loadFactor) >= entries) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  public long codes(long key) {
    return CuckooTabulation.codes(tabulation, key * multiplier);
  }

  public long first(long codes) {
    return base + bytes(firstBucket(codes, buckets));
  }

  public long second(long codes) {
    return secondBase + bytes(secondBucket(codes, buckets));
  }

  /** {@return the number of a key's bucket in the first table} Dictionary files depend on it. */
  public static long firstBucket(long codes, long buckets) {
    return ((codes >>> 32) * buckets) >>> 32;
  }

  /** The same for the second table. */
  public static long secondBucket(long codes, long buckets) {
    return ((codes & 0xFFFF_FFFFL) * buckets) >>> 32;
  }

  /** {@return the bucket of the key that is not this one} */
  long other(long key, long line) {
    long codes = codes(key);
    return line < secondBase ? second(codes) : first(codes);
  }

  @Override
  protected int probeLines(long key, long line) {
    return line < secondBase ? 1 : 2;
  }
}
