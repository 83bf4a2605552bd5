package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.ByteRuns;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Scratch;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The entries of one walk, in native memory of their own. A snapshot or a copy starts with their
 * number, which a map that is being written cannot tell in advance.
 */
public final class Spool implements AutoCloseable {
  private static final int MIN_PAGE_BITS = 6;
  private static final int MAX_PAGE_BYTES = 1 << 20;

  private final List<Block> pages = new ArrayList<>();
  private final int entryBytes;
  private final int pageBits;
  private long size;

  public Spool(int expected, int valueBytes) {
    entryBytes = Long.BYTES + valueBytes;
    int wanted = Math.max(MIN_PAGE_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(expected));
    int most = Integer.highestOneBit(Math.max(1, MAX_PAGE_BYTES / entryBytes));
    pageBits = Math.min(wanted, Integer.numberOfTrailingZeros(most));
  }

  public static Spool of(ConcurrentTable table) {
    var spool = new Spool(table.size(), Long.BYTES);
    try {
      var walk = new Walk();
      for (walk.start(table); walk.moveNext(table); ) {
        Memory.putLong(spool.add(walk.key()), walk.value());
      }
      while (spool.size > table.count.max) {
        spool.dropRemoved(key -> Reads.contains(table, key));
      }
      return spool;
    } catch (RuntimeException | OutOfMemoryError e) {
      spool.close();
      throw e;
    }
  }

  /** {@return a new table with the settings of this one, and the entries that a walk sees} */
  public static ConcurrentTable copyOf(ConcurrentTable table) {
    try (Spool entries = of(table)) {
      var copy = new ConcurrentTable(table.config);
      copy.closeIfFails(() -> entries.pourInto(copy));
      return copy;
    }
  }

  private void pourInto(ConcurrentTable table) {
    Resizing.ensureCapacity(table, size());
    long[] keys = new long[Math.min(Scratch.BLOCK, size())];
    long[] values = new long[keys.length];
    for (int from = 0, count; (count = Batches.nextBlock(from, size())) > 0; from += count) {
      for (int i = 0; i < count; i++) {
        keys[i] = key((long) from + i);
        values[i] = value((long) from + i);
      }
      table.load(keys, values, count);
    }
  }

  /** A walk can see a key and the one that took its place. With both, no reader would have room. */
  public void dropRemoved(LongPredicate isPresent) {
    long all = size;
    size = 0;
    for (long i = 0; i < all; i++) {
      if (isPresent.test(key(i)) && size++ < i) {
        ByteRuns.move(address(i), address(size - 1), entryBytes);
      }
    }
  }

  /** {@return where the caller puts the key's value} */
  public long add(long key) {
    if (size >>> pageBits == pages.size()) {
      pages.add(Block.allocate(this, (long) entryBytes << pageBits, null));
    }
    Memory.putLong(address(size), key);
    return valueAddress(size++);
  }

  private long address(long index) {
    long inPage = index & ((1L << pageBits) - 1);
    return pages.get((int) (index >>> pageBits)).address() + entryBytes * inPage;
  }

  public long valueAddress(long index) {
    return address(index) + Long.BYTES;
  }

  public int size() {
    return (int) size;
  }

  public long key(long index) {
    return Memory.getLong(address(index));
  }

  public long value(long index) {
    return Memory.getLong(valueAddress(index));
  }

  @Override
  @SuppressWarnings("ReachabilityFenceUsage") // it is itself called in finally blocks
  public void close() {
    pages.forEach(Block::free);
    Reference.reachabilityFence(this);
  }
}
