package io.tabhash.offheap.concurrent;

import io.tabhash.offheap.linear.LinearRegion;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The keys that a reseeded segment had, in buckets by the map's codes. They include every key that
 * was present while they were copied. It holds no segment, and so no native memory.
 */
final class KeysByCode {
  /** How many lines are copied between two looks at the version. */
  private static final int PIECE_LINES = 8;

  final long[] keys;

  /** Where each bucket starts in the keys, and where the last one ends. */
  private final int[] starts;

  private final long firstCode;
  private final int shift;

  /** A counting sort, into a bucket for every two lines. */
  private KeysByCode(Segment segment, long[] unsorted, int count) {
    int codeBits = Integer.SIZE - segment.span.depth();
    int bucketBits = Math.max(0, Integer.numberOfTrailingZeros(segment.region.lines) - 1);
    firstCode = segment.span.first();
    shift = Math.max(0, codeBits - bucketBits);
    starts = new int[(1 << (codeBits - shift)) + 1];
    keys = new long[count];
    int[] buckets = new int[count];
    for (int i = 0; i < count; i++) {
      buckets[i] = bucketOf(segment.directory.code(unsorted[i]));
      starts[buckets[i]]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    for (int i = 0; i < count; i++) {
      keys[--starts[buckets[i]]] = unsorted[i];
    }
  }

  /** {@return a segment's keys, or null if it was retired meanwhile} It overwrites the scratch. */
  static @Nullable KeysByCode of(ConcurrentTable table, Segment segment, Entries scratch) {
    long[] keys = new long[segment.size()];
    int count = 0;
    long codes = Math.min(LinearRegion.CODES, (long) PIECE_LINES << segment.region.shift);
    for (long from = 0; from < LinearRegion.CODES; from += codes) {
      int copied = copyPiece(table, segment, from, from + codes, scratch);
      if (copied == Entries.CHANGED) {
        return null;
      }
      if (count + copied > keys.length) {
        keys = Arrays.copyOf(keys, count + copied + count / 8);
      }
      System.arraycopy(scratch.keys, 0, keys, count, copied);
      count += copied;
    }
    return new KeysByCode(segment, keys, count);
  }

  private static int copyPiece(
      ConcurrentTable table, Segment segment, long from, long to, Entries scratch) {
    for (int tries = 0; table.directory().segmentAt(segment.span.first()) == segment; ) {
      int copied = scratch.tryCopy(segment, from, to);
      if (copied != Entries.CHANGED) {
        Reads.succeeded(segment, tries);
        return copied;
      }
      tries = Reads.failed(segment, tries);
    }
    return Entries.CHANGED;
  }

  private int bucketOf(long code) {
    return (int) ((code - firstCode) >>> shift);
  }

  /** {@return the index of the first key that may have this code} */
  int startOf(long code) {
    return starts[bucketOf(code)];
  }

  /** {@return the index after the last one} */
  int endOf(long code) {
    return starts[bucketOf(code) + 1];
  }
}
