package io.tabhash.offheap.linear;

import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.Memory;
import io.tabhash.offheap.table.Region;
import io.tabhash.offheap.table.SharedLines;
import io.tabhash.offheap.tabulation.LinearTabulation;

/**
 * A power of two of lines, in which a key's home is the top bits of its code. A region may serve
 * only the codes with some prefix; the home is then the bits after that.
 */
public final class LinearRegion extends Region {
  /** One more than the largest unsigned code. */
  public static final long CODES = 1L << 32;

  public final long tabulation;
  public final long multiplier;
  public final int shift;

  /** How many lines from home its keys lie, in all. A tabulated linear table lets it drift. */
  public long displacement;

  /** The lines are not zeroed yet. */
  LinearRegion(Block block, int lines, long tabulation, long multiplier) {
    this(block, 0, lines, tabulation, multiplier, 0);
  }

  /** Takes part of a block, for codes that agree in their top {@code depth} bits. */
  public LinearRegion(
      Block block, long offset, int lines, long tabulation, long multiplier, int depth) {
    super(block, offset, lines);
    this.tabulation = tabulation;
    this.multiplier = multiplier;
    shift = Integer.numberOfLeadingZeros(lines) + 1 - depth;
  }

  /** {@return whether it only stands in for the region of a table that has taken no memory} */
  boolean isShared() {
    return block == SharedLines.EMPTY;
  }

  boolean multiplies() {
    return tabulation == LinearTabulation.IDENTITY;
  }

  public long code(long key) {
    return LinearTabulation.code(tabulation, key * multiplier);
  }

  public long home(long key) {
    return homeOfCode(code(key));
  }

  public long homeOfCode(long code) {
    return line((code >>> shift) & (lines - 1));
  }

  /** {@return how many steps forward lead from one line to the other} */
  public int distance(long from, long to) {
    return (int) ((to - from) >> 6) & (lines - 1);
  }

  /**
   * {@return a home under multiplication, given the shift that leaves its offset} The mask rounds
   * down to a line, and shows the JIT that no bound needs checking.
   */
  static long homeOfProduct(long base, int productShift, long product) {
    return (base + (product >>> productShift)) & (Long.MAX_VALUE & -Memory.LINE);
  }

  /** The same for a code. Both masks are for the JIT, and neither delays the result. */
  static long homeOfCode(long base, int shift, long code) {
    return (base & (Long.MAX_VALUE >>> 1)) + ((code >>> shift) & (CODES - 1)) * Memory.LINE;
  }

  int distanceFromHome(long key, long line) {
    return ((int) ((line - base) >> 6) - (int) (code(key) >>> shift)) & (lines - 1);
  }

  @Override
  protected int probeLines(long key, long line) {
    return distanceFromHome(key, line) + 1;
  }
}
