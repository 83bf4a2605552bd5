package io.tabhash.offheap.table;

/**
 * Sizes that users cannot set. Tests lower them, to meet rare states often.
 *
 * @param zeroStep the lines that a linear table's move zeroes for each added key
 * @param drainStep the lines that it drains for each, or half as many out of cache
 * @param segmentLines the lines of a concurrent map's segment of full size
 * @param reductionMask the bits of a byte string's reduction that are kept, in the checked mode
 */
public record Tuning(int zeroStep, int drainStep, int segmentLines, long reductionMask) {
  /** A step of zeroing is one page. */
  public static final Tuning USUAL = new Tuning(64, 16, 1 << 10, -1);
}
