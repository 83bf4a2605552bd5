package io.tabhash;

/** A reusable walk over a {@code BytesMap}, by the rules of {@link LongCursor}. */
public interface BytesCursor extends BytesEntry {
  /** {@return whether there was another entry to move to} */
  boolean moveNext();

  /**
   * Replaces the current value.
   *
   * @param value the new value, of any length up to 64 MiB
   * @throws TableFullException if the map would pass its {@code maxBytes}
   */
  void setValue(byte[] value);

  /**
   * Replaces a current value of 8 bytes.
   *
   * @param value the new value, which is stored little-endian
   * @throws IllegalStateException if the value has another length
   */
  void setLongValue(long value);

  /** Removes the current entry. The walk still visits every other entry exactly once. */
  void remove();

  /** Goes back to before the first entry, and accepts any changes made to the table so far. */
  void reset();
}
