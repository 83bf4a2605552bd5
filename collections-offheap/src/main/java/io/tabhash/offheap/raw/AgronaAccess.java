package io.tabhash.offheap.raw;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's internal {@code Unsafe}, through Agrona 2. It takes a JVM flag, and draws no warning.
 */
final class AgronaAccess implements UnsafeAccess {
  static final String PACKAGE = "jdk.internal.misc";

  /** Ask this before touching Agrona's class, which would fail for good for the application too. */
  static boolean isOpen() {
    return Object.class.getModule().isExported(PACKAGE, UnsafeApi.class.getModule());
  }

  /** {@return the flag that opens it} */
  static String flag() {
    boolean named = AgronaAccess.class.getModule().isNamed();
    return "--add-opens java.base/" + PACKAGE + (named ? "=org.agrona" : "=ALL-UNNAMED");
  }

  @Override
  public long allocate(long bytes) {
    return UnsafeApi.allocateMemory(bytes);
  }

  @Override
  public long reallocate(long address, long bytes) {
    return UnsafeApi.reallocateMemory(address, bytes);
  }

  @Override
  public void free(long address) {
    UnsafeApi.freeMemory(address);
  }

  @Override
  public void unmap(ByteBuffer mapping) {
    UnsafeApi.invokeCleaner(mapping);
  }

  @Override
  public void zero(long address, long bytes) {
    UnsafeApi.setMemory(null, address, bytes, (byte) 0);
  }

  @Override
  public void copy(
      @Nullable Object source, long from, @Nullable Object target, long to, long bytes) {
    UnsafeApi.copyMemory(source, from, target, to, bytes);
  }

  @Override
  public long getLong(long address) {
    return UnsafeApi.getLong(address);
  }

  @Override
  public void putLong(long address, long value) {
    UnsafeApi.putLong(address, value);
  }

  @Override
  public int getInt(long address) {
    return UnsafeApi.getInt(address);
  }

  @Override
  public void putInt(long address, int value) {
    UnsafeApi.putInt(address, value);
  }

  @Override
  public long getLongVolatile(long address) {
    return UnsafeApi.getLongVolatile(null, address);
  }

  @Override
  public void putLongRelease(long address, long value) {
    UnsafeApi.putLongRelease(null, address, value);
  }

  @Override
  public byte getByte(@Nullable Object base, long offset) {
    return UnsafeApi.getByte(base, offset);
  }

  @Override
  public void putByte(long address, byte value) {
    UnsafeApi.putByte(address, value);
  }

  @Override
  public short getShort(long address) {
    return UnsafeApi.getShort(address);
  }

  @Override
  public void putShort(long address, short value) {
    UnsafeApi.putShort(address, value);
  }

  @Override
  public int getInt(@Nullable Object base, long offset) {
    return UnsafeApi.getInt(base, offset);
  }

  @Override
  public void putInt(Object base, long offset, int value) {
    UnsafeApi.putInt(base, offset, value);
  }

  @Override
  public long getLong(@Nullable Object base, long offset) {
    return UnsafeApi.getLong(base, offset);
  }

  @Override
  public void putLong(@Nullable Object base, long offset, long value) {
    UnsafeApi.putLong(base, offset, value);
  }

  @Override
  public void addLong(long address, long delta) {
    UnsafeApi.getAndAddLong(null, address, delta);
  }

  @Override
  public Object getReference(Object base, long offset) {
    return UnsafeApi.getReference(base, offset);
  }

  @Override
  public void putReference(Object base, long offset, Object value) {
    UnsafeApi.putReference(base, offset, value);
  }

  @Override
  public Object getStatic(Field field) {
    return UnsafeApi.getReference(
        UnsafeApi.staticFieldBase(field), UnsafeApi.staticFieldOffset(field));
  }

  @Override
  public long offsetOf(Field field) {
    return UnsafeApi.objectFieldOffset(field);
  }

  @Override
  public long startOf(Class<?> arrayType) {
    return UnsafeApi.arrayBaseOffset(arrayType);
  }
}
