package io.tabhash.bench.experiments.schemes;

import io.tabhash.internal.TableHash;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * The codes of a {@link TableHash} by four byte lookups, in the top half of a long. The definition
 * takes eight, but the tables fold them for a single key, so timing it as it stands would mislead.
 */
final class FoldedTableHash implements LongUnaryOperator {
  private final int[] folded = new int[4 * 256];
  private final long multiplier;

  FoldedTableHash(TableHash hash) {
    this(hash, hash.multiplier());
  }

  /** A table that has reseeded keeps its tabulation, and has another multiplier. */
  FoldedTableHash(TableHash hash, long multiplier) {
    this.multiplier = multiplier;
    Arrays.setAll(
        folded,
        i -> hash.number(2 * (i / 256), i % 16) ^ hash.number(2 * (i / 256) + 1, i % 256 / 16));
  }

  @Override
  public long applyAsLong(long key) {
    int x = (int) ((key * multiplier) >>> 32);
    int low = folded[x & 255] ^ folded[256 + (x >>> 8 & 255)];
    return (long) (low ^ folded[512 + (x >>> 16 & 255)] ^ folded[768 + (x >>> 24)]) << 32;
  }
}
