package io.tabhash.offheap.file;

import io.tabhash.TableConfig;
import org.jspecify.annotations.Nullable;

/** What a file holds. */
public enum Content {
  MAP(1) {
    @Override
    @Nullable String faultOf(Header header) {
      return header.valueBytes() == Long.BYTES || header.missing() == (int) header.missing()
          ? null
          : "its missing value " + header.missing() + " is no int";
    }
  },
  SET(2),
  RECORDS(3),
  DICTIONARY(4),
  BYTES(5) {
    @Override
    long lengthOfEntries(Header header) {
      return BytesSnapshot.lengthOfEntries(header);
    }

    @Override
    @Nullable String faultOf(Header header) {
      return BytesSnapshot.canHold(header.entries(), header.missing())
          ? null
          : header.entries()
              + " entries cannot have "
              + Long.toUnsignedString(header.missing())
              + " bytes";
    }
  },
  DOUBLES(6) {
    @Override
    TableConfig withMissing(TableConfig wanted, long stored) {
      return wanted.missingValue().isPresent() || wanted.missingDouble().isPresent()
          ? wanted
          : wanted.missingDouble(Double.longBitsToDouble(stored));
    }
  },
  MAPPED(7),
  MAPPED_RECORDS(8),
  MAPPED_BUFFER(9);

  /** The number that stands for it in a header. */
  final int code;

  Content(int code) {
    this.code = code;
  }

  /** {@return what a map or set of primitives writes} */
  static Content ofTable(int valueBytes, boolean floating) {
    if (floating) {
      return DOUBLES;
    }
    return valueBytes == 0 ? SET : MAP;
  }

  /** {@return the settings, with a header's missing value unless they have one of their own} */
  TableConfig withMissing(TableConfig wanted, long stored) {
    return wanted.missingValue(wanted.missingValue().orElse(stored));
  }

  /** {@return the bytes between a snapshot's header and its last checksum} */
  long lengthOfEntries(Header header) {
    return header.entries() * ((long) header.keyBytes() + header.valueBytes());
  }

  /** {@return what makes a header impossible, or null} */
  @Nullable String faultOf(Header header) {
    return null;
  }

  /** {@return its name in a message} */
  String describe(int keyBytes, int valueBytes) {
    return switch (this) {
      case MAP -> "a map from " + type(keyBytes) + " to " + type(valueBytes);
      case DOUBLES -> "a map from " + type(keyBytes) + " to double";
      case SET -> "a set of " + type(keyBytes);
      case RECORDS -> "a record map";
      case DICTIONARY -> "a dictionary";
      case BYTES -> "a map of byte strings";
      case MAPPED -> "a mapped map from long to long";
      case MAPPED_RECORDS -> "a mapped record map";
      case MAPPED_BUFFER -> "a mapped map for a buffer";
    };
  }

  private static String type(int bytes) {
    return bytes == Long.BYTES ? "long" : "int";
  }

  boolean allows(int keyBytes, int valueBytes) {
    return switch (this) {
      case MAP -> isPrimitive(keyBytes) && isPrimitive(valueBytes);
      case DOUBLES -> isPrimitive(keyBytes) && valueBytes == Double.BYTES;
      case SET -> isPrimitive(keyBytes) && valueBytes == 0;
      case RECORDS, MAPPED_RECORDS -> keyBytes == Long.BYTES && valueBytes > 0;
      case DICTIONARY, MAPPED, MAPPED_BUFFER -> keyBytes == Long.BYTES && valueBytes == Long.BYTES;
      case BYTES -> keyBytes == 0 && valueBytes == 0;
    };
  }

  private static boolean isPrimitive(int bytes) {
    return bytes == Long.BYTES || bytes == Integer.BYTES;
  }
}
