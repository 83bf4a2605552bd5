package io.tabhash.internal;

/**
 * Simple tabulation over tables of 256 entries that lie end to end in one array, whose length is a
 * power of two. The least significant character indexes the first table.
 *
 * <p>Characters are first spread over 16-bit fields, each with its table's number above it. One
 * mask of the array's length then both cuts out an index and spares it the bounds check.
 */
public final class Lookups {
  private static final long CHARACTERS = 0x00FF_00FF_00FF_00FFL;

  private Lookups() {}

  /** {@return the xor of one entry from each of the first eight tables} */
  public static long eight(long[] tables, long key) {
    return xor(tables, evenIndices(key)) ^ xor(tables, oddIndices(key));
  }

  /** {@return the xor of one entry from each of the first eight tables} */
  public static int eight(int[] tables, long key) {
    return xor(tables, evenIndices(key)) ^ xor(tables, oddIndices(key));
  }

  /** {@return the xor of one entry from each of the first eight tables} */
  public static int eight(byte[] tables, long key) {
    return xor(tables, evenIndices(key)) ^ xor(tables, oddIndices(key));
  }

  /** {@return the xor of one entry from each of the first four tables} */
  public static long four(long[] tables, int key) {
    long bytes = Integer.toUnsignedLong(key);
    return xor(tables, ((bytes | (bytes << 24)) & CHARACTERS) | 0x0300_0100_0200_0000L);
  }

  private static long evenIndices(long key) {
    return (key & CHARACTERS) | 0x0600_0400_0200_0000L;
  }

  private static long oddIndices(long key) {
    return ((key >>> 8) & CHARACTERS) | 0x0700_0500_0300_0100L;
  }

  private static long xor(long[] tables, long indices) {
    int mask = tables.length - 1;
    return tables[(int) indices & mask]
        ^ tables[(int) (indices >>> 16) & mask]
        ^ tables[(int) (indices >>> 32) & mask]
        ^ tables[(int) (indices >>> 48) & mask];
  }

  private static int xor(int[] tables, long indices) {
    int mask = tables.length - 1;
    return tables[(int) indices & mask]
        ^ tables[(int) (indices >>> 16) & mask]
        ^ tables[(int) (indices >>> 32) & mask]
        ^ tables[(int) (indices >>> 48) & mask];
  }

  private static int xor(byte[] tables, long indices) {
    int mask = tables.length - 1;
    return tables[(int) indices & mask]
        ^ tables[(int) (indices >>> 16) & mask]
        ^ tables[(int) (indices >>> 32) & mask]
        ^ tables[(int) (indices >>> 48) & mask];
  }
}
