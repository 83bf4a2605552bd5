package io.tabhash.sketch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What two sketches must share to be merged or compared. */
record Parameters(int k, long seed, HashFamily family) {
  static final int MAX_K = 1 << 20;

  Parameters {
    Objects.requireNonNull(family, "family");
    if (k < 1 || k > MAX_K) {
      throw new IllegalArgumentException("k must be from 1 to " + MAX_K + ", but is " + k);
    }
  }

  Ranker ranker() {
    return Ranker.of(family, seed);
  }

  void checkSame(Parameters other) {
    if (!equals(other)) {
      throw new IllegalArgumentException(
          "sketches must share k, seed and family, but one has "
              + this
              + " and the other "
              + other);
    }
  }

  /** Written out: JDK 17 keeps the class loader of a record whose own methods have run. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters that
        && k == that.k
        && seed == that.seed
        && family == that.family;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * k + Long.hashCode(seed)) + family.name().hashCode();
  }

  @Override
  public String toString() {
    return "k=" + k + ", seed=" + seed + ", family=" + family;
  }
}
