package io.tabhash.sketch;

import io.tabhash.internal.MixedSieve;
import io.tabhash.internal.MixedTables;
import io.tabhash.internal.SeedStream;
import io.tabhash.internal.VectorChoice;
import io.tabhash.internal.VectorKernel;
import org.jspecify.annotations.Nullable;

/** Decides whether a batch goes through the vector sieve, which saves about 2 ns per key. */
final class SieveKernel extends VectorKernel {
  /** Compiling the sieve takes about a second, so a short job is better off without. */
  static final SieveKernel INSTANCE = new SieveKernel(1L << 26);

  private SieveKernel(long keysFirst) {
    super(keysFirst);
  }

  /** On JDK 17 each permute checks its indices, and the sieve is no faster than scalar code. */
  @Override
  protected @Nullable Trial newTrial() {
    return Runtime.version().feature() >= 25 && VectorChoice.BITS >= 512 ? new Block() : null;
  }

  private static final class Block implements Trial {
    /** A few keys pass, so that the sieve meets vectors both with and without one. */
    private static final int LIMIT = 1;

    @SuppressWarnings("UnusedVariable") // keeps the JIT from dropping the twin's work
    private long sum;

    private final MixedTables tables = new MixedTables(0);
    private final long[] keys = new SeedStream(0, 0).next(MixedSieve.BLOCK);

    @Override
    public void vector() {
      sum += MixedSieve.sift(tables, keys, 0, LIMIT);
    }

    @Override
    public void scalar() {
      for (long key : keys) {
        sum += tables.upperHalf(key);
      }
    }
  }
}
