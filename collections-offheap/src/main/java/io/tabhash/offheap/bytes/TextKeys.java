package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.memory.Spans.ARRAY_START;

import io.tabhash.offheap.memory.AsciiStrings;
import org.jspecify.annotations.Nullable;

/** The engine's calls on a key that is text: on a string's own bytes if it can, else in UTF-8. */
public final class TextKeys {
  /** One of those calls. */
  private interface Call {
    long run(BytesTable table, byte[] key, int length, int valueLength);
  }

  private TextKeys() {}

  public static long find(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    return ascii != null
        ? table.find(ascii, ARRAY_START, ascii.length)
        : encoded(table, key, 0, (t, utf8, length, unused) -> t.find(utf8, ARRAY_START, length));
  }

  public static long findCounter(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    return ascii != null
        ? table.findCounter(ascii, ARRAY_START, ascii.length)
        : encoded(
            table, key, 0, (t, utf8, length, unused) -> t.findCounter(utf8, ARRAY_START, length));
  }

  public static long claim(BytesTable table, CharSequence key, int valueLength) {
    byte[] ascii = ascii(key);
    return ascii != null
        ? table.claim(ascii, ARRAY_START, ascii.length, valueLength)
        : encoded(
            table,
            key,
            valueLength,
            (t, utf8, length, bytes) -> t.claim(utf8, ARRAY_START, length, bytes));
  }

  public static long claimCounter(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    return ascii != null
        ? table.claimCounter(ascii, ARRAY_START, ascii.length)
        : encoded(
            table, key, 0, (t, utf8, length, unused) -> t.claimCounter(utf8, ARRAY_START, length));
  }

  public static boolean remove(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    return ascii != null
        ? table.remove(ascii, ARRAY_START, ascii.length)
        : encoded(
                table,
                key,
                0,
                (t, utf8, length, unused) -> t.remove(utf8, ARRAY_START, length) ? 1 : 0)
            != 0;
  }

  private static byte @Nullable [] ascii(CharSequence key) {
    return key instanceof String string && string.length() <= Cell.MAX_KEY_BYTES
        ? AsciiStrings.bytesOf(string)
        : null;
  }

  private static long encoded(BytesTable table, CharSequence key, int valueLength, Call call) {
    table.index.checkOpen();
    byte[][] holder = Utf8.holder();
    int length = Utf8.encode(key, holder);
    return call.run(table, holder[0], length, valueLength);
  }
}
