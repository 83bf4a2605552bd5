package io.tabhash.offheap.memory;

import io.tabhash.internal.VectorLoads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.List;
import jdk.incubator.vector.VectorSpecies;
import org.agrona.UnsafeApi;

/**
 * Builds method handles that load a vector from a raw address, which the Vector API does not offer.
 * A buffer or segment per table would cost a dozen instructions of checks per look-up, and out of
 * cache every instruction lowers the number of misses that the processor overlaps.
 *
 * <ul>
 *   <li>Where vectors load from a {@code MemorySegment}, one constant segment spans all addresses,
 *       so the JIT folds its checks. {@code reinterpret} makes the same segment, but needs one more
 *       JVM flag.
 *   <li>On JDK 17 each load makes a {@code ByteBuffer} over one line. The JIT folds its checks and
 *       removes the allocation. Only handles and forcibly inlined methods are involved, so that
 *       does not hang on the caller's inlining budget.
 * </ul>
 */
final class AddressLoads {
  private AddressLoads() {}

  /** {@return a handle from a {@code long} address to a vector} */
  static MethodHandle of(Class<?> vector, VectorSpecies<?> species) {
    try {
      MethodHandle load = exactly(VectorLoads.load(vector, species), species.vectorType());
      return VectorLoads.source() == ByteBuffer.class
          ? MethodHandles.filterArguments(
              MethodHandles.insertArguments(load, 1, 0), 0, lineBuffer())
          : load.bindTo(wholeAddressSpace());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot bind the Vector API; run with -Dtabhash.simd=false", e);
    }
  }

  /** Casts the result to its concrete class, which JDK 17's compiler does not always work out. */
  private static MethodHandle exactly(MethodHandle load, Class<?> result) {
    return load.asType(load.type().changeReturnType(result)).asType(load.type());
  }

  private static Object wholeAddressSpace() throws ReflectiveOperationException {
    Object segment =
        VectorLoads.source()
            .getMethod("ofBuffer", Buffer.class)
            .invoke(null, ByteBuffer.allocateDirect(0));
    UnsafeApi.putLong(segment, UnsafeApi.objectFieldOffset(VectorLoads.addressField()), 0);
    UnsafeApi.putLong(
        segment, UnsafeApi.objectFieldOffset(VectorLoads.lengthField()), Long.MAX_VALUE);
    return segment;
  }

  /** {@return a handle from an address to a new buffer over the line that starts there} */
  private static MethodHandle lineBuffer() throws ReflectiveOperationException {
    MethodHandle fill =
        MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, long.class);
    fill = MethodHandles.foldArguments(fill, setter(VectorLoads.addressField(), "putLong"));
    for (Field bound : List.of(VectorLoads.lengthField(), Buffer.class.getDeclaredField("limit"))) {
      fill =
          MethodHandles.foldArguments(
              fill, MethodHandles.insertArguments(setter(bound, "putInt"), 1, Block.LINE));
    }
    MethodHandle create =
        unsafe("allocateInstance", Object.class, Class.class)
            .bindTo(ByteBuffer.allocateDirect(0).getClass());
    return MethodHandles.collectArguments(fill, 0, create)
        .asType(MethodType.methodType(ByteBuffer.class, long.class));
  }

  private static MethodHandle setter(Field field, String name) throws ReflectiveOperationException {
    MethodHandle put = unsafe(name, void.class, Object.class, long.class, field.getType());
    return MethodHandles.insertArguments(put, 1, UnsafeApi.objectFieldOffset(field));
  }

  /** The JDK forces these methods inline, which it does not do for Agrona's wrappers. */
  private static MethodHandle unsafe(String name, Class<?> result, Class<?>... parameters)
      throws ReflectiveOperationException {
    Class<?> type = VectorLoads.unsafeClass();
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return MethodHandles.publicLookup()
        .findVirtual(type, name, MethodType.methodType(result, parameters))
        .bindTo(instance.get(null));
  }
}
