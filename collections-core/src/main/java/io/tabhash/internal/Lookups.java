package io.tabhash.internal;

/**
 * Simple tabulation over tables of 256 entries that lie end to end in one array. The least
 * significant character indexes the first table.
 */
public final class Lookups {
  private Lookups() {}

  /** {@return the xor of one entry from each of the first eight tables} */
  public static long eight(long[] tables, long characters) {
    return four(tables, 0, (int) characters) ^ four(tables, 1024, (int) (characters >>> 32));
  }

  /** {@return the xor of one entry from each of the first four tables} */
  public static long four(long[] tables, int characters) {
    return four(tables, 0, characters);
  }

  private static long four(long[] tables, int base, int characters) {
    return tables[base + (characters & 255)]
        ^ tables[base + 256 + ((characters >>> 8) & 255)]
        ^ tables[base + 512 + ((characters >>> 16) & 255)]
        ^ tables[base + 768 + (characters >>> 24)];
  }
}
