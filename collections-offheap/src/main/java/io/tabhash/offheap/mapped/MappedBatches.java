package io.tabhash.offheap.mapped;

import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.table.Batches;
import io.tabhash.offheap.table.Refusals;
import io.tabhash.offheap.table.Scratch;
import java.util.Objects;

/**
 * Batches, a block of keys at a time. A block's lines are loaded all at once. Then each key has its
 * single call, which finds its line in the cache.
 */
public final class MappedBatches {
  private MappedBatches() {}

  public static int getAll(MappedTable table, long[] keys, long[] values, int from, int to) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, values.length);
    int found = 0;
    while (from < to) {
      for (int end = fetch(table, keys, from, to); from < end; from++) {
        found += table.read(keys[from], values, from) ? 1 : 0;
      }
    }
    return found;
  }

  public static int containsEach(
      MappedTable table, long[] keys, boolean[] found, int from, int to) {
    table.checkOpen();
    Batches.checkRange(from, to, keys.length, found.length);
    int total = 0;
    while (from < to) {
      for (int end = fetch(table, keys, from, to); from < end; from++) {
        found[from] = table.contains(keys[from]);
        total += found[from] ? 1 : 0;
      }
    }
    return total;
  }

  /** Runs {@link MappedWrites#update} for each key. */
  public static void updateAll(
      MappedTable table, long[] keys, long[] values, int from, int to, long keptBits) {
    table.checkWritable();
    Batches.checkRange(from, to, keys.length, values.length);
    try {
      while (from < to) {
        for (int end = fetch(table, keys, from, to); from < end; from++) {
          MappedWrites.update(table, keys[from], values[from], keptBits, 0);
        }
      }
    } catch (TableFullException full) {
      throw Refusals.ofBatch(full, from);
    }
  }

  public static int removeAll(MappedTable table, long[] keys, int from, int to) {
    table.checkWritable();
    Objects.checkFromToIndex(from, to, keys.length);
    int removed = 0;
    while (from < to) {
      for (int end = fetch(table, keys, from, to); from < end; from++) {
        removed += MappedWrites.remove(table, keys[from]) ? 1 : 0;
      }
    }
    return removed;
  }

  public static void prefetch(MappedTable table, long[] keys, int from, int to) {
    table.checkOpen();
    Objects.checkFromToIndex(from, to, keys.length);
    while (from < to) {
      from = fetch(table, keys, from, to);
    }
  }

  /** Loads the lines of the next block, and returns its end. A map in the cache is one block. */
  private static int fetch(MappedTable table, long[] keys, int from, int to) {
    Mapping mapping = table.enter();
    if (mapping.isCached()) {
      return to;
    }
    int count = Batches.nextBlock(from, to);
    Object[] scratch = Scratch.get();
    long[] lines = Scratch.slots(scratch);
    long[] nextLines = Scratch.seconds(scratch);
    SegmentCache cache = mapping.cache;
    for (int i = 0; i < count; i++) {
      long code = mapping.code(keys[from + i]);
      long known = cache.peek(code);
      long segment = known != Segment.NONE ? known : mapping.zero;
      lines[i] = Segment.home(segment, code);
      nextLines[i] = Segment.next(segment, lines[i]);
    }
    Scratch.touch(scratch, lines, count);
    int passed = 0;
    for (int i = 0; i < count; i++) {
      nextLines[passed] = nextLines[i];
      passed -= (int) LongLongProbing.passedMask(lines[i]);
    }
    Scratch.touch(scratch, nextLines, passed);
    mapping.keepAlive();
    return from + count;
  }
}
