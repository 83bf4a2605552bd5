package io.tabhash.offheap;

import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Keys with structure, as programs make them. */
final class KeyShapes {
  private KeyShapes() {}

  /** {@return by name, the function from an index to its key, for tables of this size} */
  static Map<String, LongUnaryOperator> of(TableType type, int size) {
    int half = 4 * type.keyBytes;
    long side = (long) Math.ceil(Math.sqrt(size));
    return Map.of(
        "dense", i -> i,
        "high half", i -> i << half,
        "stride", i -> i << (half * 5 / 8),
        "grid", i -> (i / side) << half | (i % side),
        "snowflake", i -> (1_700_000_000_000L + i / 64) << 22 | (i / 8 % 8) << 12 | (i % 8),
        "timestamps", i -> i * 1_000_000,
        "hypercube", i -> spread(i, 5));
  }

  /** {@return the index, with only so many of its bits in each byte} */
  static long spread(long index, int bits) {
    return index == 0 ? 0 : spread(index >>> bits, bits) << 8 | (index & ((1L << bits) - 1));
  }
}
