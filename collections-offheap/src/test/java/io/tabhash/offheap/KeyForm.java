package io.tabhash.offheap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Makes each call of a {@link BytesMap} with a key in one of its forms. */
enum KeyForm {
  ARRAY,
  STRING,
  CHARS,
  HEAP_BUFFER,
  DIRECT_BUFFER;

  private static final int MARGIN = 3;

  boolean put(BytesMap map, String key, byte[] value) {
    return switch (this) {
      case ARRAY -> map.put(utf8(key), value);
      case STRING, CHARS -> map.put(text(key), value);
      default -> map.put(buffer(utf8(key)), MARGIN, utf8(key).length, value);
    };
  }

  boolean putFromBuffer(BytesMap map, String key, byte[] value) {
    DirectBuffer from = buffer(value);
    return switch (this) {
      case ARRAY -> map.put(utf8(key), from, MARGIN, value.length);
      case STRING, CHARS -> map.put(text(key), from, MARGIN, value.length);
      default -> map.put(buffer(utf8(key)), MARGIN, utf8(key).length, from, MARGIN, value.length);
    };
  }

  byte[] get(BytesMap map, String key) {
    return switch (this) {
      case ARRAY -> map.get(utf8(key));
      case STRING, CHARS -> map.get(text(key));
      default -> map.get(buffer(utf8(key)), MARGIN, utf8(key).length);
    };
  }

  byte[] getIntoBuffer(BytesMap map, String key) {
    var target = new ExpandableArrayBuffer(4);
    int length =
        switch (this) {
          case ARRAY -> map.get(utf8(key), target, MARGIN);
          case STRING, CHARS -> map.get(text(key), target, MARGIN);
          default -> map.get(buffer(utf8(key)), MARGIN, utf8(key).length, target, MARGIN);
        };
    return length == -1 ? null : Arrays.copyOfRange(target.byteArray(), MARGIN, MARGIN + length);
  }

  boolean containsKey(BytesMap map, String key) {
    return switch (this) {
      case ARRAY -> map.containsKey(utf8(key));
      case STRING, CHARS -> map.containsKey(text(key));
      default -> map.containsKey(buffer(utf8(key)), MARGIN, utf8(key).length);
    };
  }

  boolean remove(BytesMap map, String key) {
    return switch (this) {
      case ARRAY -> map.remove(utf8(key));
      case STRING, CHARS -> map.remove(text(key));
      default -> map.remove(buffer(utf8(key)), MARGIN, utf8(key).length);
    };
  }

  long getLong(BytesMap map, String key, long fallback) {
    return switch (this) {
      case ARRAY -> map.getLong(utf8(key), fallback);
      case STRING, CHARS -> map.getLong(text(key), fallback);
      default -> map.getLong(buffer(utf8(key)), MARGIN, utf8(key).length, fallback);
    };
  }

  void putLong(BytesMap map, String key, long value) {
    switch (this) {
      case ARRAY -> map.putLong(utf8(key), value);
      case STRING, CHARS -> map.putLong(text(key), value);
      default -> map.putLong(buffer(utf8(key)), MARGIN, utf8(key).length, value);
    }
  }

  long addAndGet(BytesMap map, String key, long delta) {
    return switch (this) {
      case ARRAY -> map.addAndGet(utf8(key), delta);
      case STRING, CHARS -> map.addAndGet(text(key), delta);
      default -> map.addAndGet(buffer(utf8(key)), MARGIN, utf8(key).length, delta);
    };
  }

  static byte[] utf8(String key) {
    return key.getBytes(UTF_8);
  }

  private CharSequence text(String key) {
    return this == STRING ? key : CharBuffer.wrap(key);
  }

  /** The bytes lie between margins that differ from form to form, in a slice of a longer buffer. */
  private DirectBuffer buffer(byte[] bytes) {
    byte[] whole = new byte[bytes.length + 3 * MARGIN];
    Arrays.fill(whole, (byte) name().length());
    System.arraycopy(bytes, 0, whole, 2 * MARGIN, bytes.length);
    return this == DIRECT_BUFFER
        ? new UnsafeBuffer(
            ByteBuffer.allocateDirect(whole.length).put(whole), MARGIN, whole.length - MARGIN)
        : new UnsafeBuffer(whole, MARGIN, whole.length - MARGIN);
  }
}
