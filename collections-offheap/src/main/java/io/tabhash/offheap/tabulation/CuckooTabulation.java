package io.tabhash.offheap.tabulation;

import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.LastingMemory;
import io.tabhash.offheap.raw.Memory;

/**
 * The random numbers of the cuckoo tables' hash: simple tabulation over the top five bytes of
 * {@code key * multiplier}, as five tables of 256 longs. The halves of a long belong to the two
 * codes, so one pass yields both.
 *
 * <p>Keys that agree in those bytes share both buckets. Four bytes would be too few: among two
 * billion keys, a dozen groups would be too large for their eight slots.
 */
public final class CuckooTabulation {
  /** The size of the block that holds a tabulation. */
  public static final int BYTES = 5 * 256 * Long.BYTES;

  private CuckooTabulation() {}

  /** {@return the address of the tabulation that unseeded tables share, drawn once per JVM} */
  public static long shared() {
    return Shared.ADDRESS;
  }

  /** {@return the address, after writing a tabulation there} */
  public static long fill(long address, Seeds seeds) {
    for (int offset = 0; offset < BYTES; offset += Long.BYTES) {
      Memory.putLong(address + offset, seeds.next());
    }
    return address;
  }

  /** {@return both codes of a key, given its product with the multiplier} */
  public static long codes(long tabulation, long product) {
    long tables = Memory.bounded(tabulation);
    return Memory.getLong(tables + 8 * ((product >>> 24) & 255))
        ^ Memory.getLong(tables + 2048 + 8 * ((product >>> 32) & 255))
        ^ Memory.getLong(tables + 4096 + 8 * ((product >>> 40) & 255))
        ^ Memory.getLong(tables + 6144 + 8 * ((product >>> 48) & 255))
        ^ Memory.getLong(tables + 8192 + 8 * (product >>> 56));
  }

  private static final class Shared {
    static final long ADDRESS = fill(LastingMemory.allocate(BYTES), Seeds.random());
  }
}
