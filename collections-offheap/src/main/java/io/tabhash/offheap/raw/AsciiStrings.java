package io.tabhash.offheap.raw;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lends the array inside a string that is all ASCII, and so is its own UTF-8. That spares a key a
 * loop over its characters, whose end the processor cannot predict. It relies on a private field,
 * so it is tried out first, and a JDK that keeps strings in another way lends nothing. Nor does the
 * foreign route.
 */
public final class AsciiStrings {
  private static final long UNKNOWN = -1;
  private static final long VALUE = offsetOfValue();
  private static final long HIGH_BITS = 0x8080_8080_8080_8080L;

  private AsciiStrings() {}

  /** {@return the string's bytes, which nobody may change, or null} */
  public static byte @Nullable [] bytesOf(String text) {
    if (Memory.UNSAFE == null || VALUE == UNKNOWN) {
      return null;
    }
    byte[] bytes = (byte[]) Memory.UNSAFE.getReference(text, VALUE);
    return bytes.length == text.length() && isAscii(bytes) ? bytes : null;
  }

  private static boolean isAscii(byte[] bytes) {
    long union =
        bytes.length < Long.BYTES
            ? ByteRuns.tiny(bytes, ByteRuns.ARRAY_START, bytes.length)
            : union(bytes);
    return (union & HIGH_BITS) == 0;
  }

  /** {@return the bits that any word has} Up to 48 bytes it enters no loop. */
  private static long union(byte[] bytes) {
    int length = bytes.length;
    if (length <= ByteRuns.MAX_SHORT) {
      return word(bytes, 0) | word(bytes, length - 8L);
    }
    long union = pair(bytes, 0) | pair(bytes, length - 16L);
    if (length > ByteRuns.MAX_MEDIUM) {
      union |= pair(bytes, length - 32L);
      for (long offset = 16; offset < length - 32L; offset += 16) {
        union |= pair(bytes, offset);
      }
    }
    return union;
  }

  private static long pair(byte[] bytes, long offset) {
    return word(bytes, offset) | word(bytes, offset + 8);
  }

  private static long word(byte[] bytes, long offset) {
    return ByteRuns.getLong(bytes, ByteRuns.ARRAY_START + offset);
  }

  private static long offsetOfValue() {
    if (Memory.UNSAFE == null) {
      return UNKNOWN;
    }
    try {
      var field = Route.field(String.class, "value");
      long offset = Memory.UNSAFE.offsetOf(field);
      String sample = "tabhash";
      boolean works =
          field.getType() == byte[].class
              && Arrays.equals(
                  (byte[]) Memory.UNSAFE.getReference(sample, offset), sample.getBytes(US_ASCII));
      return works ? offset : UNKNOWN;
    } catch (RuntimeException | LinkageError e) {
      return UNKNOWN;
    }
  }
}
