package io.tabhash.offheap.tabulation;

import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.memory.LastingMemory;
import io.tabhash.offheap.raw.Memory;

/**
 * The random numbers of a {@link TableHash}, laid out for the hot path.
 *
 * <pre>
 *    0  4 tables of 256 ints: each int folds those of two 4-bit characters, for a single key
 * 4096  8 tables of 16 ints, one line each, for permutes over a batch
 * </pre>
 */
public final class LinearTabulation {
  /** The size of the four tables that {@link #tabulate} reads. */
  public static final int FOLDED_BYTES = 4 * 256 * Integer.BYTES;

  private static final int NIBBLES = FOLDED_BYTES;

  /** The size of the block that holds a tabulation. */
  public static final int BYTES = NIBBLES + TableHash.CHARACTERS * Memory.LINE;

  /** Stands for a tabulation that changes nothing, so that the code is the product's upper half. */
  public static final long IDENTITY = 0;

  private LinearTabulation() {}

  /** {@return the address of the tabulation that unseeded tables share, drawn once per JVM} */
  public static long shared() {
    return Shared.ADDRESS;
  }

  /** {@return the address, after writing a tabulation there} */
  public static long fill(long address, TableHash hash) {
    fillFolded(address, hash);
    for (int i = 0; i < TableHash.CHARACTERS * TableHash.ALPHABET; i++) {
      Memory.putInt(address + NIBBLES + (long) Integer.BYTES * i, hash.number(i >>> 4, i & 15));
    }
    return address;
  }

  /** Writes only the tables for a single key. */
  public static void fillFolded(long address, TableHash hash) {
    for (int i = 0; i < 4 * 256; i++) {
      int low = 2 * (i >>> 8);
      int folded = hash.number(low, i & 15) ^ hash.number(low + 1, (i >>> 4) & 15);
      Memory.putInt(address + (long) Integer.BYTES * i, folded);
    }
  }

  /** {@return the code of a key, from 0 to 2^32 - 1, given its product with the multiplier} */
  public static long code(long tabulation, long product) {
    return tabulation == IDENTITY ? product >>> 32 : tabulate(tabulation, product);
  }

  /** The same, for a tabulation other than {@link #IDENTITY}. */
  public static long tabulate(long tabulation, long product) {
    long tables = Memory.bounded(tabulation);
    return Integer.toUnsignedLong(
        Memory.getInt(tables + 4 * ((product >>> 32) & 255))
            ^ Memory.getInt(tables + 1024 + 4 * ((product >>> 40) & 255))
            ^ Memory.getInt(tables + 2048 + 4 * ((product >>> 48) & 255))
            ^ Memory.getInt(tables + 3072 + 4 * (product >>> 56)));
  }

  /** {@return whether {@link #vectorHomes} is the way to hash so many keys now} */
  public static boolean hashesByVectors(long tabulation, int count) {
    return VectorChoice.BITS >= 512 && tabulation != IDENTITY && HomesKernel.INSTANCE.takes(count);
  }

  /**
   * Replaces keys by the addresses of their homes. The array's length is a multiple of 16, and up
   * to 15 elements past the count are overwritten.
   */
  public static void vectorHomes(
      long tabulation, long multiplier, long base, int shift, long[] keys, int count) {
    Memory.check(tabulation, BYTES);
    VectorHomes.homes(tabulation + NIBBLES, multiplier, base, shift, keys, count);
  }

  private static final class Shared {
    static final long ADDRESS =
        fill(LastingMemory.allocate(BYTES), TableHash.drawnFrom(Seeds.random()));
  }
}
