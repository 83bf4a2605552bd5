package io.tabhash.bench.experiments.schemes;

import java.math.BigInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * 5-indep-TZ-table: simple tabulation over c 8-bit characters and c - 1 derived ones.
 *
 * <p>The derived characters are the product of the key's characters with a Cauchy matrix modulo
 * 257. Every square submatrix of it is invertible, so among any four keys one has a character that
 * no other has. Beside its code, each table entry holds its character's products with a matrix row
 * in 16-bit lanes, so additions derive four characters at once, and a key costs 2c - 1 lookups. The
 * lanes are folded, not fully reduced: characters that differ modulo 257 still differ.
 */
final class ThorupZhang {
  static final int PRIME = 257;

  /** A folded lane is at most 255 + 8. */
  static final int DERIVED_VALUES = 264;

  private static final int LANES = 4;
  private static final long EACH_LANE = 0x0001_0001_0001_0001L;
  private static final int[] INVERSES = IntStream.range(1, 16).map(ThorupZhang::invert).toArray();

  private final long[] entries;
  private final long[] derivedCodes;

  /** Takes 256 codes for each of the 4 or 8 characters, and those of the derived characters. */
  ThorupZhang(long[] codes, long[] derivedCodes) {
    int characters = codes.length / 256;
    int stride = 1 + characters / LANES;
    this.derivedCodes = derivedCodes;
    entries = new long[codes.length * stride];
    for (int entry = 0; entry < codes.length; entry++) {
      entries[entry * stride] = codes[entry];
      for (int j = 0; j < characters - 1; j++) {
        long product = (entry % 256L) * INVERSES[entry / 256 + j] % PRIME;
        entries[entry * stride + 1 + j / LANES] |= product << (16 * (j % LANES));
      }
    }
  }

  static ThorupZhang draw(int characters, RandomGenerator random) {
    return new ThorupZhang(
        random.longs(characters * 256L).toArray(),
        random.longs((characters - 1L) * DERIVED_VALUES).toArray());
  }

  private static int invert(int value) {
    return BigInteger.valueOf(value).modInverse(BigInteger.valueOf(PRIME)).intValue();
  }

  /** The code of a 32-bit key, in the top half of a long; for tables of four characters. */
  long code32(long key) {
    long code = 0;
    long sums = 0;
    for (int i = 0; i < 4; i++) {
      int at = 2 * entry(key, i);
      code ^= entries[at];
      sums += entries[at + 1];
    }
    return (code ^ threeDerived(0, fold(sums))) & (-1L << 32);
  }

  /** The code of a 64-bit key; for tables of eight characters. */
  long code64(long key) {
    long code = 0;
    long firstSums = 0;
    long lastSums = 0;
    for (int i = 0; i < 8; i++) {
      int at = 3 * entry(key, i);
      code ^= entries[at];
      firstSums += entries[at + 1];
      lastSums += entries[at + 2];
    }
    long first = fold(firstSums);
    return code
        ^ threeDerived(0, first)
        ^ derived(3, first >>> 48)
        ^ threeDerived(4, fold(lastSums));
  }

  private static int entry(long key, int position) {
    return 256 * position + ((int) (key >>> (8 * position)) & 255);
  }

  /** 256 is congruent to -1, so each lane's high byte is taken from its low one; 8 is a bias. */
  private static long fold(long sums) {
    return (sums & (255 * EACH_LANE)) + 8 * EACH_LANE - (sums >>> 8 & (255 * EACH_LANE));
  }

  private long threeDerived(int table, long lanes) {
    return derived(table, lanes)
        ^ derived(table + 1, lanes >>> 16)
        ^ derived(table + 2, lanes >>> 32);
  }

  private long derived(int table, long lane) {
    return derivedCodes[table * DERIVED_VALUES + ((int) lane & 0xFFFF)];
  }
}
