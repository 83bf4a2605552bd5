package io.tabhash.offheap.raw;

import io.tabhash.internal.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's supported way, {@code java.lang.foreign}. One constant segment spans all addresses, so
 * of an access's checks the JIT keeps at most a comparison.
 */
final class ForeignAccess implements Access {
  /** The segment in which an offset is an address. */
  static final Object ALL =
      Foreign.call(
          Foreign.method("MemorySegment", "reinterpret", long.class),
          Foreign.constant("MemorySegment", "NULL"),
          Long.MAX_VALUE);

  private static final VarHandle LONG = handleOf("JAVA_LONG_UNALIGNED");
  private static final VarHandle ATOMIC_LONG = handleOf("JAVA_LONG");
  private static final VarHandle INT = handleOf("JAVA_INT_UNALIGNED");
  private static final VarHandle SHORT = handleOf("JAVA_SHORT_UNALIGNED");
  private static final VarHandle BYTE = handleOf("JAVA_BYTE");

  private static final VarHandle LONG_IN_ARRAY =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final VarHandle INT_IN_ARRAY =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

  // Each takes the source, the target and the length. An array is followed by an index.
  private static final MethodHandle MOVE;
  private static final MethodHandle READ;
  private static final MethodHandle WRITE;

  static {
    Class<?> segment = Foreign.type("MemorySegment");
    Class<?> layout = Foreign.type("ValueLayout");
    Object bytes = Foreign.constant("ValueLayout", "JAVA_BYTE");
    var move = copying(segment, long.class, segment, long.class, long.class);
    var read = copying(segment, layout, long.class, Object.class, int.class, int.class);
    var write = copying(Object.class, int.class, segment, layout, long.class, int.class);
    MOVE = MethodHandles.insertArguments(move.bindTo(ALL), 1, ALL);
    READ = MethodHandles.insertArguments(read, 0, ALL, bytes);
    WRITE = MethodHandles.insertArguments(write, 2, ALL, bytes);
  }

  private static final Object MALLOC = LibC.function("malloc");
  private static final Object REALLOC = LibC.function("realloc");
  private static final Object MEMSET = LibC.function("memset");

  /** It makes each call once, since linking one takes heap and stack that a write may not have. */
  ForeignAccess() {
    long address = reallocate(allocate(1), Long.BYTES);
    var array = new byte[Long.BYTES];
    zero(address, Long.BYTES);
    putLong(address, getLong(address));
    putInt(address, getInt(address));
    putShort(address, getShort(address));
    putByte(address, getByte(null, address));
    putLongRelease(address, getLongVolatile(address));
    addLong(address, 0);
    putLong(array, 0, getLong(array, 0) + getInt(array, 0));
    copy(null, address, null, address, 1);
    copy(null, address, array, 0, 1);
    copy(array, 0, null, address, 1);
    free(address);
  }

  private static VarHandle handleOf(String layout) {
    return (VarHandle)
        Foreign.call(
            Foreign.method("ValueLayout", "varHandle"), Foreign.constant("ValueLayout", layout));
  }

  private static MethodHandle copying(Class<?>... parameters) {
    return Foreign.handle("MemorySegment", "copy", parameters);
  }

  @Override
  public long allocate(long bytes) {
    return granted(LibC.call(MALLOC, bytes, 0, 0));
  }

  @Override
  public long reallocate(long address, long bytes) {
    return granted(LibC.call(REALLOC, address, bytes, 0));
  }

  private static long granted(long address) {
    if (address == 0) {
      throw new OutOfMemoryError("malloc refused");
    }
    return address;
  }

  @Override
  public void free(long address) {
    LibC.call(LibC.FREE, address, 0, 0);
  }

  @Override
  public void zero(long address, long bytes) {
    LibC.call(MEMSET, address, 0, bytes);
  }

  /** One side at least is an address. */
  @Override
  public void copy(
      @Nullable Object source, long from, @Nullable Object target, long to, long bytes) {
    try {
      if (source != null) {
        WRITE.invokeExact(source, (int) from, to, (int) bytes);
      } else if (target != null) {
        READ.invokeExact(from, target, (int) to, (int) bytes);
      } else {
        MOVE.invokeExact(from, to, bytes);
      }
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  @Override
  public long getLong(long address) {
    return (long) LONG.get(ALL, address);
  }

  @Override
  public void putLong(long address, long value) {
    LONG.set(ALL, address, value);
  }

  @Override
  public int getInt(long address) {
    return (int) INT.get(ALL, address);
  }

  @Override
  public void putInt(long address, int value) {
    INT.set(ALL, address, value);
  }

  @Override
  public short getShort(long address) {
    return (short) SHORT.get(ALL, address);
  }

  @Override
  public void putShort(long address, short value) {
    SHORT.set(ALL, address, value);
  }

  @Override
  public void putByte(long address, byte value) {
    BYTE.set(ALL, address, value);
  }

  @Override
  public long getLongVolatile(long address) {
    return (long) ATOMIC_LONG.getVolatile(ALL, address);
  }

  @Override
  public void putLongRelease(long address, long value) {
    ATOMIC_LONG.setRelease(ALL, address, value);
  }

  @Override
  public void addLong(long address, long delta) {
    var unused = (long) ATOMIC_LONG.getAndAdd(ALL, address, delta);
  }

  @Override
  public byte getByte(@Nullable Object base, long offset) {
    return base == null ? (byte) BYTE.get(ALL, offset) : ((byte[]) base)[(int) offset];
  }

  @Override
  public int getInt(@Nullable Object base, long offset) {
    return base == null ? getInt(offset) : (int) INT_IN_ARRAY.get((byte[]) base, (int) offset);
  }

  @Override
  public long getLong(@Nullable Object base, long offset) {
    return base == null ? getLong(offset) : (long) LONG_IN_ARRAY.get((byte[]) base, (int) offset);
  }

  @Override
  public void putLong(@Nullable Object base, long offset, long value) {
    if (base == null) {
      putLong(offset, value);
    } else {
      LONG_IN_ARRAY.set((byte[]) base, (int) offset, value);
    }
  }

  @Override
  public long arrayStart() {
    return 0;
  }
}
