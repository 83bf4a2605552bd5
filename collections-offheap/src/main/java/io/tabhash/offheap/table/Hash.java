package io.tabhash.offheap.table;

import io.tabhash.Hashing;
import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.internal.TableHash;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.tabulation.CuckooTabulation;
import io.tabhash.offheap.tabulation.LinearTabulation;
import org.jspecify.annotations.Nullable;

/**
 * A multiplier, and the tabulation of its products. Every kind of table draws its hash here. The
 * order of the draws fixes a seeded table's order of iteration, so it must not change.
 *
 * <p>Unseeded tables share their tabulation, and differ by their multipliers alone.
 */
public final class Hash {
  public final long multiplier;
  public final long tabulation;

  private final @Nullable Block own;

  private Hash(long multiplier, long sharedTabulation) {
    this.multiplier = multiplier;
    tabulation = sharedTabulation;
    own = null;
  }

  private Hash(long multiplier, TableHash drawn, @Nullable Account account) {
    this.multiplier = multiplier;
    own = Block.allocate(this, LinearTabulation.BYTES, account);
    tabulation = LinearTabulation.fill(own.address(), drawn);
  }

  private Hash(Seeds seeds, @Nullable Account account) {
    own = Block.allocate(this, CuckooTabulation.BYTES, account);
    multiplier = seeds.nextMultiplier();
    tabulation = CuckooTabulation.fill(own.address(), seeds);
  }

  private Hash(Hash source, Block theirs, @Nullable Account account) {
    multiplier = source.multiplier;
    own = Block.allocate(this, CuckooTabulation.BYTES, account);
    own.copyNew(theirs.address(), CuckooTabulation.BYTES);
    tabulation = own.address() + (source.tabulation - theirs.address());
  }

  /** {@return the same cuckoo hash, for another table to free} */
  public Hash copyOfCuckoo(@Nullable Account account) {
    return own == null ? this : new Hash(this, own, account);
  }

  /**
   * {@return the numbers that a copy with this multiplier draws from} Its seed's own would lead
   * back to the hashes that its source has had.
   */
  public static Seeds seedsOfCopy(TableConfig config, long multiplier) {
    return config.seed().isPresent() ? new Seeds(multiplier) : Seeds.random();
  }

  /** {@return the numbers that a table draws from} */
  public static Seeds seedsOf(TableConfig config) {
    return config.seed().isPresent() ? new Seeds(config.seed().getAsLong()) : Seeds.random();
  }

  /**
   * {@return a linear table's first multiplier} The tabulation that goes with a seed is the {@link
   * io.tabhash.offheap.tabulation.SeedTabulation}, whose numbers this passes over.
   */
  public static long linearMultiplier(Seeds seeds, TableConfig config) {
    long plain =
        config.seed().isPresent()
            ? TableHash.drawnFrom(seeds).multiplier()
            : seeds.nextMultiplier();
    return config.hashing() == Hashing.ADAPTIVE ? seeds.nextEvenlySpacingMultiplier() : plain;
  }

  /**
   * {@return the hash of a concurrent map} It is not that of a linear map of the same seed, whose
   * order would crowd the segments.
   */
  public static Hash ofSegments(Seeds seeds, boolean seeded, @Nullable Account account) {
    long multiplier = seeds.nextMultiplier();
    return seeded
        ? new Hash(multiplier, TableHash.drawnFrom(seeds), account)
        : new Hash(multiplier, LinearTabulation.shared());
  }

  /** {@return a hash for lines that never get a key} */
  public static Hash ofNoKeys() {
    return new Hash(1, SharedLines.EMPTY.address());
  }

  /** {@return a cuckoo hash with the tabulation that unseeded tables start with} */
  public static Hash sharedCuckoo(Seeds seeds) {
    return new Hash(seeds.nextMultiplier(), CuckooTabulation.shared());
  }

  /**
   * {@return a cuckoo hash with a tabulation of its own} If that throws, it has drawn no number.
   */
  public static Hash freshCuckoo(Seeds seeds, @Nullable Account account) {
    return new Hash(seeds, account);
  }

  public long footprint() {
    return own == null ? 0 : own.footprint();
  }

  public void free() {
    Block.freeIfAny(own);
  }

  /** Leaves its tabulation to be freed once it is unreachable. */
  public void abandon() {
    if (own != null) {
      own.abandon(this, 0);
    }
  }
}
