package io.tabhash.bench.bytes;

import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** Some keys as they arrive: one after another in a buffer, or as strings. */
public final class Packet {
  /** It has 16 bytes to spare at its end, so that a peer may read any key as two words. */
  public final UnsafeBuffer buffer;

  /** Where each key starts in the buffer, and then where the last one ends. */
  public final int[] starts;

  /** The same keys, with their hash codes cached; none if they arrive in the buffer. */
  public final String[] strings;

  Packet(byte[] bytes, int[] starts, List<String> strings) {
    buffer = new UnsafeBuffer(bytes);
    this.starts = starts;
    this.strings = strings.toArray(String[]::new);
  }

  /** {@return how many bytes a key has in the buffer} */
  public int length(int index) {
    return starts[index + 1] - starts[index];
  }

  /** {@return how many keys it has} */
  public int size() {
    return starts.length - 1;
  }
}
