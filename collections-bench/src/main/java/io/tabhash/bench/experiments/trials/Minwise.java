package io.tabhash.bench.experiments.trials;

/**
 * Minwise bias, for a query key with a character that no key of the set has. Under any of the
 * tabulation schemes its code is uniform and independent of theirs, so the chance that it is the
 * smallest is the set's smallest code, read as a fraction. Averaging that fraction needs n times
 * fewer seeds than counting the query's wins.
 */
public final class Minwise {
  private Minwise() {}

  /** {@return the query's chance to come first, relative to the fair 1 / (n + 1), less one} */
  public static double bias(long[] codes) {
    long smallest = Long.MAX_VALUE;
    for (long code : codes) {
      smallest = Math.min(smallest, code >>> 1);
    }
    return (double) smallest * 0x1p-63 * (codes.length + 1) - 1;
  }
}
