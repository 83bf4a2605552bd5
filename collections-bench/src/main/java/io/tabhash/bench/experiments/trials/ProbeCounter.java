package io.tabhash.bench.experiments.trials;

import io.tabhash.bench.experiments.schemes.CodeSource;
import io.tabhash.bench.experiments.schemes.Keys;
import io.tabhash.bench.experiments.schemes.Scheme;

/**
 * Counts probes per update. Keys with one home are alike to a count, so the table stores homes in
 * place of keys, and each key is hashed once. Nor does the order of the keys change a count, so
 * they are grouped by region of the table, which keeps the work in cache.
 */
public final class ProbeCounter {
  private static final int REGION_BITS = 12;

  private final CodeSource source;
  private final Keys keys;
  private final int slotBits;
  private final long[] homes;
  private final long[] grouped;
  private final Updates table;

  /** Prepares a table of 2^slotBits slots, more than there are keys. */
  public ProbeCounter(CodeSource source, Keys keys, int slotBits) {
    this.source = source;
    this.keys = keys;
    this.slotBits = slotBits;
    homes = new long[keys.size()];
    grouped = new long[keys.size()];
    table = new ProbingTable(new long[1 << slotBits], home -> home, 0);
  }

  /** {@return the mean over one lap of cycles, in which each key is deleted and inserted once} */
  public double probesPerUpdate(long seed) {
    source.fill(keys, seed, homes);
    int shift = source instanceof Scheme scheme ? scheme.shift(slotBits) : 64 - slotBits;
    for (int i = 0; i < homes.length; i++) {
      homes[i] = (homes[i] >>> shift) & ((1L << slotBits) - 1);
    }
    groupByRegion();
    table.load(grouped, homes.length - 1);
    return (double) table.cycle(homes.length) / (2.0 * homes.length);
  }

  private void groupByRegion() {
    int[] ends = new int[(1 << slotBits >>> REGION_BITS) + 1];
    for (long home : homes) {
      ends[(int) (home >>> REGION_BITS)]++;
    }
    for (int region = 1; region < ends.length; region++) {
      ends[region] += ends[region - 1];
    }
    for (long home : homes) {
      grouped[--ends[(int) (home >>> REGION_BITS)]] = home;
    }
  }
}
