package io.tabhash.bench.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Repairs the checksums of a mutated input, which would otherwise hide all that they guard. */
final class Checksums {
  private Checksums() {}

  /** Writes a checksum at each offset that exists, and at the end. */
  static byte[] repair(byte[] bytes, int... offsets) {
    ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    var checksum = new CRC32C();
    int from = 0;
    for (int i = 0; i <= offsets.length; i++) {
      int at = i < offsets.length ? offsets[i] : bytes.length - Integer.BYTES;
      if (at >= from && at + Integer.BYTES <= bytes.length) {
        checksum.update(bytes, from, at - from);
        view.putInt(at, (int) checksum.getValue());
        from = at + Integer.BYTES;
      }
    }
    return bytes;
  }
}
