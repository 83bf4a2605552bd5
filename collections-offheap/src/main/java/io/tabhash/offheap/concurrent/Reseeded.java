package io.tabhash.offheap.concurrent;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the entries of a range of codes in reseeded segments, for one walk or one lap.
 *
 * <p>They can lie anywhere there, and a scan of the segment for each range would be quadratic. So
 * its keys are sorted once, on the heap, and each range looks its own up. That misses keys which
 * come later, as a walk may.
 */
final class Reseeded {
  private static final int INDEX_BITS = 30;
  private static final long ABSENT = -1;

  /** The keys of each span that it has met, by the sum of its ends, which no other span has. */
  private final Map<Long, KeysByCode> spans = new HashMap<>();

  // The values of a range's keys; and for each present key its slot, above its index.
  private long[] values = new long[Entries.USUAL];
  private long[] order = new long[Entries.USUAL];

  /** {@return how many entries it copied, in the order of their slots, or Entries.CHANGED} */
  int tryCopy(ConcurrentTable table, Segment segment, long from, long to, Entries entries) {
    KeysByCode sorted =
        spans.computeIfAbsent(
            segment.span.first() + segment.span.end(),
            unused -> KeysByCode.of(table, segment, entries));
    if (sorted == null) {
      return Entries.CHANGED;
    }
    int start = sorted.startOf(from);
    int candidates = sorted.endOf(to - 1) - start;
    if (candidates > order.length) {
      values = new long[candidates + candidates / 8];
      order = new long[values.length];
    }
    int count = 0;
    for (int i = 0; i < candidates; i++) {
      long key = sorted.keys[start + i];
      long code = segment.directory.code(key);
      long slot = code < from || code >= to ? ABSENT : read(table, segment, key, code, i);
      if (slot != ABSENT) {
        order[count++] = slot << INDEX_BITS | i;
      }
    }
    Arrays.sort(order, 0, count);
    entries.makeRoom(count);
    for (int place = 0; place < count; place++) {
      int i = (int) order[place] & ((1 << INDEX_BITS) - 1);
      entries.keys[place] = sorted.keys[start + i];
      entries.values[place] = values[i];
    }
    return count;
  }

  /** {@return a number that grows with the key's slot, or ABSENT} It notes the key's value. */
  private long read(ConcurrentTable table, Segment segment, long key, long code, int index) {
    long stamp = segment.stamp();
    long slot = segment.search(key, code, stamp);
    values[index] = slot == Segment.NONE ? 0 : Segment.value(slot);
    if (!segment.isUnchanged(stamp)) {
      return Reads.read(table, key, values, index) ? 0 : ABSENT;
    }
    return slot == Segment.NONE ? ABSENT : (slot - segment.region.base) / Long.BYTES;
  }
}
