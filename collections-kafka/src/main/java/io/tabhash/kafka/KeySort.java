package io.tabhash.kafka;

import java.util.Arrays;
import java.util.List;

/**
 * Sorts keys in unsigned byte order. Comparing two of millions waits for memory twice, so it first
 * sorts plain numbers: each key's <i>head</i>, the first bits past what all keys share, above its
 * index. Only keys with equal heads are then compared.
 */
final class KeySort {
  private KeySort() {}

  static List<byte[]> ascending(List<byte[]> keys) {
    int shared = sharedLength(keys);
    long indexMask = (1L << (Integer.SIZE - Integer.numberOfLeadingZeros(keys.size()))) - 1;
    var heads = new long[keys.size()];
    Arrays.setAll(heads, index -> (head(keys.get(index), shared) & ~indexMask) | index);
    Arrays.sort(heads);
    var sorted = new byte[heads.length][];
    Arrays.setAll(sorted, rank -> keys.get((int) (heads[rank] & indexMask)));
    for (int from = 0, to = 1; from < heads.length; to++) {
      if (to == heads.length || (heads[to] | indexMask) != (heads[from] | indexMask)) {
        Arrays.sort(sorted, from, to, Arrays::compareUnsigned);
        from = to;
      }
    }
    return Arrays.asList(sorted);
  }

  private static int sharedLength(List<byte[]> keys) {
    int shared = keys.isEmpty() ? 0 : keys.get(0).length;
    for (int i = 1; i < keys.size() && shared > 0; i++) {
      byte[] key = keys.get(i);
      int differs = Arrays.mismatch(keys.get(0), 0, shared, key, 0, Math.min(shared, key.length));
      shared = differs < 0 ? shared : differs;
    }
    return shared;
  }

  /** {@return eight bytes, padded with zeros, as a signed number of the same order} */
  private static long head(byte[] key, int start) {
    long head = 0;
    for (int i = start; i < start + Long.BYTES; i++) {
      head = (head << Byte.SIZE) | (i < key.length ? Byte.toUnsignedInt(key[i]) : 0);
    }
    return head ^ Long.MIN_VALUE;
  }
}
