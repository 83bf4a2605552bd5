package io.tabhash.bench.bytes.calls;

import io.tabhash.bench.bytes.Packet;

/** How one library spells each operation, on the key with this index in a packet. */
interface BytesCalls {
  /** {@return the key's value, or 0} */
  long get(Packet keys, int index);

  /** {@return the key's value, after adding 1} */
  long increment(Packet keys, int index);

  /** {@return whether the key was present} */
  boolean remove(Packet keys, int index);

  default long offHeapBytes() {
    return 0;
  }

  default void close() {}
}
