package io.tabhash.offheap;

import io.tabhash.BytesCursor;
import io.tabhash.BytesEntry;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Every operation of a map of byte strings that must not allocate, with every form of key, and with
 * values that change their size. A run ends empty.
 */
@SuppressWarnings("UnnecessaryLambda") // made once, so that a run allocates none
final class BytesWorkload implements Runnable {
  /** Keeps the JIT from dropping the reads. */
  long sink;

  private final BytesMap map;
  private final BytesCursor cursor;
  private final CharSequence[] texts;
  private final byte[][] arrays;
  private final byte[] bytes = new byte[6000];
  private final byte[] word = new byte[Long.BYTES];
  private final UnsafeBuffer buffer = new UnsafeBuffer(ByteBuffer.allocateDirect(bytes.length));
  private final Consumer<BytesEntry> action =
      entry -> sink += entry.key(bytes, 0) + entry.value(bytes, 0);
  private final Predicate<BytesEntry> filter = entry -> entry.keyLength() % 16 == 3;

  BytesWorkload(BytesMap map, int keys) {
    this.map = map;
    cursor = map.cursor();
    texts = new CharSequence[keys];
    arrays = new byte[keys][];
    Arrays.setAll(texts, BytesWorkload::text);
    Arrays.setAll(arrays, i -> KeyForm.utf8(texts[i].toString()));
  }

  private static CharSequence text(int number) {
    String text =
        number + (number % 3 == 0 ? "\u20AC" : "x").repeat(number % 50 == 0 ? 400 : number % 40);
    return number % 4 == 0 ? CharBuffer.wrap(text) : text;
  }

  @Override
  public void run() {
    for (int i = 0; i < texts.length; i++) {
      buffer.putBytes(0, arrays[i]);
      count(texts[i], arrays[i]);
      overwrite(texts[i], arrays[i], i * 37 % bytes.length);
    }
    walk();
    for (int i = 0; i < texts.length; i++) {
      buffer.putBytes(0, arrays[i]);
      read(texts[i], arrays[i]);
      sink += map.remove(texts[i]) ? 1 : 0;
      sink += map.remove(arrays[i]) || map.remove(buffer, 0, arrays[i].length) ? 1 : 0;
    }
  }

  private void count(CharSequence text, byte[] array) {
    sink +=
        map.addAndGet(text, 1)
            + map.addAndGet(array, 1)
            + map.addAndGet(buffer, 0, array.length, 1);
    map.putLong(text, map.getLong(array, 0));
    map.putLong(array, map.getLong(buffer, 0, array.length, 0));
    map.putLong(buffer, 0, array.length, map.getLong(text, 0));
  }

  private void overwrite(CharSequence text, byte[] array, int length) {
    map.put(text, bytes);
    map.put(array, word);
    map.put(buffer, 0, array.length, word);
    map.put(text, buffer, 0, length);
    map.put(array, buffer, 0, length / 2);
    map.put(buffer, 0, array.length, buffer, 0, length / 20);
  }

  private void read(CharSequence text, byte[] array) {
    sink +=
        map.containsKey(text) && map.containsKey(array) && map.containsKey(buffer, 0, array.length)
            ? 1
            : 0;
    sink += map.get(text, buffer, 3000) + map.get(array, buffer, 3000);
    sink += map.get(buffer, 0, array.length, buffer, 3000);
  }

  private void walk() {
    map.forEach(action);
    map.sweep(1000, filter);
    map.removeIf(filter);
    for (cursor.reset(); cursor.moveNext(); ) {
      cursor.setValue(word);
      cursor.setLongValue(cursor.longValue() + 1);
      if (cursor.keyLength() % 8 == 1) {
        cursor.remove();
      }
    }
  }
}
