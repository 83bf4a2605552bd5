package io.tabhash.offheap.concurrent;

import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scratch;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.util.Objects;

/**
 * Batches, a block of keys at a time. A block is hashed and its lines are loaded, all at once and
 * with no lock. Then each key has its single call, which finds its line in the cache.
 */
public final class ConcurrentBatches {
  private ConcurrentBatches() {}

  public static int getAll(ConcurrentTable table, long[] keys, long[] values, int from, int to) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, values.length);
    Object[] scratch = Scratch.get();
    int found = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      found +=
          getBlock(
              table,
              prepare(table.directory(), keys, from, count, scratch),
              scratch,
              values,
              from,
              count);
    }
    return found;
  }

  private static int getBlock(
      ConcurrentTable table,
      Directory directory,
      Object[] scratch,
      long[] values,
      int from,
      int count) {
    long[] keys = keys(scratch);
    long[] codes = codes(scratch);
    int found = 0;
    for (int i = 0; i < count; i++) {
      found += Reads.read(table, directory, keys[i], codes[i], values, from + i) ? 1 : 0;
    }
    return found;
  }

  public static int containsEach(
      ConcurrentTable table, long[] keys, boolean[] found, int from, int to) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, found.length);
    Object[] scratch = Scratch.get();
    long[] own = keys(scratch);
    long[] codes = codes(scratch);
    int total = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      Directory directory = prepare(table.directory(), keys, from, count, scratch);
      for (int i = 0; i < count; i++) {
        boolean present = Reads.read(table, directory, own[i], codes[i], codes, i);
        found[from + i] = present;
        total += present ? 1 : 0;
      }
    }
    return total;
  }

  public static void putAll(ConcurrentTable table, long[] keys, long[] values, int from, int to) {
    updateAll(table, keys, values, from, to, 0);
  }

  public static void addAll(ConcurrentTable table, long[] keys, long[] deltas, int from, int to) {
    updateAll(table, keys, deltas, from, to, -1);
  }

  private static void updateAll(
      ConcurrentTable table, long[] keys, long[] values, int from, int to, long keptBits) {
    table.checkWritable();
    Batches.checkRange(from, to, keys.length, values.length);
    Object[] scratch = Scratch.get();
    long[] own = keys(scratch);
    long[] codes = codes(scratch);
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      int i = 0;
      try {
        Directory directory = prepare(table.forAdding(), keys, from, count, scratch);
        for (; i < count; i++) {
          Writes.update(table, directory, own[i], codes[i], values[from + i], keptBits, 0);
        }
      } catch (TableFullException full) {
        throw Refusals.ofBatch(full, from + i);
      }
    }
  }

  public static void prefetch(ConcurrentTable table, long[] keys, int from, int to) {
    table.checkOpen();
    Objects.checkFromToIndex(from, to, keys.length);
    if (!table.directory().isCached()) {
      for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
        prepare(table.directory(), keys, from, count, Scratch.get());
      }
    }
  }

  public static int removeAll(ConcurrentTable table, long[] keys, int from, int to) {
    table.checkWritable();
    Objects.checkFromToIndex(from, to, keys.length);
    Object[] scratch = Scratch.get();
    long[] own = keys(scratch);
    long[] codes = codes(scratch);
    int removed = 0;
    for (int count; (count = Batches.nextBlock(from, to)) > 0; from += count) {
      Directory directory = prepare(table.directory(), keys, from, count, scratch);
      for (int i = 0; i < count; i++) {
        removed += Writes.removeMatching(table, directory, own[i], codes[i], 0, 0) ? 1 : 0;
      }
    }
    return removed;
  }

  /** A copy, so that a thread which writes the user's array cannot part a key from its code. */
  private static long[] keys(Object[] scratch) {
    return Scratch.seconds(scratch);
  }

  private static long[] codes(Object[] scratch) {
    return Scratch.slots(scratch);
  }

  /** Puts a block's keys and codes into the scratch, and returns the directory. */
  private static Directory prepare(
      Directory directory, long[] keys, int from, int count, Object[] scratch) {
    System.arraycopy(keys, from, keys(scratch), 0, count);
    hash(directory, keys(scratch), codes(scratch), count);
    if (!directory.isCached()) {
      fetch(directory, codes(scratch), count, scratch);
    }
    directory.keepAlive();
    return directory;
  }

  private static void hash(Directory directory, long[] keys, long[] codes, int count) {
    Hash hash = directory.hash;
    if (LinearTabulation.hashesByVectors(hash.tabulation, count)) {
      System.arraycopy(keys, 0, codes, 0, count);
      LinearTabulation.vectorHomes(hash.tabulation, hash.multiplier, 0, 0, codes, count);
      for (int i = 0; i < count; i++) {
        codes[i] /= Memory.LINE; // from homes in a table with a line for each code
      }
    } else {
      for (int i = 0; i < count; i++) {
        codes[i] = directory.code(keys[i]);
      }
    }
  }

  /** Each loop is so short that the processor overlaps many of its misses. */
  private static void fetch(Directory directory, long[] codes, int count, Object[] scratch) {
    long[] lines = Scratch.spare(scratch);
    for (int i = 0; i < count; i++) {
      lines[i] = directory.segmentAt(codes[i]).homeOfCode(codes[i]);
    }
    Scratch.touch(scratch, lines, count);
    int[] open = Scratch.open(scratch);
    int passed = 0;
    for (int i = 0; i < count; i++) {
      open[passed] = i;
      passed -= (int) LongLongProbing.passedMask(lines[i]);
    }
    for (int j = 0; j < passed; j++) {
      long code = codes[open[j]];
      Segment segment = directory.segmentAt(code);
      lines[j] = segment.region.next(segment.homeOfCode(code));
    }
    Scratch.touch(scratch, lines, passed);
  }
}
