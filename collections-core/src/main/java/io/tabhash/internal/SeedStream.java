package io.tabhash.internal;

/**
 * Stretches a seed into the entries of random tables, with SplitMix64. It is written out here
 * because a seed's codes and streams must never change, and the JDK does not promise that.
 */
public final class SeedStream {
  /** The odd number nearest to 2^64 divided by the golden ratio. */
  public static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private long state;

  /** Streams of one seed but different purposes are unrelated. */
  public SeedStream(long seed, long purpose) {
    state = start(seed, purpose);
  }

  /** {@return the n-th number of a stream, counted from 1, without making the stream} */
  public static long numberAt(long seed, long purpose, long n) {
    return mix(start(seed, purpose) + n * GOLDEN_GAMMA);
  }

  /** {@return the next number} */
  public long next() {
    state += GOLDEN_GAMMA;
    return mix(state);
  }

  /** {@return the next {@code count} numbers} */
  public long[] next(int count) {
    long[] numbers = new long[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = next();
    }
    return numbers;
  }

  private static long start(long seed, long purpose) {
    return mix(mix(seed) + purpose);
  }

  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
