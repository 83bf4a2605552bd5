package io.tabhash.internal;

import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The numbers from which one table draws its multipliers and tabulations. */
public final class Seeds {
  private static final long PURPOSE = 0x7461626C65L; // "table"

  private final SeedStream stream;

  /** Starts the sequence that belongs to a seed, which is the same on every JVM. */
  public Seeds(long seed) {
    stream = new SeedStream(seed, PURPOSE);
  }

  /** {@return a sequence that differs from table to table and from run to run} */
  public static Seeds random() {
    return new Seeds(Entropy.NEXT.getAndIncrement());
  }

  /** {@return the next number} */
  public long next() {
    return stream.next();
  }

  /** {@return the next number, made odd} */
  public long nextMultiplier() {
    return next() | 1;
  }

  /**
   * {@return an odd multiplier under which consecutive keys lie almost evenly apart} As a fraction
   * of 2^64, its continued fraction has random terms of 1 or 2 only. A large term is what makes
   * such keys bunch at some size of table, as they do under one plain multiplier in 14.
   */
  public long nextEvenlySpacingMultiplier() {
    long numerator = 0;
    long denominator = 1;
    for (long terms = next(); denominator < 1L << 29; terms >>>= 1) {
      long inner = numerator;
      numerator = denominator;
      denominator = denominator * (1 + (terms & 1)) + inner;
    }
    long upper = (numerator << 32) / denominator;
    long lower = ((numerator << 32) % denominator << 32) / denominator;
    return upper << 32 | lower | 1;
  }

  private static final class Entropy {
    static final AtomicLong NEXT = new AtomicLong(new SecureRandom().nextLong());
  }
}
