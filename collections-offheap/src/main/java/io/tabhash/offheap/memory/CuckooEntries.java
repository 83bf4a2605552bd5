package io.tabhash.offheap.memory;

import io.tabhash.internal.Seeds;

/**
 * The random entries of the cuckoo tables' hash: simple tabulation over the top five bytes of
 * {@code key * multiplier}, as five tables of 256 longs. The halves of an entry belong to the two
 * codes, so one pass yields both.
 *
 * <p>Keys that agree in those bytes share both buckets. Four bytes would be too few: among two
 * billion keys, a dozen groups would be too large for their eight slots.
 */
public final class CuckooEntries {
  /** The size of the block that holds the entries. */
  public static final int BYTES = 5 * 256 * Long.BYTES;

  private CuckooEntries() {}

  /** {@return the address of the entries that unseeded tables share, drawn once per JVM} */
  public static long shared() {
    return Shared.ADDRESS;
  }

  /** {@return the address, after writing the entries there} */
  public static long fill(long address, Seeds seeds) {
    for (int offset = 0; offset < BYTES; offset += Long.BYTES) {
      Memory.putLong(address + offset, seeds.next());
    }
    return address;
  }

  /** {@return both codes of a key, given its product with the multiplier} */
  public static long codes(long entries, long product) {
    return Memory.getLong(entries + 8 * ((product >>> 24) & 255))
        ^ Memory.getLong(entries + 2048 + 8 * ((product >>> 32) & 255))
        ^ Memory.getLong(entries + 4096 + 8 * ((product >>> 40) & 255))
        ^ Memory.getLong(entries + 6144 + 8 * ((product >>> 48) & 255))
        ^ Memory.getLong(entries + 8192 + 8 * (product >>> 56));
  }

  private static final class Shared {
    static final long ADDRESS = fill(LastingMemory.allocate(BYTES), Seeds.random());
  }
}
