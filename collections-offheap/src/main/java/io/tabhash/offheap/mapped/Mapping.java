package io.tabhash.offheap.mapped;

import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.search.LongKeys;
import io.tabhash.offheap.search.SearchWarmUp;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.lang.ref.Reference;

/** An open map as its reads see it. Whoever holds it keeps all its memory alive. */
final class Mapping {
  final Space space;
  final Head head;

  /** The address of offset 0. */
  final long header;

  final long tabulation;
  final long multiplier;
  final boolean vectors;

  /** The segment of key 0. */
  final long zero;

  /** A stale one is harmless, since each read checks its epoch. */
  SegmentCache cache;

  Mapping(Space space, Head head) {
    this.space = space;
    this.head = head;
    header = space.address(0, Format.BLOCKS);
    tabulation = header + Format.TABULATION;
    multiplier = head.multiplier;
    vectors = VectorChoice.ENABLED && space.takesVectors();
    zero = Segment.of(header + Format.ZERO_KEY, Segment.MIN_LINES, 0);
    cache = new SegmentCache(0, 1, space.writable);
    if (vectors) {
      SearchWarmUp.request(LongLongLine.SLOTS, LongKeys.BYTES, 0);
    }
  }

  long code(long key) {
    return LinearTabulation.tabulate(tabulation, key * multiplier);
  }

  /** {@return one of the words that {@link Format} names} */
  long word(int offset) {
    return Memory.getLongVolatile(header + offset);
  }

  void setWord(int offset, long value) {
    Memory.putLongRelease(header + offset, value);
  }

  /** {@return the address of a range among the blocks, or 0 if it lies elsewhere} */
  long block(long offset, long bytes) {
    return offset < Format.BLOCKS ? 0 : space.address(offset, bytes);
  }

  /** The same for the writer, which meets no such range in a sound map. */
  long soundBlock(long offset, long bytes) {
    long address = block(offset, bytes);
    if (address == 0) {
      throw damaged();
    }
    return address;
  }

  /** {@return a code's segment in an epoch, or NONE if that has passed or the map is damaged} */
  long segmentAt(long code, long epoch) {
    SegmentCache known = cache;
    if (known.epoch == epoch) {
      return known.segmentAt(this, code);
    }
    return known.isWorthReplacing()
        ? renewCache(epoch).segmentAt(this, code)
        : Directory.segmentAt(this, Directory.count(this), code);
  }

  /** {@return a cache for an epoch that was read before this call} */
  SegmentCache renewCache(long epoch) {
    SegmentCache known = cache;
    if (known.epoch != epoch) {
      known = new SegmentCache(epoch, Directory.count(this), space.writable);
      cache = known;
    }
    return known;
  }

  /** Ends a read of a line that a cache has led to: see {@link Journal#isUntouched}. */
  boolean isUntouched(long line, long sequence, SegmentCache known) {
    boolean untouched = Journal.isUntouched(header, line, sequence, known.epoch);
    keepAlive();
    return untouched;
  }

  /** Starts loading some lines from a code's home on, if its segment is known. */
  long touch(long code, int lines) {
    long segment = cache.peek(code);
    long sum = 0;
    if (segment != Segment.NONE) {
      long home = Segment.home(segment, code);
      long end = Math.min(home + Region.bytes(lines), Segment.end(segment));
      for (long line = home; line < end; line += Memory.LINE) {
        sum += LongLongLine.key(line);
      }
    }
    keepAlive();
    return sum;
  }

  boolean isCached() {
    return Region.isCached(space.length());
  }

  IllegalStateException damaged() {
    return new IllegalStateException(
        space.name + " is damaged: its directory, a segment or a record is not what it should be");
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
