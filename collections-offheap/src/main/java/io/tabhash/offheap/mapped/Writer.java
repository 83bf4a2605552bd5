package io.tabhash.offheap.mapped;

import io.tabhash.offheap.linear.Lap;
import io.tabhash.offheap.linear.LongLongProbing;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.tabulation.LinearTabulation;
import java.io.IOException;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** What the one writer of a map keeps to itself, and the short paths that this allows it. */
final class Writer {
  /** What {@link #find} yields if the caller must read as any reader does. */
  static final long UNKNOWN = -1;

  final Mapping mapping;
  final Journal journal;
  final Growth growth;

  /** Null unless the values are records. */
  final @Nullable Cells cells;

  final int maxSize;
  final Lap lap;
  final boolean vectors;

  /**
   * The hash's odd multiplier while the map is ready for a write, and 0 otherwise: before the first
   * write, after a force or a close, and during a change. So if an error cuts a change short, reads
   * go through the journal, and the next write mends it.
   */
  long gate;

  int size;

  /** How many entries fit before it grows or refuses. */
  int capacity;

  long resizes;
  long laps;
  long changes;

  /** Where a {@link MappedWalk} starts. */
  int evictionTurn;

  SegmentCache cache;

  // Copies for the short paths.
  private final long tabulation;
  private long[] segments;
  private int shift;

  private boolean closed;

  Writer(Mapping mapping, int maxSize) {
    this.mapping = mapping;
    this.maxSize = maxSize;
    journal = new Journal(this, mapping.header);
    var blocks = new Blocks(mapping);
    growth = new Growth(this, mapping, blocks);
    cells = mapping.head.recordBytes() == 0 ? null : new Cells(this, mapping, journal, blocks);
    lap = new Lap(LongLongLine.SLOTS, mapping.head.load);
    vectors = mapping.vectors;
    tabulation = mapping.tabulation;
    cache = mapping.cache;
    segments = cache.segments;
  }

  /** Undoes a change that was cut short, and reads the map's state. */
  void mend() {
    journal.mend(mapping);
    size = Reads.size(mapping);
    use(mapping.renewCache(mapping.word(Format.EPOCH) & -2));
    noteSizes();
  }

  void use(SegmentCache next) {
    cache = next;
    segments = next.segments;
    shift = next.shift;
    mapping.cache = next;
  }

  void noteSizes() {
    capacity = Math.min(Growth.capacityOf(mapping), maxSize);
    resizes = mapping.word(Format.RESIZES);
  }

  /** Comes before any store to the map. */
  void ready() {
    if (gate == 0) {
      openGate();
    }
  }

  private void openGate() {
    if (closed) {
      throw MappedTable.closed(mapping.head);
    }
    try {
      mapping.space.beforeWrite();
    } catch (IOException e) {
      throw mapping.space.failure("cannot be marked as in use", e);
    }
    journal.mend(mapping);
    if (Epoch.isClearing(mapping.word(Format.EPOCH))) {
      Clearing.finish(this);
    }
    mend();
    gate = mapping.multiplier;
  }

  /** It repeats {@link #find}, so that a hit needs no slot, and no test of one. */
  long get(MappedTable table, long key, long fallback) {
    long product = key * gate;
    if (product != 0) {
      long code = LinearTabulation.tabulate(tabulation, product);
      long segment = SegmentCache.peek(segments, shift, code);
      if (segment != Segment.NONE) {
        long home = Segment.home(segment, code);
        long line = home;
        do {
          int index = Probing.indexOf(line, key, vectors);
          if (index < LongLongLine.SLOTS) {
            long value = Memory.getLong(line + LongLongLine.VALUES + (long) Long.BYTES * index);
            keepAlive();
            return value;
          }
        } while (LongLongProbing.isPassed(line) && (line = Segment.next(segment, line)) != home);
        keepAlive();
        return fallback;
      }
    }
    return Reads.get(table, key, fallback);
  }

  /** {@return the key's slot, NONE or UNKNOWN} It writes nothing, so threads may share it. */
  long find(long key) {
    long product = key * gate;
    if (product != 0) {
      long code = LinearTabulation.tabulate(tabulation, product);
      long segment = SegmentCache.peek(segments, shift, code);
      if (segment != Segment.NONE) {
        return Probing.find(segment, code, key, vectors);
      }
    }
    return UNKNOWN;
  }

  /** {@return the code of a key, once the map is ready for a write} */
  long codeToWrite(long key) {
    ready();
    return LinearTabulation.tabulate(tabulation, key * gate);
  }

  long segmentOf(long key, long code) {
    long segment = SegmentCache.peek(segments, shift, code);
    return key != 0 && segment != Segment.NONE ? segment : lookUp(key, code);
  }

  private long lookUp(long key, long code) {
    long segment = key == 0 ? mapping.zero : cache.segmentAt(mapping, code);
    if (segment == Segment.NONE) {
      throw mapping.damaged();
    }
    return segment;
  }

  /** {@return the key's slot in its segment, or NONE} */
  long slotOf(long segment, long code, long key) {
    return Probing.find(segment, code, Segment.stored(key), vectors);
  }

  /** {@return what turns an offset in the key's segment into an address} */
  long displacementOf(long key, long code) {
    return key == 0 ? mapping.header : cache.displacementAt(code);
  }

  /** It refuses at once what would only fill the disk. */
  void ensureCapacity(int entries) {
    ready();
    double lines = entries / (mapping.head.load * LongLongLine.SLOTS);
    long cellBytes = cells == null ? 0 : Cells.bytesOf(mapping.head.recordBytes());
    long bytes = Region.bytes((long) lines) + entries * cellBytes;
    mapping.space.checkRoomFor(bytes - mapping.space.length());
    growth.ensureCapacity(entries);
    if (cells != null) {
      cells.reserve((long) entries - size);
    }
    keepAlive();
  }

  void force() throws IOException {
    gate = 0;
    journal.mend(mapping);
    mapping.space.force();
    keepAlive();
  }

  /** Refuses every later write. */
  void shut() {
    closed = true;
    gate = 0;
    changes++;
  }

  @SuppressWarnings("ReachabilityFenceUsage") // a path that throws makes no later access
  void keepAlive() {
    Reference.reachabilityFence(this);
  }
}
