package io.tabhash.offheap.memory;

import io.tabhash.internal.VectorLoads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.nio.Buffer;
import java.nio.ByteBuffer;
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
 *   <li>JDK 17 and 18 load from a {@code ByteBuffer}, which spans too little, so the handle calls
 *       the intrinsic behind that load. A new buffer for each load is as fast, but stays on the
 *       heap whenever the JIT's budget for inlining ends between its making and its use.
 * </ul>
 */
final class AddressLoads {
  private AddressLoads() {}

  /** {@return a handle from a {@code long} address to a vector} */
  static MethodHandle of(Class<?> vector, VectorSpecies<?> species) {
    try {
      MethodHandle load =
          VectorLoads.fromSegments()
              ? VectorLoads.segmentLoad(vector, species).bindTo(wholeAddressSpace())
              : intrinsic(species);
      // JDK 17's compiler does not always work out the concrete class by itself.
      return load.asType(MethodType.methodType(species.vectorType(), long.class))
          .asType(MethodType.methodType(vector, long.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot bind the Vector API; run with -Dtabhash.simd=false", e);
    }
  }

  private static Object wholeAddressSpace() throws ReflectiveOperationException {
    Object segment =
        VectorLoads.segmentClass()
            .getMethod("ofBuffer", Buffer.class)
            .invoke(null, ByteBuffer.allocateDirect(0));
    UnsafeApi.putLong(segment, UnsafeApi.objectFieldOffset(VectorLoads.addressField()), 0);
    UnsafeApi.putLong(
        segment, UnsafeApi.objectFieldOffset(VectorLoads.lengthField()), Long.MAX_VALUE);
    return segment;
  }

  /** It passes the address twice: to the intrinsic, and boxed to a fallback that C2 drops. */
  private static MethodHandle intrinsic(VectorSpecies<?> species)
      throws ReflectiveOperationException {
    Object fallback =
        Proxy.newProxyInstance(
            AddressLoads.class.getClassLoader(),
            new Class<?>[] {VectorLoads.fallbackClass()},
            (proxy, method, arguments) -> copy(species, (Long) arguments[0]));
    MethodHandle load = trustedLookup().unreflect(VectorLoads.intrinsicLoad());
    load = MethodHandles.insertArguments(load, 6, 0, species, fallback);
    load =
        MethodHandles.insertArguments(
            load, 0, species.vectorType(), species.elementType(), species.length(), null);
    load = load.asType(load.type().changeParameterType(1, long.class));
    return MethodHandles.permuteArguments(load, load.type().dropParameterTypes(1, 2), 0, 0);
  }

  private static Object copy(VectorSpecies<?> species, long address) {
    Object lanes =
        species.elementType() == long.class
            ? new long[species.length()]
            : new int[species.length()];
    long start = UnsafeApi.arrayBaseOffset(lanes.getClass());
    UnsafeApi.copyMemory(null, address, lanes, start, species.vectorByteSize());
    return species.fromArray(lanes, 0);
  }

  private static MethodHandles.Lookup trustedLookup() throws NoSuchFieldException {
    Field field = VectorLoads.lookupField();
    return (MethodHandles.Lookup)
        UnsafeApi.getReference(
            UnsafeApi.staticFieldBase(field), UnsafeApi.staticFieldOffset(field));
  }
}
