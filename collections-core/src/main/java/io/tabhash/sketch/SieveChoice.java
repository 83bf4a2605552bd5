package io.tabhash.sketch;

import io.tabhash.internal.VectorChoice;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides whether a batch goes through the vector sieve. The sieve saves about 2 ns per key, but
 * costs a JVM up to a second before C2 has compiled it, so a short job is better off without.
 */
final class SieveChoice {
  private static final long KEYS_BEFORE_SIEVE = 1L << 26;

  /** On JDK 17 each permute checks its indices, and the sieve is no faster than scalar code. */
  private static final boolean AVAILABLE =
      VectorChoice.BITS >= 512 && Runtime.version().feature() >= 25;

  private static final AtomicLong KEYS_SEEN = new AtomicLong();

  private SieveChoice() {}

  /** Counts a batch of so many keys, and returns whether to sieve it. */
  static boolean paysFor(int keys) {
    return AVAILABLE
        && (KEYS_SEEN.get() >= KEYS_BEFORE_SIEVE || KEYS_SEEN.addAndGet(keys) >= KEYS_BEFORE_SIEVE);
  }
}
