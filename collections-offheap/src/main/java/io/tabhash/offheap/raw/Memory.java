package io.tabhash.offheap.raw;

import io.tabhash.internal.Settings;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes native memory by address, which is faster than a buffer's checked accessors.
 * With {@code -Dtabhash.checked=true}, as in the tests, a stray access throws instead of crashing.
 *
 * <p>These methods end the deepest chains of calls, and the JIT inlines only so many levels. So the
 * commonest skip {@link AgronaAccess}, the one route that would add two.
 */
public final class Memory {
  /** Whether every access is checked against the live blocks. */
  public static final boolean CHECKED = Settings.CHECKED;

  /** The bytes in a cache line. */
  public static final int LINE = 64;

  /** The most bytes for one native fill or copy, since a thread inside holds up every safepoint. */
  static final int FILL_BYTES = 1 << 18;

  /** A loop zeroes this much in the time that a native call takes. */
  private static final int LOOPED_BYTES = 1024;

  public static final Access ACCESS = Route.access();

  /** The same, or null on the foreign route, which cannot reach into the JDK's objects. */
  static final @Nullable UnsafeAccess UNSAFE =
      ACCESS instanceof UnsafeAccess unsafe ? unsafe : null;

  private static final boolean BY_AGRONA = ACCESS instanceof AgronaAccess;

  /** Whether the route is that of {@code java.lang.foreign}. */
  public static final boolean BY_FOREIGN = UNSAFE == null;

  private Memory() {}

  /**
   * {@return the same address} On the foreign route a mask shows the JIT its range, so that
   * accesses at small offsets from it need no check of their bounds.
   */
  public static long bounded(long address) {
    return BY_FOREIGN ? address & (Long.MAX_VALUE >>> 1) : address;
  }

  public static long getLong(long address) {
    check(address, Long.BYTES);
    return BY_AGRONA ? UnsafeApi.getLong(address) : ACCESS.getLong(address);
  }

  public static void putLong(long address, long value) {
    checkStore(address, Long.BYTES);
    if (BY_AGRONA) {
      UnsafeApi.putLong(address, value);
    } else {
      ACCESS.putLong(address, value);
    }
  }

  /** Reads a word that another thread may write with {@link #putLongRelease}. */
  public static long getLongVolatile(long address) {
    check(address, Long.BYTES);
    return ACCESS.getLongVolatile(address);
  }

  /** Writes a word in one piece, and after all that the thread has written before. */
  public static void putLongRelease(long address, long value) {
    checkStore(address, Long.BYTES);
    ACCESS.putLongRelease(address, value);
  }

  public static int getInt(long address) {
    check(address, Integer.BYTES);
    return BY_AGRONA ? UnsafeApi.getInt(address) : ACCESS.getInt(address);
  }

  public static void putInt(long address, int value) {
    checkStore(address, Integer.BYTES);
    if (BY_AGRONA) {
      UnsafeApi.putInt(address, value);
    } else {
      ACCESS.putInt(address, value);
    }
  }

  public static short getShort(long address) {
    check(address, Short.BYTES);
    return ACCESS.getShort(address);
  }

  public static void putShort(long address, short value) {
    checkStore(address, Short.BYTES);
    ACCESS.putShort(address, value);
  }

  public static byte getByte(long address) {
    check(address, Byte.BYTES);
    return ACCESS.getByte(null, address);
  }

  public static void putByte(long address, byte value) {
    checkStore(address, Byte.BYTES);
    ACCESS.putByte(address, value);
  }

  public static void zero(long address, long bytes) {
    if (bytes <= LOOPED_BYTES && bytes % LINE == 0) {
      zeroLines(address, (int) bytes / LINE);
      return;
    }
    for (long done = 0; done < bytes; done += FILL_BYTES) {
      int length = (int) Math.min(FILL_BYTES, bytes - done);
      checkStore(address + done, length);
      ACCESS.zero(address + done, length);
    }
  }

  private static void zeroLines(long address, int lines) {
    for (long end = address + (long) lines * LINE; address < end; address += LINE) {
      for (int offset = 0; offset < LINE; offset += Long.BYTES) {
        putLong(address + offset, 0);
      }
    }
  }

  /** In the checked mode, refuses a range that lies in no block. */
  public static void check(long address, long bytes) {
    if (CHECKED) {
      Audit.access(address, bytes);
    }
  }

  /** The same, for a range that is about to be written. */
  static void checkStore(long address, long bytes) {
    if (CHECKED) {
      Audit.store(address, bytes);
    }
  }
}
