package io.tabhash.offheap.serial;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The CRC32C of a map's size and then its keys, each as eight big-endian bytes. */
final class KeyChecksum {
  private final CRC32C crc = new CRC32C();
  private final ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES);

  /** Without the size, a map whose size has turned to 0 could find its checksum 0 in a key. */
  KeyChecksum(int size) {
    add(size);
  }

  void add(long key) {
    crc.update(bytes.clear().putLong(0, key));
  }

  int value() {
    return (int) crc.getValue();
  }
}
