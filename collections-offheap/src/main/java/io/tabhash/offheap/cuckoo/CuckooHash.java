package io.tabhash.offheap.cuckoo;

import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.memory.CuckooEntries;
import org.jspecify.annotations.Nullable;

/**
 * One pair of cuckoo hash functions.
 *
 * @param entries the address of the {@link CuckooEntries}
 * @param own the block that holds them, unless they are the shared ones
 */
record CuckooHash(long multiplier, long entries, @Nullable Block own) {
  static CuckooHash shared(Seeds seeds) {
    return new CuckooHash(seeds.nextMultiplier(), CuckooEntries.shared(), null);
  }

  static CuckooHash fresh(Seeds seeds) {
    Block own = Block.allocate(CuckooEntries.BYTES);
    return new CuckooHash(seeds.nextMultiplier(), CuckooEntries.fill(own, seeds).address(), own);
  }

  long footprint() {
    return own == null ? 0 : own.footprint();
  }

  void free() {
    Block.freeIfAny(own);
  }

  void abandon() {
    if (own != null) {
      own.abandon();
    }
  }
}
