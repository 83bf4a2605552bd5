package io.tabhash.offheap.mapped;

import io.tabhash.offheap.concurrent.Backoff;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import org.jspecify.annotations.Nullable;

/**
 * The reads that hold beside a writer, or after one that stopped anywhere. They store nothing in
 * the map, and try again only if the writer has moved on.
 */
final class Reads {
  /** What a search yields that a write has spoilt. */
  static final long SPOILT = -1;

  /** Asks {@link #read} only whether the key is present. */
  static final long[] DISCARDED = {};

  private Reads() {}

  /** It makes one try itself, without key 0, saved lines or a look at the directory. */
  static long get(MappedTable table, long key, long fallback) {
    Mapping mapping = table.enter();
    long sequence = mapping.word(Format.SEQUENCE);
    SegmentCache cache = mapping.cache;
    long code = mapping.code(key);
    long segment = cache.peek(code);
    if (key != 0 && segment != Segment.NONE) {
      long home = Segment.home(segment, code);
      long line = home;
      do {
        int index = Probing.indexOf(line, key, mapping.vectors);
        if (index < LongLongLine.SLOTS) {
          long value = Memory.getLong(line + LongLongLine.VALUES + (long) Long.BYTES * index);
          return mapping.isUntouched(line, sequence, cache)
              ? value
              : read(table, key, fallback, null, 0);
        }
        boolean passed = LongLongProbing.isPassed(line);
        if (!mapping.isUntouched(line, sequence, cache)) {
          break;
        }
        if (!passed) {
          return fallback;
        }
      } while ((line = Segment.next(segment, line)) != home);
    }
    return read(table, key, fallback, null, 0);
  }

  /**
   * {@return the value or the fallback} Given an array, it puts that there instead, and returns 1
   * for a present key and 0 for an absent one.
   */
  static long read(
      MappedTable table, long key, long fallback, long @Nullable [] values, int index) {
    for (int tries = 0; ; tries = Backoff.pause(tries)) {
      Mapping mapping = table.enter();
      long sequence = mapping.word(Format.SEQUENCE);
      long epoch = mapping.word(Format.EPOCH);
      long slot = search(table, mapping, key, sequence, epoch);
      long value = slot > 0 ? LongLongLine.value(slot) : fallback;
      if (slot == Segment.NONE || (slot > 0 && Journal.holds(mapping, slot, sequence, epoch))) {
        mapping.keepAlive();
        if (values == null) {
          return value;
        }
        if (values != DISCARDED) {
          values[index] = value;
        }
        return Long.signum(slot);
      }
    }
  }

  /** {@return NONE, SPOILT, or a committed slot that the caller has yet to check} */
  static long search(MappedTable table, Mapping mapping, long key, long sequence, long epoch) {
    if (Epoch.isClearing(epoch)) {
      return Segment.NONE;
    }
    long code = mapping.code(key);
    long segment = key == 0 ? mapping.zero : segmentAt(table, mapping, code, epoch);
    if (segment == Segment.NONE) {
      return SPOILT;
    }
    long home = Segment.home(segment, code);
    long line = home;
    do {
      long seen = Journal.committed(mapping, line, sequence);
      long slot = Probing.slotIn(seen, Segment.stored(key), mapping.vectors);
      if (slot != Segment.NONE) {
        return slot;
      }
      boolean passed = LongLongProbing.isPassed(seen);
      if (!Journal.holds(mapping, seen, sequence, epoch)) {
        return SPOILT;
      }
      line = passed ? Segment.next(segment, line) : home;
    } while (line != home);
    return Segment.NONE;
  }

  /** {@return a code's segment, or NONE if the epoch has passed} */
  static long segmentAt(MappedTable table, Mapping mapping, long code, long epoch) {
    long segment = mapping.segmentAt(code, epoch);
    if (segment == Segment.NONE && mapping.word(Format.EPOCH) == epoch) {
      table.checkOpen(); // a closed map follows no growth
      throw mapping.damaged();
    }
    return segment;
  }

  static int size(Mapping mapping) {
    while (true) {
      long sequence = mapping.word(Format.SEQUENCE) & -2;
      boolean clearing = Epoch.isClearing(mapping.word(Format.EPOCH));
      int size = clearing ? 0 : Journal.sizeOf(mapping.header, sequence);
      if (Long.compareUnsigned(Journal.progressSince(mapping, sequence), 2) <= 0) {
        mapping.keepAlive();
        return size;
      }
    }
  }

  /** {@return how many lines a search passes for a key, or 0 if it cannot tell} */
  static int probeLines(MappedTable table, long key) {
    Mapping mapping = table.enter();
    long sequence = mapping.word(Format.SEQUENCE);
    long epoch = mapping.word(Format.EPOCH);
    long code = mapping.code(key);
    long segment = key == 0 ? mapping.zero : mapping.segmentAt(code, epoch);
    long slot = search(table, mapping, key, sequence, epoch);
    mapping.keepAlive();
    boolean inSegment = slot >= Segment.base(segment) && slot < Segment.end(segment);
    return segment != Segment.NONE && inSegment
        ? 1 + (int) Segment.distance(segment, Segment.home(segment, code), slot)
        : 0;
  }
}
