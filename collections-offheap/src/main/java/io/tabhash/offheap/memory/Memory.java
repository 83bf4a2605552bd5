package io.tabhash.offheap.memory;

import io.tabhash.internal.Settings;
import org.agrona.UnsafeApi;

/**
 * Reads and writes native memory by address, which is faster than a buffer's checked accessors.
 * With {@code -Dtabhash.checked=true}, as in the tests, a stray access throws instead of crashing.
 *
 * <p>These methods end the deepest chains of calls, and the JIT inlines only so many levels. So
 * they skip {@link Access}, and choose the route by a constant, which the JIT folds.
 */
@SuppressWarnings("removal")
public final class Memory {
  /** Whether every access is checked against the live blocks. */
  public static final boolean CHECKED = Settings.CHECKED;

  static final Access ACCESS = Route.access();

  private static final boolean BY_AGRONA = ACCESS instanceof AgronaAccess;

  private Memory() {}

  public static long getLong(long address) {
    check(address, Long.BYTES);
    return BY_AGRONA ? UnsafeApi.getLong(address) : SunAccess.UNSAFE.getLong(address);
  }

  public static void putLong(long address, long value) {
    check(address, Long.BYTES);
    if (BY_AGRONA) {
      UnsafeApi.putLong(address, value);
    } else {
      SunAccess.UNSAFE.putLong(address, value);
    }
  }

  /** Reads a word that another thread may write with {@link #putLongRelease}. */
  public static long getLongVolatile(long address) {
    check(address, Long.BYTES);
    return BY_AGRONA
        ? UnsafeApi.getLongVolatile(null, address)
        : SunAccess.UNSAFE.getLongVolatile(null, address);
  }

  /** Writes a word in one piece, and after all that the thread has written before. */
  public static void putLongRelease(long address, long value) {
    check(address, Long.BYTES);
    if (BY_AGRONA) {
      UnsafeApi.putLongRelease(null, address, value);
    } else {
      SunAccess.UNSAFE.putOrderedLong(null, address, value);
    }
  }

  public static int getInt(long address) {
    check(address, Integer.BYTES);
    return BY_AGRONA ? UnsafeApi.getInt(address) : SunAccess.UNSAFE.getInt(address);
  }

  public static void putInt(long address, int value) {
    check(address, Integer.BYTES);
    if (BY_AGRONA) {
      UnsafeApi.putInt(address, value);
    } else {
      SunAccess.UNSAFE.putInt(address, value);
    }
  }

  static void zeroLines(long address, int lines) {
    for (long end = address + (long) lines * Block.LINE; address < end; address += Block.LINE) {
      for (int offset = 0; offset < Block.LINE; offset += Long.BYTES) {
        putLong(address + offset, 0);
      }
    }
  }

  static void check(long address, long bytes) {
    if (CHECKED) {
      Audit.access(address, bytes);
    }
  }
}
