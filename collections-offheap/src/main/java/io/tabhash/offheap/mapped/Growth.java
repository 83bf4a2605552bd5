package io.tabhash.offheap.mapped;

import io.tabhash.TableFullException;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.LongLongLine;

/**
 * Grows a map by one segment at a time. It copies the segment into new lines that nobody can see,
 * and then enters those in one change.
 *
 * <p>A map's one segment doubles up to its full size. From then on segments split in the order of
 * the {@link Directory}. Each round of splits begins when the map reaches its load factor, and ends
 * a sixteenth later. So the file's length follows from the most entries that it has held, and
 * removing and adding at a constant size never grows it.
 *
 * <p>The hash never changes, since walks go by its codes. A segment whose keys crowd, as under a
 * leaked seed, doubles out of turn.
 */
final class Growth {
  /** The lines of the smallest map. */
  static final int FIRST_LINES = 4;

  /** A round of splits is spread over one part in so many of the entries. */
  private static final int SPREAD = 16;

  private final Writer writer;
  private final Mapping mapping;
  private final Blocks blocks;

  Growth(Writer writer, Mapping mapping, Blocks blocks) {
    this.writer = writer;
    this.mapping = mapping;
    this.blocks = blocks;
  }

  /** {@return how many entries a map takes before its next step} */
  static int capacityOf(Mapping mapping) {
    int count = Directory.count(mapping);
    if (count == Directory.MAX_SEGMENTS) {
      return Integer.MAX_VALUE;
    }
    int whole = Integer.highestOneBit(count);
    double segments = whole + (double) (count - whole) / SPREAD;
    return capacityOf(segments * (double) Directory.lines(mapping) / count, mapping.head.load);
  }

  static int capacityOf(double lines, double load) {
    return (int) (load * lines * LongLongLine.SLOTS);
  }

  /** {@return the fewest lines, within two powers of two, that take so many entries} */
  static int linesFor(long entries, double load, int least, int most) {
    int lines = Math.min(least, most);
    while (lines < most && capacityOf(lines, load) < entries) {
      lines *= 2;
    }
    return lines;
  }

  /** Gives an unborn map its first segment. */
  void plant(int lines) {
    mapping.setWord(Format.SEQUENCE, 2); // above the stamps
    mapping.setWord(Format.EPOCH, Epoch.FIRST);
    mapping.setWord(Format.SEGMENTS, 1);
    mapping.setWord(Format.TOP, Format.BLOCKS);
    blocks.start();
    addDirectory(0);
    setEntry(1, newEntry(lines));
    blocks.record();
  }

  /** Takes one step for a map that is at its capacity, or refuses its next key. */
  void makeRoom() {
    if (writer.size >= writer.maxSize) {
      throw new TableFullException(writer.maxSize);
    }
    step();
  }

  void ensureCapacity(int entries) {
    while (writer.capacity < entries) {
      step();
    }
  }

  private void step() {
    if (!mapping.space.canGrow()) {
      throw new TableFullException(
          "the buffer is full: it has room for " + writer.capacity + " entries");
    }
    int count = Directory.count(mapping);
    if (Directory.lines(mapping) < mapping.head.segmentLines) {
      enlarge(0);
    } else if (count < Directory.MAX_SEGMENTS) {
      split(count);
    }
    writer.noteSizes();
  }

  boolean canEnlarge(long lines) {
    return lines < Segment.MAX_LINES && mapping.space.canGrow();
  }

  /** Doubles the segment that has a code. */
  void enlarge(long code) {
    int count = Directory.count(mapping);
    int node = Directory.nodeOf(count, code);
    long entry = Directory.entry(mapping, node);
    long old = Directory.soundSegmentOf(mapping, node, entry);
    blocks.start();
    long doubled = newEntry(2 * Directory.linesOf(entry));
    long only = Directory.soundSegmentOf(mapping, node, doubled);
    distribute(old, only, only);
    long line = Directory.placeOf(mapping, node) & -Memory.LINE;
    writer.journal.start();
    writer.journal.save(mapping.soundBlock(line, Memory.LINE), line);
    begin(entry);
    setEntry(node, doubled);
    commit(node, count, writer.cache, old);
  }

  private void split(int node) {
    long entry = Directory.entry(mapping, node);
    long old = Directory.soundSegmentOf(mapping, node, entry);
    blocks.start();
    if (Integer.bitCount(node) == 1) {
      addDirectory(Directory.depthOf(node) + 1);
    }
    long lower = newEntry(linesOfHalf(old, 0));
    long upper = newEntry(linesOfHalf(old, Segment.codes(old) / 2));
    distribute(
        old,
        Directory.soundSegmentOf(mapping, 2 * node, lower),
        Directory.soundSegmentOf(mapping, 2 * node + 1, upper));
    setEntry(2 * node, lower);
    setEntry(2 * node + 1, upper);
    SegmentCache cache =
        writer.cache.fits(node + 1) ? writer.cache : new SegmentCache(0, node + 1, true);
    writer.journal.start();
    begin(entry);
    mapping.setWord(Format.SEGMENTS, node + 1);
    commit(node, node + 1, cache, old);
  }

  private void begin(long oldEntry) {
    blocks.giveBack(Directory.offsetOf(oldEntry), Directory.linesOf(oldEntry));
    writer.journal.saveState();
    writer.journal.begin();
    blocks.record();
    mapping.setWord(Format.RESIZES, mapping.word(Format.RESIZES) + 1);
  }

  /** The old segment is emptied, or {@link Salvage} could find removed keys there. */
  private void commit(int node, int count, SegmentCache cache, long old) {
    cache.replaced(node, count, Epoch.advance(mapping));
    writer.use(cache);
    writer.changes++;
    writer.journal.commit(writer.size);
    Probing.clear(Segment.base(old), Segment.end(old));
    writer.noteSizes();
  }

  private void addDirectory(int depth) {
    long bytes = Directory.bytesOf(depth);
    long offset = blocks.take(bytes, Memory.LINE);
    long address = mapping.soundBlock(offset, bytes);
    Probing.clear(address, address + bytes);
    mapping.setWord(Directory.rootOf(depth), offset);
  }

  private long newEntry(int lines) {
    return Directory.entryOf(blocks.takeLines(lines), lines);
  }

  private void setEntry(int node, long entry) {
    Memory.putLongRelease(mapping.soundBlock(Directory.placeOf(mapping, node), Long.BYTES), entry);
  }

  /** {@return the lines for the keys with this bit in their codes} Crowded keys need more. */
  private int linesOfHalf(long old, long bit) {
    int full = mapping.head.segmentLines;
    if (Segment.lines(old) <= full) {
      return full;
    }
    long keys = 0;
    for (long line = Segment.base(old); line < Segment.end(old); line += Memory.LINE) {
      for (int index = 0; index < LongLongLine.SLOTS; index++) {
        long key = LongLongLine.key(LongLongLine.slot(line, index));
        keys += key != 0 && (mapping.code(key) & Segment.codes(old) / 2) == bit ? 1 : 0;
      }
    }
    return linesFor(keys, Head.MAX_LOAD, full, (int) Segment.lines(old));
  }

  private void distribute(long old, long lower, long upper) {
    long bit = Segment.codes(old) / 2;
    for (long line = Segment.base(old); line < Segment.end(old); line += Memory.LINE) {
      for (int index = LongLongLine.countByHalving(line) - 1; index >= 0; index--) {
        long slot = LongLongLine.slot(line, index);
        long key = LongLongLine.key(slot);
        long code = mapping.code(key);
        Probing.load((code & bit) == 0 ? lower : upper, code, key, LongLongLine.value(slot));
      }
    }
  }
}
