package io.tabhash.offheap.memory;

import io.tabhash.offheap.raw.JdkCleaner;
import java.lang.ref.Cleaner;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link Block} that a small one in no scope does without, since there may be
 * millions of those. The block's monitor guards it, but for the account, which its owner tends
 * until it lets go.
 */
final class Custody {
  long footprint;

  /** Set before a free waits for the monitor, which a helper would otherwise keep retaking. */
  volatile boolean doomed;

  /** Whether the owner has let go of the block, so that no dropped table is to blame for it. */
  volatile boolean givenUp;

  /** Set once the {@link JdkCleaner} answers for the memory. */
  Cleaner.@Nullable Cleanable handedOver;

  /** Frees what the block lists, just before the block itself. */
  @Nullable LongConsumer dependants;

  @Nullable Account account;

  /** What it adds to the account. */
  private long charged;

  /** What it adds to the {@link Backlog}. */
  private long abandoned;

  Custody(long footprint) {
    this.footprint = footprint;
  }

  /** Has the account count so many bytes in all for it. If that throws, nothing has changed. */
  void setCharged(long bytes) {
    if (account != null) {
      account.add(bytes - charged);
      charged = bytes;
    }
  }

  void setAbandoned(long bytes) {
    if (bytes != abandoned) {
      Reclaimer.BACKLOG.add(bytes - abandoned);
      abandoned = bytes;
    }
  }

  /** Settles all that depends on the block at this address, which is about to be freed. */
  void beforeFree(long address) {
    setAbandoned(0);
    setCharged(0);
    if (dependants != null) {
      dependants.accept(address);
    }
  }

  /** A scope stops counting it at once, as the table does. */
  void giveUp() {
    givenUp = true;
    setCharged(0);
  }
}
