package io.tabhash.offheap.bytes;

import static io.tabhash.offheap.raw.ByteRuns.ARRAY_START;

import io.tabhash.offheap.raw.AsciiStrings;
import org.jspecify.annotations.Nullable;

/** The engine's calls on a key that is text: on a string's own bytes if it can, else in UTF-8. */
public final class TextKeys {

  private TextKeys() {}

  public static long find(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    if (ascii != null) {
      return table.find(ascii, ARRAY_START, ascii.length);
    }
    byte[][] holder = Utf8.holder();
    int length = encode(table, key, holder);
    return table.find(holder[0], ARRAY_START, length);
  }

  public static long findCounter(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    if (ascii != null) {
      return table.findCounter(ascii, ARRAY_START, ascii.length);
    }
    byte[][] holder = Utf8.holder();
    int length = encode(table, key, holder);
    return table.findCounter(holder[0], ARRAY_START, length);
  }

  public static boolean put(
      BytesTable table, CharSequence key, byte @Nullable [] value, long valueAt, int valueLength) {
    byte[] ascii = ascii(key);
    if (ascii != null) {
      return table.put(ascii, ARRAY_START, ascii.length, value, valueAt, valueLength);
    }
    byte[][] holder = Utf8.holder();
    int length = encode(table, key, holder);
    return table.put(holder[0], ARRAY_START, length, value, valueAt, valueLength);
  }

  public static long count(BytesTable table, CharSequence key, long number, long keptBits) {
    byte[] ascii = ascii(key);
    if (ascii != null) {
      return table.count(ascii, ARRAY_START, ascii.length, number, keptBits);
    }
    byte[][] holder = Utf8.holder();
    int length = encode(table, key, holder);
    return table.count(holder[0], ARRAY_START, length, number, keptBits);
  }

  public static boolean remove(BytesTable table, CharSequence key) {
    byte[] ascii = ascii(key);
    if (ascii != null) {
      return table.remove(ascii, ARRAY_START, ascii.length);
    }
    byte[][] holder = Utf8.holder();
    int length = encode(table, key, holder);
    return table.remove(holder[0], ARRAY_START, length);
  }

  /** {@return the array of a string that holds only ASCII, and null for anything else} */
  static byte @Nullable [] ascii(@Nullable Object key) {
    return key instanceof String string && string.length() <= Cell.MAX_KEY_BYTES
        ? AsciiStrings.bytesOf(string)
        : null;
  }

  private static int encode(BytesTable table, CharSequence key, byte[][] holder) {
    table.index.checkOpen();
    return Utf8.encode(key, holder);
  }
}
