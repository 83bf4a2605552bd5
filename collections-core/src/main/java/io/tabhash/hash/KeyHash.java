package io.tabhash.hash;

import io.tabhash.internal.Unsigned;

/** A function from 64-bit keys to 64-bit codes. */
@FunctionalInterface
public interface KeyHash {
  /** {@return the key's code} */
  long hash(long key);

  /**
   * Sets {@code codes[i]} to the code of {@code keys[i]}, for every key. The two may be one array.
   *
   * @throws IllegalArgumentException if {@code codes} is shorter than {@code keys}
   */
  default void hashAll(long[] keys, long[] codes) {
    Batches.checkRoom(keys, codes);
    for (int i = 0; i < keys.length; i++) {
      codes[i] = hash(keys[i]);
    }
  }

  /**
   * Returns the key's bin, from 0 to {@code bins - 1}: the code, read as a fraction in [0, 1),
   * times {@code bins}. For a power of two these are the code's top bits.
   *
   * @throws IllegalArgumentException if {@code bins} is not positive
   */
  default int bin(long key, int bins) {
    if (bins <= 0) {
      throw new IllegalArgumentException("bins must be at least 1, but is " + bins);
    }
    return Unsigned.bin(hash(key), bins);
  }
}
