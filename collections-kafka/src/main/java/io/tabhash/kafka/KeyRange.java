package io.tabhash.kafka;

import java.util.Arrays;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** The keys that a scan asks for, and their order. Bytes compare as unsigned. */
final class KeyRange {
  private final byte[] from;

  /** Null if there is no upper end. */
  private final byte @Nullable [] to;

  private final boolean isPrefix;
  private final boolean descending;

  private KeyRange(byte[] from, byte @Nullable [] to, boolean isPrefix, boolean descending) {
    this.from = from;
    this.to = to;
    this.isPrefix = isPrefix;
    this.descending = descending;
  }

  /** Both ends are included, and null leaves one open. */
  static KeyRange between(@Nullable Bytes from, @Nullable Bytes to, boolean descending) {
    byte[] first = from == null ? Bytes.EMPTY : from.get();
    return new KeyRange(first, to == null ? null : to.get(), false, descending);
  }

  static KeyRange startingWith(byte[] prefix) {
    return new KeyRange(prefix, null, true, false);
  }

  boolean isEmpty() {
    return to != null && Arrays.compareUnsigned(from, to) > 0;
  }

  /** {@return a copy of its key if both ends are the same, or else null} */
  byte @Nullable [] onlyKey() {
    return Arrays.equals(from, to) ? from.clone() : null;
  }

  /** Tests the key that takes up the start of an array. */
  boolean contains(byte[] key, int length) {
    if (isPrefix) {
      return length >= from.length && Arrays.equals(key, 0, from.length, from, 0, from.length);
    }
    return Arrays.compareUnsigned(key, 0, length, from, 0, from.length) >= 0
        && (to == null || Arrays.compareUnsigned(key, 0, length, to, 0, to.length) <= 0);
  }

  boolean isDescending() {
    return descending;
  }
}
