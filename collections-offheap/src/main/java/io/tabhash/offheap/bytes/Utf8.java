package io.tabhash.offheap.bytes;

import java.util.Arrays;

/**
 * Encodes a key into the calling thread's buffer, so that readers can share a map. The buffer grows
 * to the longest key that the thread has needed it for. It sits in a plain array, which pins no
 * class loader.
 */
final class Utf8 {
  private static final int FIRST_BYTES = 256;
  private static final int MAX_BYTES_PER_STEP = 4;
  private static final byte[] LENT = {};
  private static final ThreadLocal<byte[][]> OWN =
      ThreadLocal.withInitial(() -> new byte[][] {LENT});

  private Utf8() {}

  /** {@return the thread's holder, whose one element is the buffer} */
  static byte[][] holder() {
    return OWN.get();
  }

  /**
   * {@return how many bytes it has left in the holder's buffer} That is taken out meanwhile, since
   * the user's {@code charAt} might look another key up.
   */
  static int encode(CharSequence text, byte[][] holder) {
    int chars = text.length();
    if (chars > Cell.MAX_KEY_BYTES) {
      throw tooLong();
    }
    byte[] buffer = holder[0];
    holder[0] = LENT;
    int length = 0;
    try {
      for (int i = 0; i < chars; i++) {
        if (buffer.length - length < MAX_BYTES_PER_STEP) {
          buffer = grown(buffer, length);
        }
        char next = text.charAt(i);
        if (next < 0x80) {
          buffer[length++] = (byte) next;
        } else if (!Character.isSurrogate(next)) {
          length = append(buffer, length, next);
        } else {
          length = append(buffer, length, pairAt(text, next, i++, chars));
        }
      }
    } finally {
      holder[0] = buffer;
    }
    if (length > Cell.MAX_KEY_BYTES) {
      throw tooLong();
    }
    return length;
  }

  private static byte[] grown(byte[] buffer, int length) {
    if (length >= Cell.MAX_KEY_BYTES) {
      throw tooLong();
    }
    int most = Cell.MAX_KEY_BYTES + MAX_BYTES_PER_STEP;
    return Arrays.copyOf(buffer, Math.max(FIRST_BYTES, Math.min(most, 2 * buffer.length)));
  }

  private static int pairAt(CharSequence text, char high, int index, int chars) {
    char low = index + 1 < chars ? text.charAt(index + 1) : 0;
    if (!Character.isSurrogatePair(high, low)) {
      throw new IllegalArgumentException(
          "the key has an unpaired surrogate at index " + index + ", so it has no UTF-8 form");
    }
    return Character.toCodePoint(high, low);
  }

  private static int append(byte[] buffer, int at, int codePoint) {
    int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    buffer[at] = (byte) ((0xFF80 >> following) | (codePoint >> (6 * following)));
    for (int i = 1; i <= following; i++) {
      buffer[at + i] = (byte) (0x80 | ((codePoint >> (6 * (following - i))) & 0x3F));
    }
    return at + following + 1;
  }

  private static IllegalArgumentException tooLong() {
    return Cell.tooLong("key", Cell.MAX_KEY_BYTES, "has more in UTF-8");
  }
}
