package io.tabhash.offheap.raw;

import java.lang.reflect.Field;
import java.nio.ByteBuffer;

/** A route through one of the JDK's two {@code Unsafe}s, for which any object can be a base. */
interface UnsafeAccess extends Access {
  /** Unmaps a buffer that {@code FileChannel.map} returned. */
  void unmap(ByteBuffer mapping);

  void putInt(Object base, long offset, int value);

  Object getReference(Object base, long offset);

  void putReference(Object base, long offset, Object value);

  /** {@return the value of a static field, however private} */
  Object getStatic(Field field);

  long offsetOf(Field field);

  /** {@return the offset of the first element in arrays of this type} */
  long startOf(Class<?> arrayType);

  @Override
  default long arrayStart() {
    return startOf(byte[].class);
  }
}
