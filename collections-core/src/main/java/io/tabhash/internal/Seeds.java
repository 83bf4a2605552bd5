package io.tabhash.internal;

import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The numbers from which one table draws its multipliers and hash entries. */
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

  private static final class Entropy {
    static final AtomicLong NEXT = new AtomicLong(new SecureRandom().nextLong());
  }
}
