package io.tabhash.sketch;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tabhash.internal.SerialLimits;
import java.io.InvalidClassException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The sketches as bytes, little-endian. What the words mean is up to each sketch.
 *
 * <pre>
 *  0         4         6        8     12    16      24          24 + 8n
 *  +---------+---------+--------+-----+-----+-------+-----------+--------------------------+
 *  | magic   | version | family |  k  |  n  | seed  | n words   | CRC32C of all that comes |
 *  |         |         |        |     |     |       |           | before it                |
 *  +---------+---------+--------+-----+-----+-------+-----------+--------------------------+
 * </pre>
 */
enum SketchFormat {
  BOTTOM_K("TBSK", "BottomKSketch", 1),
  MIN_HASH("TBSM", "MinHashSketch", 0);

  private static final short VERSION = 1;
  private static final int VERSION_OFFSET = 4;
  private static final int FAMILY_OFFSET = 6;
  private static final int K_OFFSET = 8;
  private static final int COUNT_OFFSET = 12;
  private static final int SEED_OFFSET = 16;
  private static final int WORDS_OFFSET = 24;
  private static final int OVERHEAD = WORDS_OFFSET + Integer.BYTES;

  /** A family's number in the header is its index here. */
  private static final List<HashFamily> FAMILIES =
      List.of(HashFamily.SIMPLE, HashFamily.TWISTED, HashFamily.MIXED);

  private final String magic;
  private final String sketch;
  private final int wordsBeyondK;

  SketchFormat(String magic, String sketch, int wordsBeyondK) {
    this.magic = magic;
    this.sketch = sketch;
    this.wordsBeyondK = wordsBeyondK;
  }

  byte[] write(Parameters parameters, long[] words) {
    byte[] bytes = new byte[OVERHEAD + words.length * Long.BYTES];
    ByteBuffer out = view(bytes).put(magic.getBytes(US_ASCII)).putShort(VERSION);
    out.putShort((short) FAMILIES.indexOf(parameters.family())).putInt(parameters.k());
    out.putInt(words.length).putLong(parameters.seed()).asLongBuffer().put(words);
    out.putInt(bytes.length - Integer.BYTES, checksum(bytes));
    return bytes;
  }

  /** Checks everything but the words' meaning, and allocates nothing that the header claims. */
  Parameters readHeader(byte[] bytes) {
    checkFrame(bytes);
    ByteBuffer in = view(bytes);
    int family = in.getChar(FAMILY_OFFSET);
    int k = in.getInt(K_OFFSET);
    int count = in.getInt(COUNT_OFFSET);
    if (family >= FAMILIES.size()) {
      throw refusal("hash family " + family + " is unknown");
    }
    if (k < 1 || k > Parameters.MAX_K) {
      throw refusal("k must be from 1 to " + Parameters.MAX_K + ", but is " + k);
    }
    if (count > k + wordsBeyondK) {
      throw refusal(count + " entries are too many for k = " + k);
    }
    return new Parameters(k, in.getLong(SEED_OFFSET), FAMILIES.get(family));
  }

  /** Returns the words of bytes that have passed {@link #readHeader}. */
  static long[] readWords(byte[] bytes) {
    long[] words = new long[(bytes.length - OVERHEAD) / Long.BYTES];
    view(bytes).position(WORDS_OFFSET).asLongBuffer().get(words);
    return words;
  }

  /** A sketch takes its full size at once, however few words it has. Its filter may object. */
  static void admit(ObjectInputStream in, byte @Nullable [] bytes) throws InvalidClassException {
    if (bytes != null && bytes.length >= OVERHEAD) {
      int k = Math.max(0, view(bytes).getInt(K_OFFSET));
      new SerialLimits(in).admitArray(long[].class, k, "a sketch with k = ");
    }
  }

  /** Reads the bytes of a serialized sketch, and refuses them as serialization does. */
  static Object resolve(byte @Nullable [] bytes, Function<byte[], Object> fromBytes)
      throws InvalidObjectException {
    try {
      return fromBytes.apply(bytes == null ? new byte[0] : bytes);
    } catch (IllegalArgumentException e) {
      throw new InvalidObjectException(e.getMessage());
    }
  }

  IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException("cannot read a " + sketch + ": " + cause);
  }

  private void checkFrame(byte[] bytes) {
    if (bytes.length < OVERHEAD) {
      throw refusal("cut short at " + bytes.length + " bytes; the least is " + OVERHEAD);
    }
    checkMagic(new String(bytes, 0, magic.length(), US_ASCII));
    ByteBuffer in = view(bytes);
    int version = in.getChar(VERSION_OFFSET);
    if (version != VERSION) {
      throw refusal("the format has version " + version + ", and this release reads " + VERSION);
    }
    long length = OVERHEAD + Integer.toUnsignedLong(in.getInt(COUNT_OFFSET)) * Long.BYTES;
    if (bytes.length != length) {
      throw refusal("the header claims " + length + " bytes, but there are " + bytes.length);
    }
    if (in.getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
      throw refusal("the checksum does not match, so the bytes are damaged");
    }
  }

  private void checkMagic(String found) {
    if (!found.equals(magic)) {
      throw refusal(
          Arrays.stream(values())
              .filter(other -> other.magic.equals(found))
              .map(other -> "the bytes hold a " + other.sketch)
              .findAny()
              .orElse("the bytes do not begin with " + magic));
    }
  }

  private static int checksum(byte[] bytes) {
    var crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
