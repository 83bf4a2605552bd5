package io.tabhash.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** The keys for one call of a {@link Subject}: short, so that its loop is compiled as a method. */
public final class Block {
  /** The most keys in a block, and so the longest batch. */
  public static final int LENGTH = 1024;

  private static final int MAX_VERSIONS = 256;
  private static final long OFFSET = 0x9E3779B97F4A7C15L;
  private static final long[] NONE = {};

  private final long[] keys;
  private final long[] replacements;
  private final int[] intKeys;

  Block(long[] keys, long[] replacements, TableType type) {
    this.keys = keys;
    this.replacements = replacements;
    this.intKeys = new int[type == TableType.INT_INT ? keys.length : 0];
    for (int i = 0; i < intKeys.length; i++) {
      intKeys[i] = (int) keys[i];
    }
  }

  /** {@return the next {@code count} keys of a source, in blocks} */
  public static List<Block> of(LongSupplier source, int count, TableType type) {
    var blocks = new ArrayList<Block>();
    for (int left = count; left > 0; left -= LENGTH) {
      blocks.add(new Block(take(source, Math.min(left, LENGTH)), NONE, type));
    }
    return blocks;
  }

  static Block of(long[] keys) {
    return new Block(keys, NONE, TableType.LONG_LONG);
  }

  /**
   * {@return about so many versions of a short run, given the offset that moves each one's keys}
   */
  public static List<List<Block>> versions(int wanted, LongFunction<List<Block>> withOffset) {
    return LongStream.range(0, Math.max(1, Math.min(MAX_VERSIONS, wanted)))
        .mapToObj(version -> withOffset.apply(version * OFFSET))
        .toList();
  }

  static long[] take(LongSupplier source, int count) {
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      keys[i] = source.getAsLong();
    }
    return keys;
  }

  /** {@return the keys, not copied} */
  public long[] keys() {
    return keys;
  }

  /** {@return for churn, the key to put after each removal} */
  public long[] replacements() {
    return replacements;
  }

  /** {@return for an int table's batches, the same keys as ints} */
  public int[] intKeys() {
    return intKeys;
  }
}
