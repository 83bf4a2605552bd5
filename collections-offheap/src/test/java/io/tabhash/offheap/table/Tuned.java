package io.tabhash.offheap.table;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tabhash.TableConfig;
import io.tabhash.offheap.raw.Memory;

/** Configs whose tables meet their rare states often. */
public final class Tuned {
  private Tuned() {}

  /** {@return a config with which each added key advances a move by one line only} */
  public static TableConfig tinySteps(TableConfig config) {
    Tuning was = Context.of(config).tuning;
    return Context.tuned(config, new Tuning(1, 1, was.segmentLines(), was.reductionMask()));
  }

  /** {@return a config with which a concurrent map's segments split at seven keys} */
  public static TableConfig tinySegments(TableConfig config) {
    Tuning was = Context.of(config).tuning;
    return Context.tuned(
        config, new Tuning(was.zeroStep(), was.drainStep(), 2, was.reductionMask()));
  }

  /**
   * {@return a config with which a reduction keeps only so many bits, so that keys share theirs}
   */
  public static TableConfig weakened(int bits, TableConfig config) {
    assertTrue(Memory.CHECKED, "a reduction is weakened only with -Dtabhash.checked=true");
    Tuning was = Context.of(config).tuning;
    long mask = bits == 0 ? 0 : -1L << (Long.SIZE - bits);
    return Context.tuned(
        config, new Tuning(was.zeroStep(), was.drainStep(), was.segmentLines(), mask));
  }
}
