package io.tabhash.internal;

/**
 * The tables of mixed tabulation with sixteen 4-bit input characters and four 8-bit derived ones. A
 * table of 16 entries fits a vector register, which {@link MixedSieve} needs. For scalar code, each
 * pair of input tables is folded into one for a whole byte, laid out so that the upper half of a
 * code costs 12 lookups and the whole code 20. A sketch turns nearly every key away on the upper
 * half alone.
 *
 * <pre>
 *   upper[256 i + b]   | upper half of the code of byte i | its derived characters |
 *   lower[256 i + b]   | lower half of the code of byte i |
 *   derived[256 j + c] | code of derived character j                               |
 * </pre>
 */
public final class MixedTables {
  private static final long PURPOSE = 3;
  private static final long UPPER_HALF = -1L << 32;

  private final long[] upper = new long[8 * 256];
  private final int[] lower = new int[8 * 256];
  private final long[] derived;

  /** At 16 i + c: the upper half of the code of input character i. */
  final int[] inputCodes = new int[16 * 16];

  /** At 16 i + c: the derived characters of input character i. */
  final int[] inputDerivations = new int[16 * 16];

  /** The top byte of each entry of {@code derived}, four to an int, the first one highest. */
  final int[] derivedTops = new int[256];

  /** Fills the tables from a seed. */
  public MixedTables(long seed) {
    var seeds = new SeedStream(seed, PURPOSE);
    long[] codes = seeds.next(inputCodes.length);
    for (int i = 0; i < codes.length; i++) {
      inputCodes[i] = (int) (codes[i] >>> 32);
      inputDerivations[i] = (int) (seeds.next() >>> 32);
    }
    derived = seeds.next(4 * 256);
    for (int i = 0; i < derived.length; i++) {
      derivedTops[i / 4] = (derivedTops[i / 4] << 8) | (int) (derived[i] >>> 56);
    }
    foldIntoBytes(codes);
  }

  /** {@return the key's code} */
  public long hash(long key) {
    long first = Lookups.eight(upper, key);
    long code = (first & UPPER_HALF) | Integer.toUnsignedLong(Lookups.eight(lower, key));
    return code ^ Lookups.four(derived, (int) first);
  }

  /** {@return the upper 32 bits of the key's code} */
  public long upperHalf(long key) {
    long first = Lookups.eight(upper, key);
    return (first ^ Lookups.four(derived, (int) first)) >>> 32;
  }

  private void foldIntoBytes(long[] codes) {
    for (int i = 0; i < upper.length; i++) {
      int low = 32 * (i >>> 8) + (i & 15);
      int high = 32 * (i >>> 8) + 16 + ((i >>> 4) & 15);
      long code = codes[low] ^ codes[high];
      int characters = inputDerivations[low] ^ inputDerivations[high];
      upper[i] = (code & UPPER_HALF) | Integer.toUnsignedLong(characters);
      lower[i] = (int) code;
    }
  }
}
