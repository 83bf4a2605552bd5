package io.tabhash.internal;

/**
 * The tables of mixed tabulation, laid out so that the upper half of a code costs 12 lookups and
 * the whole code 20. A sketch turns nearly every key away on the upper half alone.
 *
 * <pre>
 *   upper[256 i + c]   | upper half of character i's code | its four derived characters |
 *   lower[256 i + c]   | lower half of character i's code |
 *   derived[256 j + c] | code of derived character j                                    |
 * </pre>
 */
public final class MixedTables {
  private static final long PURPOSE = 3;

  private final long[] upper;
  private final int[] lower = new int[8 * 256];
  private final long[] derived;

  /** Fills the tables from a seed. */
  public MixedTables(long seed) {
    var seeds = new SeedStream(seed, PURPOSE);
    upper = seeds.next(8 * 256);
    for (int i = 0; i < lower.length; i++) {
      lower[i] = (int) upper[i];
      upper[i] = (upper[i] & (-1L << 32)) | (seeds.next() >>> 32);
    }
    derived = seeds.next(4 * 256);
  }

  /** {@return the key's code} */
  public long hash(long key) {
    long first = Lookups.eight(upper, key);
    long code = (first & (-1L << 32)) | Integer.toUnsignedLong(lowerHalf(key));
    return code ^ Lookups.four(derived, (int) first);
  }

  /** {@return the upper 32 bits of the key's code} */
  public long upperHalf(long key) {
    long first = Lookups.eight(upper, key);
    return (first ^ Lookups.four(derived, (int) first)) >>> 32;
  }

  private int lowerHalf(long key) {
    return lowerFour(0, (int) key) ^ lowerFour(1024, (int) (key >>> 32));
  }

  private int lowerFour(int base, int characters) {
    return lower[base + (characters & 255)]
        ^ lower[base + 256 + ((characters >>> 8) & 255)]
        ^ lower[base + 512 + ((characters >>> 16) & 255)]
        ^ lower[base + 768 + (characters >>> 24)];
  }
}
