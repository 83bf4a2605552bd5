package io.tabhash.hash;

import io.tabhash.internal.Lookups;
import io.tabhash.internal.SeedStream;

/**
 * Twisted tabulation, after Pătraşcu and Thorup, "Twisted Tabulation Hashing". The key's upper
 * seven characters are tabulated to one character, the twister, which is xored into the lowest. The
 * code is the {@linkplain SimpleTabulation simple tabulation} of that twisted key. Its minwise bias
 * does not depend on the size of the set, and is small in our measurements. The tables take 18 KiB.
 */
public final class TwistedTabulation implements KeyHash {
  private static final long PURPOSE = 2;

  private final long[] tables;

  /** The lowest character's table stays zero. */
  private final byte[] twisters = new byte[8 * 256];

  private TwistedTabulation(SeedStream seeds) {
    tables = seeds.next(8 * 256);
    for (int i = 256; i < twisters.length; i++) {
      twisters[i] = (byte) (seeds.next() >>> 56);
    }
  }

  /** {@return the function whose tables this seed fills} */
  public static TwistedTabulation of(long seed) {
    return new TwistedTabulation(new SeedStream(seed, PURPOSE));
  }

  @Override
  public long hash(long key) {
    return Lookups.eight(tables, key ^ (Lookups.eight(twisters, key) & 255));
  }

  @Override
  public void hashAll(long[] keys, long[] codes) {
    Batches.checkRoom(keys, codes);
    for (int i = 0; i < keys.length; i++) {
      codes[i] = hash(keys[i]);
    }
  }
}
