package io.tabhash.offheap.memory;

import org.agrona.UnsafeApi;

/**
 * Reads and writes native memory by address, which is faster than a buffer's checked accessors.
 * With {@code -Dtabhash.checked=true}, as in the tests, a stray access throws instead of crashing.
 */
public final class Memory {
  /** Whether every access is checked against the live blocks. */
  public static final boolean CHECKED = Boolean.getBoolean("tabhash.checked");

  private Memory() {}

  public static long getLong(long address) {
    check(address, Long.BYTES);
    return UnsafeApi.getLong(address);
  }

  public static void putLong(long address, long value) {
    check(address, Long.BYTES);
    UnsafeApi.putLong(address, value);
  }

  public static int getInt(long address) {
    check(address, Integer.BYTES);
    return UnsafeApi.getInt(address);
  }

  public static void putInt(long address, int value) {
    check(address, Integer.BYTES);
    UnsafeApi.putInt(address, value);
  }

  static void check(long address, long bytes) {
    if (CHECKED) {
      Audit.access(address, bytes);
    }
  }
}
