package io.tabhash.offheap.raw;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What the library needs of the JDK's {@code Unsafe}, by whichever {@link Route} is open. As there,
 * a null base makes the offset an address.
 */
public interface Access {
  long allocate(long bytes);

  long reallocate(long address, long bytes);

  void free(long address);

  /** Unmaps a buffer that {@code FileChannel.map} returned. */
  void unmap(ByteBuffer mapping);

  void zero(long address, long bytes);

  void copy(@Nullable Object source, long from, @Nullable Object target, long to, long bytes);

  byte getByte(@Nullable Object base, long offset);

  void putByte(long address, byte value);

  short getShort(long address);

  void putShort(long address, short value);

  int getInt(@Nullable Object base, long offset);

  void putInt(@Nullable Object base, long offset, int value);

  long getLong(@Nullable Object base, long offset);

  void putLong(@Nullable Object base, long offset, long value);

  /** Adds atomically. */
  void addLong(long address, long delta);

  Object getReference(Object base, long offset);

  void putReference(Object base, long offset, Object value);

  /** {@return the value of a static field, however private} */
  Object getStatic(Field field);

  long offsetOf(Field field);

  /** {@return the offset of the first element in arrays of this type} */
  long startOf(Class<?> arrayType);
}
