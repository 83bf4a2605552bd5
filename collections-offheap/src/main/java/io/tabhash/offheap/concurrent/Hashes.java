package io.tabhash.offheap.concurrent;

import io.tabhash.TableConfig;
import io.tabhash.internal.Seeds;
import io.tabhash.offheap.memory.Account;
import io.tabhash.offheap.table.Context;
import io.tabhash.offheap.table.Hash;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Draws a map's hash, whose codes it keeps for life, and the multipliers for segments that need
 * their own. It stands for the map where memory passes between maps.
 */
final class Hashes {
  final @Nullable Account account;

  private final long seed;
  private final boolean seeded;

  /** The numbers that follow the map's hash. */
  private @Nullable Seeds later;

  Hashes(TableConfig config) {
    account = Context.of(config).account;
    seeded = config.seed().isPresent();
    seed = config.seed().orElseGet(() -> Seeds.random().next());
  }

  /** {@return the map's hash, with the same codes each time} */
  synchronized Hash draw() {
    var seeds = new Seeds(seed);
    Hash hash = Hash.ofSegments(seeds, seeded, account);
    later = later == null ? seeds : later;
    return hash;
  }

  synchronized long nextMultiplier() {
    return Objects.requireNonNull(later).nextMultiplier();
  }
}
