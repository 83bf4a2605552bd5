package io.tabhash.offheap.file;

/** What a file holds. */
public enum Content {
  MAP(1),
  SET(2),
  RECORDS(3),
  DICTIONARY(4),
  BYTES(5);

  /** The number that stands for it in a header. */
  final int code;

  Content(int code) {
    this.code = code;
  }

  /** {@return its name in a message} */
  String describe(int keyBytes, int valueBytes) {
    return switch (this) {
      case MAP -> "a map from " + type(keyBytes) + " to " + type(valueBytes);
      case SET -> "a set of " + type(keyBytes);
      case RECORDS -> "a record map";
      case DICTIONARY -> "a dictionary";
      case BYTES -> "a map of byte strings";
    };
  }

  private static String type(int bytes) {
    return bytes == Long.BYTES ? "long" : "int";
  }

  boolean allows(int keyBytes, int valueBytes) {
    return switch (this) {
      case MAP -> isPrimitive(keyBytes) && isPrimitive(valueBytes);
      case SET -> isPrimitive(keyBytes) && valueBytes == 0;
      case RECORDS -> keyBytes == Long.BYTES && valueBytes > 0;
      case DICTIONARY -> keyBytes == Long.BYTES && valueBytes == Long.BYTES;
      case BYTES -> keyBytes == 0 && valueBytes == 0;
    };
  }

  private static boolean isPrimitive(int bytes) {
    return bytes == Long.BYTES || bytes == Integer.BYTES;
  }
}
