package io.tabhash;

/**
 * The current entry of an iteration over a {@code BytesMap}. It reads the map's memory on each
 * call, and is reused for the next entry, so do not keep it. After the iteration it throws {@link
 * IllegalStateException}, or shows the entry of a later iteration.
 */
public interface BytesEntry {
  /** {@return how many bytes the key has} */
  int keyLength();

  /** {@return a copy of the key} */
  byte[] key();

  /**
   * Copies the key, and allocates nothing.
   *
   * @param target receives the bytes
   * @param offset the first index in the array
   * @return the key's length
   * @throws IndexOutOfBoundsException if the key does not fit
   */
  int key(byte[] target, int offset);

  /** {@return the key, decoded as UTF-8} Bytes that are not valid UTF-8 become U+FFFD. */
  String keyAsString();

  /** {@return how many bytes the value has} */
  int valueLength();

  /** {@return a copy of the value} */
  byte[] value();

  /**
   * Copies the value, and allocates nothing.
   *
   * @param target receives the bytes
   * @param offset the first index in the array
   * @return the value's length
   * @throws IndexOutOfBoundsException if the value does not fit
   */
  int value(byte[] target, int offset);

  /**
   * Reads the value as 8 little-endian bytes.
   *
   * @return the number
   * @throws IllegalStateException if the value has another length
   */
  long longValue();
}
