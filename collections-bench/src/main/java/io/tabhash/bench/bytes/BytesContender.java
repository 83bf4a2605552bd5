package io.tabhash.bench.bytes;

/** The maps from byte strings to counters that take part. */
public enum BytesContender {
  TABHASH,
  /** Keyed by strings, which it has to make of keys in a buffer. */
  HASHMAP,
  /** Likewise. */
  FASTUTIL,
  /** Only in a jar that was built with {@code -Pchronicle}. */
  CHRONICLE,
  /** Keyed by a class of two longs, which takes keys of up to 16 bytes from a buffer. */
  HASHMAP_PACKED,
  /** Likewise. */
  FASTUTIL_PACKED;

  boolean isPacked() {
    return this == HASHMAP_PACKED || this == FASTUTIL_PACKED;
  }
}
