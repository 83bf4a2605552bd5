package io.tabhash.offheap.memory;

import java.util.Objects;

/** The accesses that records need beyond those of {@link Memory}, checked in the same way. */
public final class Bytes {
  private Bytes() {}

  public static byte getByte(long address) {
    Memory.check(address, Byte.BYTES);
    return Memory.ACCESS.getByte(null, address);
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
    Spans.read(address, target, Spans.ARRAY_START + from, length);
  }

  public static void write(long address, byte[] source, int from, int length) {
    Objects.checkFromIndexSize(from, length, source.length);
    Spans.write(address, source, Spans.ARRAY_START + from, length);
  }
}
