package io.tabhash.bench.experiments.suite;

/**
 * The size and the seed of a run.
 *
 * @param quick whether to make few runs; the key sets stay the same
 * @param keyBits the standard key set has 2^keyBits keys: a multiple of 4, from 12 to 20
 */
public record Settings(long seed, boolean quick, int keyBits) {
  private static final int PAPER_KEY_BITS = 20;

  /** Settings with the paper's 2^20 keys. */
  public Settings(long seed, boolean quick) {
    this(seed, quick, PAPER_KEY_BITS);
  }

  int keys() {
    return 1 << keyBits;
  }

  /** The paper's timings hold a million of its 2^20 keys in the table. */
  int residentKeys() {
    return 1_000_000 >> (PAPER_KEY_BITS - keyBits);
  }

  /** How many runs to make where a full run makes so many. */
  int runs(int full) {
    return quick ? Math.max(3, full / 40) : full;
  }
}
