package io.tabhash.offheap.concurrent;

import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.LinearEntries;
import io.tabhash.offheap.table.Table;
import org.jspecify.annotations.Nullable;

/** A map's hash, which it keeps for life, and the multipliers for segments that need their own. */
final class Hash {
  /** A seeded map has hash entries of its own. */
  final @Nullable Block ownEntries;

  final long entries;
  final long multiplier;

  private final Seeds seeds;

  /** It is not the hash of a linear map of the same seed, whose order would crowd the segments. */
  Hash(TableConfig config) {
    seeds = Table.seedsOf(config);
    multiplier = seeds.nextMultiplier();
    if (config.seed().isPresent()) {
      TableHash hash = TableHash.drawnFrom(seeds);
      ownEntries = LinearEntries.fill(Block.allocate(LinearEntries.BYTES), hash);
      entries = ownEntries.address();
    } else {
      ownEntries = null;
      entries = LinearEntries.shared();
    }
  }

  synchronized long nextMultiplier() {
    return seeds.nextMultiplier();
  }

  long footprint() {
    return ownEntries == null ? 0 : ownEntries.footprint();
  }
}
