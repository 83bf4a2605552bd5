package io.tabhash.offheap.table;

import io.tabhash.TableConfig;
import io.tabhash.offheap.memory.Block;
import io.tabhash.offheap.raw.Route;
import java.util.Collection;

/** All about a table that follows from its class and its config, so that tables can share it. */
public class Plan {
  /** The largest expected size with which a table waits for its first key to take memory. */
  private static final int UNSIZED = TableConfig.defaults().expectedSize();

  public final transient TableConfig config;
  public final transient Context context;
  public final int maxSize;

  /** Whether the table takes all its memory in advance, and so must keep it. */
  public final boolean fixed;

  public final double loadFactor;

  /** What an absent key yields, widened; 0 in a set. */
  public final transient long missing;

  /** What a region's block holds after its lines: see {@link Region#takeZeroKey}. */
  public final int tailBytes;

  /** The name of the public class, in which the table speaks. */
  protected final String owner;

  /** It has the missing value. */
  final transient Block absentLine;

  @SuppressWarnings("unused") // but by serializers
  private final Collection<Tripwire.NativeEntry> contents = Tripwire.INSTANCE;

  public Plan(
      String owner, TableConfig config, int valueBytes, long missing, double defaultLoadFactor) {
    Route.require();
    this.missing = missing;
    this.owner = owner;
    this.config = config;
    context = Context.of(config);
    maxSize = config.maxSize();
    fixed = config.expectedSize() >= maxSize;
    loadFactor = config.loadFactor().orElse(defaultLoadFactor);
    tailBytes = valueBytes == 0 ? 0 : Region.TAIL_BYTES;
    absentLine = SharedLines.holding(missing, this);
  }

  /** {@return whether tables with this config take their memory in their constructor} */
  public static boolean isSizedInAdvance(TableConfig config) {
    return config.expectedSize() > UNSIZED || config.expectedSize() >= config.maxSize();
  }

  /** {@return how many entries a new table has room for} */
  public static int firstEntries(TableConfig config) {
    return Math.min(config.expectedSize(), config.maxSize());
  }

  /** {@return the size of the block for a region} */
  public final long bytesOf(long lines) {
    return Region.bytes(lines) + tailBytes;
  }
}
