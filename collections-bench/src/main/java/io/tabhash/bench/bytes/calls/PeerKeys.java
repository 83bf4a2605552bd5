package io.tabhash.bench.bytes.calls;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tabhash.bench.bytes.Packet;
import org.jspecify.annotations.Nullable;

/**
 * How a map on the heap gets an object for a key.
 *
 * @param <K> the class of its keys
 */
interface PeerKeys<K> {
  /** {@return an object to search with, which the next call may reuse} */
  K probe(Packet keys, int index);

  /** Hears that the map has kept the last of those. */
  default void kept() {}

  /** Keys that are strings already. */
  final class Given implements PeerKeys<String> {
    @Override
    public String probe(Packet keys, int index) {
      return keys.strings[index];
    }
  }

  /** A new string for each key, in the character set that only copies. */
  final class Decoded implements PeerKeys<String> {
    @Override
    public String probe(Packet keys, int index) {
      return new String(
          keys.buffer.byteArray(), keys.starts[index], keys.length(index), ISO_8859_1);
    }
  }

  /**
   * What a team writes for keys that it knows to be short: two longs, padded with zeros. They are
   * read without a branch or an allocation, and compared without a second object.
   */
  final class Packed implements PeerKeys<Words> {
    private Words reused = new Words();

    @Override
    public Words probe(Packet keys, int index) {
      int start = keys.starts[index];
      int length = keys.length(index);
      reused.first = keys.buffer.getLong(start, LITTLE_ENDIAN) & Words.FIRST_MASKS[length];
      reused.second = keys.buffer.getLong(start + 8, LITTLE_ENDIAN) & Words.SECOND_MASKS[length];
      return reused;
    }

    @Override
    public void kept() {
      reused = new Words();
    }
  }

  /** A packed key. */
  final class Words {
    private static final long[] FIRST_MASKS = masks(0);
    private static final long[] SECOND_MASKS = masks(Long.BYTES);

    private long first;
    private long second;

    private static long[] masks(int skipped) {
      long[] masks = new long[17];
      for (int length = skipped + 1; length < masks.length; length++) {
        masks[length] = -1L >>> (Byte.SIZE * Math.max(0, skipped + Long.BYTES - length));
      }
      return masks;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Words that && first == that.first && second == that.second;
    }

    @Override
    public int hashCode() {
      return (int) ((first * 0x9E3779B97F4A7C15L + second * 0xBF58476D1CE4E5B9L) >>> 32);
    }
  }
}
