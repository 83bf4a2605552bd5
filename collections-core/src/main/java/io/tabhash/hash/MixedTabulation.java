package io.tabhash.hash;

import io.tabhash.internal.MixedTables;

/**
 * Mixed tabulation, after Dahlgaard, Knudsen, Rotenberg and Thorup, "Hashing for Statistics over
 * K-Partitions". One {@linkplain SimpleTabulation simple tabulation} of the key gives a code and
 * four derived 8-bit characters. A second one, of the derived characters, is xored into the code.
 * The first reads the key as sixteen 4-bit characters, so that sketches can look them up inside
 * vector registers. It is the strongest of the three hashes, and the sketches' default. The tables
 * take 35 KiB.
 */
public final class MixedTabulation implements KeyHash {
  private final MixedTables tables;

  private MixedTabulation(MixedTables tables) {
    this.tables = tables;
  }

  /** {@return the function whose tables this seed fills} */
  public static MixedTabulation of(long seed) {
    return new MixedTabulation(new MixedTables(seed));
  }

  @Override
  public long hash(long key) {
    return tables.hash(key);
  }

  @Override
  public void hashAll(long[] keys, long[] codes) {
    Batches.checkRoom(keys, codes);
    for (int i = 0; i < keys.length; i++) {
      codes[i] = hash(keys[i]);
    }
  }
}
