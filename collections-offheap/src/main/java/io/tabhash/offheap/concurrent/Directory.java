package io.tabhash.offheap.concurrent;

import io.tabhash.TableConfig;
import io.tabhash.TableFullException;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.table.Hash;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.SharedLines;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.lang.ref.Reference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's segment by the top bits of its code, as in the extendible hashing of Fagin,
 * Nievergelt, Pippenger and Strong. A segment with a shorter prefix fills several slots. Whoever
 * holds a directory keeps all its memory alive.
 */
final class Directory {
  private static final int ONE_LINE = 1;

  /**
   * Serves every map that has taken no memory. Its segment is never retired, and never gets a key:
   * a call that may add one first has the map {@linkplain ConcurrentTable#forAdding take its own}.
   */
  static final Directory EMPTY = new Directory(TableConfig.defaults().seed(0));

  final Hash hash;
  final SegmentSizes sizes;
  final Slabs slabs;

  /** The segment of key 0. */
  final Segment zero;

  // Copies of the hash's fields.
  private final long tabulation;
  private final long multiplier;

  /** A stale array or element is harmless: it leads to a live segment, or to a retired one. */
  private volatile Segment[] slots;

  /** The lines of all live segments but that of key 0. */
  private volatile long lines;

  /**
   * How many of those segments there are at each power of two of {@link Segment#mapLines}. It is
   * null until one of several is replaced, since all are alike till then. The monitor guards it.
   */
  private int @Nullable [] levels;

  /** The lowest level that has a segment. */
  private volatile int leastLevel;

  private Directory(TableConfig ofNoMap) {
    hash = Hash.ofNoKeys();
    sizes = new SegmentSizes(ofNoMap);
    slabs = new Slabs(new Hashes(ofNoMap), hash);
    lines = ONE_LINE;
    tabulation = hash.tabulation;
    multiplier = hash.multiplier;
    var region = new LinearRegion(SharedLines.EMPTY, 0, ONE_LINE, tabulation, multiplier, 0);
    zero = new Segment(this, Span.ALL, region, false, 0);
    zero.endChange();
    slots = new Segment[] {zero};
  }

  private Directory(SegmentSizes sizes, Slabs slabs, int lines) {
    hash = slabs.hash;
    this.sizes = sizes;
    this.slabs = slabs;
    this.lines = lines;
    tabulation = hash.tabulation;
    multiplier = hash.multiplier;
    int each = sizes.segmentLinesOf(lines);
    slabs.reserve((long) lines + ONE_LINE, ONE_LINE);
    int depth = Integer.numberOfTrailingZeros(lines / each);
    var segments = new Segment[lines / each];
    Arrays.setAll(
        segments, i -> newSegment(new Span((long) i << (32 - depth), depth), each, false));
    Arrays.stream(segments).forEach(Segment::endChange);
    zero = new Segment(this, Span.ALL, newRegion(Span.ALL, ONE_LINE, multiplier), false, 1);
    zero.endChange();
    leastLevel = levelOf(segments[0]);
    slots = segments;
  }

  /** {@return an empty directory of so many lines} If it fails, it has taken nothing. */
  static Directory create(Hashes map, Hash hash, SegmentSizes sizes, int lines) {
    var slabs = new Slabs(map, hash);
    try {
      return new Directory(sizes, slabs, lines);
    } catch (OutOfMemoryError | TableFullException e) {
      slabs.discard();
      throw e;
    }
  }

  long code(long key) {
    long code = LinearTabulation.tabulate(tabulation, key * multiplier);
    keepAlive();
    return code;
  }

  Segment segmentOf(long key, long code) {
    return key == 0 ? zero : segmentAt(code);
  }

  /** The mask changes nothing, but spares a bounds check. */
  Segment segmentAt(long code) {
    Segment[] slots = this.slots;
    return slots[indexOf(code, slots) & (slots.length - 1)];
  }

  private static int indexOf(long code, Segment[] slots) {
    return (int) (code >>> (Integer.numberOfLeadingZeros(slots.length) + 1));
  }

  long lines() {
    return lines;
  }

  /** {@return an empty segment, not live yet} */
  Segment newSegment(Span span, int lines, boolean reseeded) {
    LinearRegion region =
        reseeded
            ? newRegion(Span.ALL, lines, slabs.map.nextMultiplier())
            : newRegion(span, lines, multiplier);
    return new Segment(this, span, region, reseeded, sizes.limitOf(lines, span.depth()));
  }

  private LinearRegion newRegion(Span span, int lines, long multiplier) {
    Slabs.Run run = slabs.take(lines);
    var region =
        new LinearRegion(run.block(), run.offset(), lines, tabulation, multiplier, span.depth());
    if (!run.blank()) {
      region.zero();
    }
    keepAlive();
    return region;
  }

  /** {@return the slots to enter a segment in} The caller holds the monitor until it has. */
  Segment[] slotsFor(Segment segment) {
    if (levels == null && slots.length > 1) {
      levels = new int[Long.SIZE];
      levels[leastLevel] = slots.length;
    }
    return segment.span.depth() > depthOf(slots) ? doubled() : slots;
  }

  /**
   * Retires a segment that the caller has locked, and makes its halves live. A segment that takes
   * its place alone is passed twice.
   */
  @SuppressWarnings("NonAtomicVolatileUpdate") // it is under the monitor
  void replace(Segment old, Segment lower, Segment upper, Segment[] slots) {
    old.beginChange();
    long added = enter(lower, slots) + (upper == lower ? 0 : enter(upper, slots));
    lines += added - old.region.lines;
    this.slots = slots;
    leastLevel = leastLevelAfter(old, lower, upper == lower ? 1 : 2);
  }

  /** {@return the lowest level, once so many successors have taken a segment's place} */
  private int leastLevelAfter(Segment old, Segment successor, int successors) {
    if (levels == null) {
      return levelOf(successor);
    }
    levels[levelOf(old)]--;
    levels[levelOf(successor)] += successors;
    int least = leastLevel;
    while (levels[least] == 0) {
      least++;
    }
    return least;
  }

  private static int levelOf(Segment segment) {
    return Long.numberOfTrailingZeros(segment.mapLines());
  }

  /**
   * {@return whether it has retired every segment, so that no call can write to the lines again}
   */
  boolean tryRetire() {
    for (long code = 0; code < LinearRegion.CODES; ) {
      Segment retired = tryRetire(/* key= */ -1, code);
      if (retired == null) {
        return false;
      }
      code = retired.span.end();
    }
    return tryRetire(0, 0) != null;
  }

  /** {@return the key's segment, or null if a writer has not left it within microseconds} */
  private @Nullable Segment tryRetire(long key, long code) {
    for (int tries = 0; tries < Backoff.SPINS; tries = Backoff.pause(tries)) {
      Segment segment = segmentOf(key, code);
      if (segment.tryRetire()) {
        return segment;
      }
    }
    return null;
  }

  /** {@return the segment's lines} */
  private static long enter(Segment segment, Segment[] slots) {
    segment.endChange();
    int from = indexOf(segment.span.first(), slots);
    Arrays.fill(slots, from, indexOf(segment.span.end(), slots), segment);
    return segment.region.lines;
  }

  private static int depthOf(Segment[] slots) {
    return Integer.numberOfTrailingZeros(slots.length);
  }

  private Segment[] doubled() {
    Segment[] old = slots;
    var doubled = new Segment[2 * old.length];
    for (int i = 0; i < doubled.length; i++) {
      doubled[i] = old[i / 2];
    }
    return doubled;
  }

  /** {@return the lines of a map whose segments are all like the one that is most behind} */
  long leastLines() {
    return 1L << leastLevel;
  }

  long footprint() {
    return slabs.footprint() + hash.footprint();
  }

  boolean isCached() {
    return Region.isCached(Region.bytes(lines));
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
