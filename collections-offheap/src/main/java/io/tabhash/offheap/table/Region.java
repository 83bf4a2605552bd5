package io.tabhash.offheap.table;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.Memory;
import org.jspecify.annotations.Nullable;

/** A ring of lines in one block. A subclass adds the hash that places keys in it. */
public abstract class Region {
  /** What the first slot of a line reaches over, with its value. */
  static final int TAIL_BYTES = Memory.LINE / 2 + Long.BYTES;

  /** The bytes up to which a region is taken to sit in the processor's cache. */
  private static final long CACHED_BYTES = 1 << 20;

  public final Block block;
  public final long base;
  public final int lines;

  protected Region(Block block, long offset, int lines) {
    this.block = block;
    this.lines = lines;
    base = block.address() + offset;
  }

  public static long bytes(long lines) {
    return lines * Memory.LINE;
  }

  /** {@return how many lines a search passes to find a key that lies in this line} */
  protected abstract int probeLines(long key, long line);

  public final long line(long index) {
    return base + bytes(index);
  }

  public final long end() {
    return line(lines);
  }

  public final long lastLine() {
    return end() - Memory.LINE;
  }

  public final long next(long line) {
    return line + Memory.LINE == end() ? base : line + Memory.LINE;
  }

  public final long previous(long line) {
    return (line == base ? end() : line) - Memory.LINE;
  }

  public final boolean contains(long address) {
    return address >= base && address < end();
  }

  public final boolean isCached() {
    return isCached(bytes(lines));
  }

  public static boolean isCached(long bytes) {
    return bytes <= CACHED_BYTES;
  }

  /**
   * Readies the <i>tail</i> of a map's region: the slot of key 0, just past the last line.
   *
   * @param from the region whose tail has that key's value, if any
   */
  public final void takeZeroKey(Plan plan, @Nullable Region from) {
    for (int offset = 0; offset < plan.tailBytes; offset += Long.BYTES) {
      Memory.putLong(end() + offset, from == null ? 0 : Memory.getLong(from.end() + offset));
    }
  }

  /** Zeroes the lines of a region that has a new block to itself. */
  public final void zeroNew() {
    block.zeroNew(0, bytes(lines));
  }

  /** Fills such a region from another with as many lines. */
  public final void copyNew(Region source) {
    block.copyNew(source.base, bytes(lines));
  }

  public final void zero() {
    block.zero(base - block.address(), bytes(lines));
  }
}
