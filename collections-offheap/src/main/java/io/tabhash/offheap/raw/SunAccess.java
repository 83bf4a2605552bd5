package io.tabhash.offheap.raw;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import sun.misc.Unsafe;

/** {@code sun.misc.Unsafe}. It takes no flag, but from JDK 24 on its first use prints a warning. */
@SuppressWarnings({"removal", "deprecation"})
final class SunAccess implements UnsafeAccess {
  private static final Unsafe UNSAFE = theUnsafe();

  private static Unsafe theUnsafe() {
    try {
      Field field = Unsafe.class.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      return (Unsafe) field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }

  @Override
  public long allocate(long bytes) {
    return UNSAFE.allocateMemory(bytes);
  }

  @Override
  public long reallocate(long address, long bytes) {
    return UNSAFE.reallocateMemory(address, bytes);
  }

  @Override
  public void free(long address) {
    UNSAFE.freeMemory(address);
  }

  @Override
  public void unmap(ByteBuffer mapping) {
    UNSAFE.invokeCleaner(mapping);
  }

  @Override
  public void zero(long address, long bytes) {
    UNSAFE.setMemory(null, address, bytes, (byte) 0);
  }

  @Override
  public void copy(
      @Nullable Object source, long from, @Nullable Object target, long to, long bytes) {
    UNSAFE.copyMemory(source, from, target, to, bytes);
  }

  @Override
  public long getLong(long address) {
    return UNSAFE.getLong(address);
  }

  @Override
  public void putLong(long address, long value) {
    UNSAFE.putLong(address, value);
  }

  @Override
  public int getInt(long address) {
    return UNSAFE.getInt(address);
  }

  @Override
  public void putInt(long address, int value) {
    UNSAFE.putInt(address, value);
  }

  @Override
  public long getLongVolatile(long address) {
    return UNSAFE.getLongVolatile(null, address);
  }

  @Override
  public void putLongRelease(long address, long value) {
    UNSAFE.putOrderedLong(null, address, value);
  }

  @Override
  public byte getByte(@Nullable Object base, long offset) {
    return UNSAFE.getByte(base, offset);
  }

  @Override
  public void putByte(long address, byte value) {
    UNSAFE.putByte(address, value);
  }

  @Override
  public short getShort(long address) {
    return UNSAFE.getShort(address);
  }

  @Override
  public void putShort(long address, short value) {
    UNSAFE.putShort(address, value);
  }

  @Override
  public int getInt(@Nullable Object base, long offset) {
    return UNSAFE.getInt(base, offset);
  }

  @Override
  public void putInt(Object base, long offset, int value) {
    UNSAFE.putInt(base, offset, value);
  }

  @Override
  public long getLong(@Nullable Object base, long offset) {
    return UNSAFE.getLong(base, offset);
  }

  @Override
  public void putLong(@Nullable Object base, long offset, long value) {
    UNSAFE.putLong(base, offset, value);
  }

  @Override
  public void addLong(long address, long delta) {
    UNSAFE.getAndAddLong(null, address, delta);
  }

  @Override
  public Object getReference(Object base, long offset) {
    return UNSAFE.getObject(base, offset);
  }

  @Override
  public void putReference(Object base, long offset, Object value) {
    UNSAFE.putObject(base, offset, value);
  }

  @Override
  public Object getStatic(Field field) {
    return UNSAFE.getObject(UNSAFE.staticFieldBase(field), UNSAFE.staticFieldOffset(field));
  }

  @Override
  public long offsetOf(Field field) {
    return UNSAFE.objectFieldOffset(field);
  }

  @Override
  public long startOf(Class<?> arrayType) {
    return UNSAFE.arrayBaseOffset(arrayType);
  }
}
