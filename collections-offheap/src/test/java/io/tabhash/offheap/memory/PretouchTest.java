package io.tabhash.offheap.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tabhash.offheap.raw.Memory;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("once")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PretouchTest {
  private static final int BYTES = 8 << 20;

  /** A lease is asked for by a table, whose block keeps the helper's thread running. */
  private final Block table = Block.allocate(this, Memory.LINE, null);

  @AfterEach
  void freeTheTable() {
    table.free();
  }

  /** The owner counts in the very words that the helper touches, and at the helper's position. */
  @Test
  void theOwnerLosesNoWriteToTheHelper() {
    for (int round = 0; round < 20; round++) {
      Pretouch job = Pretouch.lease(PretouchTest.class, BYTES);
      job.block.zero(0, BYTES);
      Block block = job.take();
      long writes = 0;
      for (long at; (at = job.touched()) < BYTES || writes == 0; ) {
        for (long page = at % BYTES; page < Math.min(BYTES, at + (64 << 10)); page += 4096) {
          Memory.putLong(block.address() + page, Memory.getLong(block.address() + page) + 1);
          writes++;
        }
      }
      for (long page = 0; page < BYTES; page += 4096) {
        writes -= Memory.getLong(block.address() + page);
      }
      assertEquals(0, writes);
      block.free();
    }
  }

  @Test
  @Tag("slow")
  void theHelperGoesOnlyAsFarAsAskedAndThenTheLeaseRunsOut() {
    Pretouch job = Pretouch.lease(PretouchTest.class, BYTES);
    assertThat(job.renew(BYTES / 4)).isTrue();
    while (job.isOnLease()) {
      LockSupport.parkNanos(1_000_000);
    }
    assertThat(job.touched()).isEqualTo(BYTES / 4);
    assertThat(job.renew(BYTES)).isFalse();
    assertThat(job.take()).isNull();
  }
}
