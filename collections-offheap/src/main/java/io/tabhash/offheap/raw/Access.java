package io.tabhash.offheap.raw;

import org.jspecify.annotations.Nullable;

/**
 * What the library needs of any {@link Route}. A base is a byte array, in which offsets count from
 * {@link #arrayStart}, or null, which makes the offset an address.
 */
public interface Access {
  /** Calls malloc, and throws {@link OutOfMemoryError} if that refuses. */
  long allocate(long bytes);

  /** The same for realloc. */
  long reallocate(long address, long bytes);

  void free(long address);

  void zero(long address, long bytes);

  void copy(@Nullable Object source, long from, @Nullable Object target, long to, long bytes);

  long getLong(long address);

  void putLong(long address, long value);

  int getInt(long address);

  void putInt(long address, int value);

  short getShort(long address);

  void putShort(long address, short value);

  void putByte(long address, byte value);

  long getLongVolatile(long address);

  void putLongRelease(long address, long value);

  /** Adds atomically. */
  void addLong(long address, long delta);

  byte getByte(@Nullable Object base, long offset);

  int getInt(@Nullable Object base, long offset);

  long getLong(@Nullable Object base, long offset);

  void putLong(@Nullable Object base, long offset, long value);

  /** {@return the offset of a byte array's first element} */
  long arrayStart();
}
