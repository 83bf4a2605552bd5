package io.tabhash.offheap.file;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * How every file starts. All numbers are little-endian.
 *
 * <pre>
 * 0           8         10        11    12            16        24              32       36
 * |   magic   | version | content | key | value bytes | entries | missing value | CRC32C |
 * </pre>
 *
 * A map of byte strings has no missing value. That field holds the sum of its keys' and values'
 * lengths.
 */
public record Header(Content content, int keyBytes, int valueBytes, int entries, long missing) {
  /** The header's length, with its checksum. */
  public static final int BYTES = 36;

  /** For {@link #require}: the values may have any size. */
  public static final int ANY_SIZE = -1;

  /** The first byte is no text, so that no text file can pass for a table. */
  private static final byte[] MAGIC = {(byte) 0x89, 'T', 'A', 'B', 'H', 'A', 'S', 'H'};

  private static final int VERSION = 1;
  private static final int FIELD_BYTES = BYTES - MAGIC.length - Short.BYTES - Integer.BYTES;

  public void write(Output out) throws IOException {
    ByteBuffer bytes = out.room(BYTES).put(MAGIC).putShort((short) VERSION);
    bytes.put((byte) content.code).put((byte) keyBytes).putInt(valueBytes);
    bytes.putLong(entries).putLong(missing);
    out.writeChecksum();
  }

  /** {@return the header of a file of any content, after checking that it makes sense} */
  public static Header read(Input in) throws IOException {
    checkMagic(in);
    checkVersion(in);
    ByteBuffer fields = in.read(FIELD_BYTES);
    int code = Byte.toUnsignedInt(fields.get());
    int keyBytes = fields.get();
    int valueBytes = fields.getInt();
    long entries = fields.getLong();
    long missing = fields.getLong();
    in.checkChecksum("its header");

    Content content = contentOf(code, keyBytes, valueBytes, in);
    if (entries < 0 || entries > Integer.MAX_VALUE) {
      throw in.refuse(
          "claims " + Long.toUnsignedString(entries) + " entries, too many for a table");
    }
    var header = new Header(content, keyBytes, valueBytes, (int) entries, missing);
    String fault = content.faultOf(header);
    if (fault != null) {
      throw in.refuse("is damaged: " + fault);
    }
    return header;
  }

  private static void checkMagic(Input in) throws IOException {
    ByteBuffer start = in.readUpTo(MAGIC.length);
    if (!start.hasRemaining()) {
      throw in.refuseEnd("is empty");
    }
    if (!start.equals(ByteBuffer.wrap(MAGIC, 0, start.remaining()))) {
      throw in.refuse(
          "is not a tabhash snapshot, dictionary or mapped map: its magic number is wrong");
    }
  }

  /** Comes before the checksum, which a later version may move. */
  private static void checkVersion(Input in) throws IOException {
    int version = Short.toUnsignedInt(in.read(Short.BYTES).getShort());
    if (version != VERSION) {
      throw in.refuse(
          "has format version " + version + ", but this release reads version " + VERSION);
    }
  }

  private static Content contentOf(int code, int keyBytes, int valueBytes, Input in)
      throws IOException {
    for (Content content : Content.values()) {
      if (content.code == code && content.allows(keyBytes, valueBytes)) {
        return content;
      }
    }
    throw in.refuse(
        "holds an unknown type of table: content "
            + code
            + ", with keys of "
            + keyBytes
            + " and values of "
            + valueBytes
            + " bytes");
  }

  /** Refuses a file of another type. */
  public void require(Content wanted, int wantedKeyBytes, int wantedValueBytes, Input in)
      throws IOException {
    if (content != wanted
        || keyBytes != wantedKeyBytes
        || (valueBytes != wantedValueBytes && wantedValueBytes != ANY_SIZE)) {
      throw in.refuse(
          "has the wrong type: it holds "
              + content.describe(keyBytes, valueBytes)
              + ", not "
              + wanted.describe(wantedKeyBytes, wantedValueBytes));
    }
  }
}
