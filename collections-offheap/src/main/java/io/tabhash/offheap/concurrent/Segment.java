package io.tabhash.offheap.concurrent;

import io.tabhash.internal.Handles;
import io.tabhash.offheap.linear.LinearRegion;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * The entries whose codes share a prefix: a region, a lock for writers, and a version for readers.
 * Its range and its lines never change. To grow, it is retired, and others take its place.
 *
 * <p>Key 0 marks a free slot, so it has a segment of its own, in which it is stored as 1.
 */
final class Segment extends PaddedLock {
  /** What a search yields for an absent key. */
  static final long NONE = 0;

  private static final VarHandle VERSION =
      Handles.ofField(MethodHandles.lookup(), "version", long.class);

  /** The version has this bit unless keys are moving, or the segment is not yet or no more live. */
  private static final long AT_REST = 1;

  /** It has this one unless reseeded, so that one test admits a call to the short paths. */
  private static final long PLAIN = 2;

  private static final long ONE_CHANGE = 4;

  private volatile long version;

  /**
   * Where the home of code 0 would lie, with the region's shift in the low six bits, which are all
   * that a shift uses. As one word beside the version, it seldom costs a reader a second cache
   * line.
   */
  private final long originAndShift;

  /** Whether its homes come from a multiplier of its own, and not from the codes. */
  final boolean reseeded;

  final LinearRegion region;

  /** It keeps alive all the memory that a call on this segment can reach. */
  final Directory directory;

  final Span span;

  // Guarded by the lock.
  private int size;
  private int limit;
  private boolean crowded;

  // The next object on the heap is likely a segment, which starts with its lock.
  @SuppressWarnings("unused")
  private @Nullable Object p1, p2, p3, p4, p5, p6, p7, p8;

  Segment(Directory directory, Span span, LinearRegion region, boolean reseeded, int limit) {
    this.directory = directory;
    this.span = span;
    this.region = region;
    this.reseeded = reseeded;
    this.limit = limit;
    long firstCode = reseeded ? 0 : span.first();
    originAndShift = (region.base - Region.bytes(firstCode >>> region.shift)) | region.shift;
  }

  /** {@return the lines of a map whose segments are all like this one} */
  long mapLines() {
    return (long) region.lines << span.depth();
  }

  static long stored(long key) {
    return key == 0 ? 1 : key;
  }

  long home(long key, long code) {
    return reseeded ? region.home(key) : homeOfCode(code);
  }

  /**
   * {@return a line of this segment for any of its codes} It is the home unless reseeded. The mask
   * drops the shift, and shows the JIT that no bound needs checking.
   */
  long homeOfCode(long code) {
    return (originAndShift + Region.bytes(code >>> originAndShift))
        & (Long.MAX_VALUE & -Memory.LINE);
  }

  // Reading, without the lock. Nothing that was read counts until isUnchanged says so.

  /** {@return what {@link #isUnchanged} takes} It never passes if the keys are not at rest. */
  long stamp() {
    return version | AT_REST;
  }

  /** The same, but it never passes for a reseeded segment either. */
  long plainStamp() {
    return version | AT_REST | PLAIN;
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  boolean isUnchanged(long stamp) {
    VarHandle.acquireFence();
    boolean unchanged = (long) VERSION.getOpaque(this) == stamp;
    Reference.reachabilityFence(this);
    return unchanged;
  }

  /** {@return the key's slot, or {@link #NONE}} It ends whatever the lines hold. */
  long search(long key, long code, long stamp) {
    for (long line = home(key, code); ; line = region.next(line)) {
      int index = LongLongLine.indexOf(line, stored(key));
      if (index < LongLongLine.SLOTS) {
        return LongLongLine.slot(line, index);
      }
      if (!LongLongProbing.isPassed(line) || !isUnchanged(stamp)) {
        return NONE;
      }
    }
  }

  /** Starts loading some lines from a code's home on. The caller must keep the result. */
  long touch(long code, int lines) {
    long sum = 0;
    long home = homeOfCode(code);
    long end = Math.min(home + Region.bytes(lines), region.end());
    for (long line = home; line < end; line += Memory.LINE) {
      sum += LongLongLine.key(line);
    }
    directory.keepAlive();
    return sum;
  }

  static long value(long slot) {
    return Memory.getLongVolatile(LongLongLine.valueAddress(slot));
  }

  // Writing, under the lock.

  /** {@return whether it is live, in which case the caller now has its lock} */
  boolean lockIfLive() {
    lock();
    if ((version & AT_REST) != 0) {
      return true;
    }
    held = 0;
    return false;
  }

  /** {@return whether it has retired the segment, which must be live and not locked for that} */
  boolean tryRetire() {
    if (!tryLock()) {
      return false;
    }
    try {
      boolean live = isLive();
      if (live) {
        beginChange();
      }
      return live;
    } finally {
      held = 0;
    }
  }

  boolean isLive() {
    return (version & AT_REST) != 0;
  }

  /** {@return the key's slot, or {@link #NONE}} */
  long find(long home, long key) {
    return EarlyStores.find(region, home, stored(key));
  }

  /** It moves no key, so readers need not hear of it. */
  static void setValue(long slot, long value) {
    Memory.putLongRelease(LongLongLine.valueAddress(slot), value);
    VarHandle.fullFence();
  }

  /** The same, as an addition to a slot that a vector search has found. */
  static void addToValue(long line, int index, long delta) {
    EarlyStores.addToValue(line, index, delta);
    VarHandle.fullFence();
  }

  /** Fails every read from now until {@link #endChange}. Without that call, it retires. */
  void beginChange() {
    VERSION.setOpaque(this, version & ~AT_REST);
    VarHandle.storeStoreFence();
  }

  /** It also makes a new segment live. */
  void endChange() {
    VERSION.setRelease(this, (version + ONE_CHANGE) | (reseeded ? AT_REST : AT_REST | PLAIN));
  }

  int size() {
    return size;
  }

  /** {@return whether {@link Growth} must see to it before it takes another key} */
  boolean isAtLimit() {
    return size >= limit;
  }

  void raiseLimit(int keys) {
    limit = keys;
  }

  boolean isCrowded() {
    return crowded;
  }

  /** Adds an absent key, within a change. */
  void place(long home, long key, long value) {
    if (LongLongLine.isFull(home)) {
      probeAndPlace(home, key, value);
    } else {
      EarlyStores.append(home, stored(key), value);
    }
    size++;
  }

  private void probeAndPlace(long home, long key, long value) {
    long slot = LongLongProbing.place(region, home, key, value);
    if (region.distance(home, slot) > SegmentSizes.SHORT_PROBE
        && SegmentSizes.isCrowded(region.displacement, size, region.lines)) {
      crowded = true;
      limit = 0;
    }
  }

  /** Adds an absent key to a segment that no other thread can see yet. */
  void load(long key, long code, long value) {
    probeAndPlace(home(key, code), stored(key), value);
    size++;
  }

  /** Removes an entry, within a change. */
  void remove(long home, long slot) {
    if (LongLongProbing.isPassed(home)) {
      LongLongProbing.remove(region, slot, region.distance(home, slot));
    } else {
      EarlyStores.remove(home, slot);
    }
    size--;
  }

  /** Removes all entries, within a change. */
  void clear() {
    region.zero();
    region.displacement = 0;
    size = 0;
  }

  /** Ends a write. If it throws, the lock is still held. */
  @SuppressWarnings("ReachabilityFenceUsage") // a handler keeps it alive by unlocking it
  void release() {
    Reference.reachabilityFence(this);
    unlock();
  }
}
