package io.tabhash.offheap.memory;

import java.util.Objects;

/** The accesses that records need beyond those of {@link Memory}, checked in the same way. */
public final class Bytes {
  private static final long ARRAY_START = Memory.ACCESS.startOf(byte[].class);

  private Bytes() {}

  public static byte getByte(long address) {
    Memory.check(address, Byte.BYTES);
    return Memory.ACCESS.getByte(address);
  }

  public static void putByte(long address, byte value) {
    Memory.check(address, Byte.BYTES);
    Memory.ACCESS.putByte(address, value);
  }

  public static short getShort(long address) {
    Memory.check(address, Short.BYTES);
    return Memory.ACCESS.getShort(address);
  }

  public static void putShort(long address, short value) {
    Memory.check(address, Short.BYTES);
    Memory.ACCESS.putShort(address, value);
  }

  public static void read(long address, byte[] target, int from, int length) {
    Objects.checkFromIndexSize(from, length, target.length);
    Memory.check(address, length);
    Memory.ACCESS.copy(null, address, target, ARRAY_START + from, length);
  }

  public static void write(long address, byte[] source, int from, int length) {
    Objects.checkFromIndexSize(from, length, source.length);
    Memory.check(address, length);
    Memory.ACCESS.copy(source, ARRAY_START + from, null, address, length);
  }
}
