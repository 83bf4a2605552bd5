package io.tabhash.offheap.memory;

import java.util.Objects;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;

/** The accesses that records need beyond those of {@link Memory}, checked in the same way. */
public final class Bytes {
  private Bytes() {}

  public static byte getByte(long address) {
    Memory.check(address, Byte.BYTES);
    return UnsafeApi.getByte(address);
  }

  public static void putByte(long address, byte value) {
    Memory.check(address, Byte.BYTES);
    UnsafeApi.putByte(address, value);
  }

  public static short getShort(long address) {
    Memory.check(address, Short.BYTES);
    return UnsafeApi.getShort(address);
  }

  public static void putShort(long address, short value) {
    Memory.check(address, Short.BYTES);
    UnsafeApi.putShort(address, value);
  }

  public static void read(long address, byte[] target, int from, int length) {
    Objects.checkFromIndexSize(from, length, target.length);
    Memory.check(address, length);
    UnsafeApi.copyMemory(null, address, target, BufferUtil.ARRAY_BASE_OFFSET + from, length);
  }

  public static void write(long address, byte[] source, int from, int length) {
    Objects.checkFromIndexSize(from, length, source.length);
    Memory.check(address, length);
    UnsafeApi.copyMemory(source, BufferUtil.ARRAY_BASE_OFFSET + from, null, address, length);
  }
}
