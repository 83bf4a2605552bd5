package io.tabhash.offheap.raw;

import io.tabhash.internal.Handles;
import io.tabhash.internal.VectorLoads;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.stream.LongStream;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Builds method handles that load and store a vector at a raw address, which the Vector API does
 * not offer. A buffer or segment per table would cost a dozen instructions of checks per lookup,
 * and out of cache every instruction lowers the number of misses that the processor overlaps.
 *
 * <ul>
 *   <li>Where vectors load from a {@code MemorySegment}, one constant segment spans all addresses,
 *       so the JIT folds its checks. The routes through {@code Unsafe} forge it, since {@code
 *       reinterpret} would draw a warning.
 *   <li>JDK 17 and 18 load from a {@code ByteBuffer}, which spans too little, so the handle calls
 *       the intrinsic behind that load. A new buffer or box for each load is as fast, but stays on
 *       the heap wherever the JIT stops inlining between its making and its use.
 * </ul>
 */
public final class AddressVectors {
  private AddressVectors() {}

  /** {@return a handle from a {@code long} address to a vector} */
  public static MethodHandle load(VectorSpecies<?> species) {
    Class<?> vector = VectorLoads.publicClass(species);
    try {
      MethodHandle load =
          VectorLoads.fromSegments()
              ? VectorLoads.segmentLoad(species).bindTo(wholeAddressSpace())
              : intrinsicLoad(species);
      // JDK 17's compiler does not always work out the concrete class by itself.
      return load.asType(MethodType.methodType(species.vectorType(), long.class))
          .asType(MethodType.methodType(vector, long.class));
    } catch (ReflectiveOperationException e) {
      throw unbound(e);
    }
  }

  /** {@return a handle that takes a {@code long} address and a vector} */
  public static MethodHandle store(VectorSpecies<?> species) {
    var type = MethodType.methodType(void.class, long.class, VectorLoads.publicClass(species));
    try {
      if (!VectorLoads.fromSegments()) {
        return intrinsicStore(species).asType(type);
      }
      MethodHandle store =
          MethodHandles.insertArguments(VectorLoads.segmentStore(species), 1, wholeAddressSpace());
      return MethodHandles.permuteArguments(store, type, 1, 0);
    } catch (ReflectiveOperationException e) {
      throw unbound(e);
    }
  }

  private static LinkageError unbound(ReflectiveOperationException cause) {
    return new LinkageError("cannot bind the Vector API; run with -Dtabhash.simd=false", cause);
  }

  private static Object wholeAddressSpace() throws ReflectiveOperationException {
    UnsafeAccess unsafe = Memory.UNSAFE;
    if (unsafe == null) {
      return ForeignAccess.ALL;
    }
    Object segment =
        VectorLoads.segmentClass()
            .getMethod("ofBuffer", Buffer.class)
            .invoke(null, ByteBuffer.allocateDirect(0));
    unsafe.putLong(segment, unsafe.offsetOf(VectorLoads.addressField()), 0);
    unsafe.putLong(segment, unsafe.offsetOf(VectorLoads.lengthField()), Long.MAX_VALUE);
    return segment;
  }

  private static MethodHandle intrinsicLoad(VectorSpecies<?> species)
      throws ReflectiveOperationException {
    MethodHandle load =
        intrinsic(
            VectorLoads.intrinsicLoad(),
            species,
            (proxy, method, parts) -> read(species, Parts.join(parts[0], (Integer) parts[1])));
    load = MethodHandles.insertArguments(load, 3, species);
    load = MethodHandles.filterArguments(load, 1, Parts.UPPER, Parts.LOWER);
    return MethodHandles.permuteArguments(load, load.type().dropParameterTypes(1, 3), 0, 0, 0);
  }

  private static MethodHandle intrinsicStore(VectorSpecies<?> species)
      throws ReflectiveOperationException {
    MethodHandle store =
        intrinsic(
            VectorLoads.intrinsicStore(),
            species,
            (proxy, method, parts) ->
                write((Vector<?>) parts[2], Parts.join(parts[0], (Integer) parts[1])));
    store = MethodHandles.filterArguments(store, 2, Parts.UPPER, Parts.LOWER);
    return MethodHandles.permuteArguments(store, store.type().dropParameterTypes(2, 4), 0, 1, 0, 0);
  }

  /** Binds an intrinsic's first arguments, up to the address, and its last, the fallback. */
  private static MethodHandle intrinsic(
      Method method, VectorSpecies<?> species, InvocationHandler fallback)
      throws ReflectiveOperationException {
    int last = method.getParameterCount() - 1;
    Class<?>[] operation = {method.getParameterTypes()[last]};
    Object proxy =
        Proxy.newProxyInstance(AddressVectors.class.getClassLoader(), operation, fallback);
    MethodHandle bound =
        MethodHandles.insertArguments(trustedLookup().unreflect(method), last, proxy);
    return MethodHandles.insertArguments(
        bound, 0, species.vectorType(), species.elementType(), species.length(), null);
  }

  private static Object read(VectorSpecies<?> species, long address) {
    Object lanes =
        species.elementType() == long.class
            ? new long[species.length()]
            : new int[species.length()];
    Memory.ACCESS.copy(null, address, lanes, startOf(lanes), species.vectorByteSize());
    return species.fromArray(lanes, 0);
  }

  private static Object write(Vector<?> vector, long address) {
    Object lanes = vector.toArray();
    Memory.ACCESS.copy(lanes, startOf(lanes), null, address, vector.byteSize());
    return lanes;
  }

  private static long startOf(Object array) {
    return Objects.requireNonNull(Memory.UNSAFE).startOf(array.getClass());
  }

  private static MethodHandles.Lookup trustedLookup() throws NoSuchFieldException {
    return (MethodHandles.Lookup)
        Objects.requireNonNull(Memory.UNSAFE).getStatic(VectorLoads.lookupField());
  }

  /**
   * Until it is compiled, the intrinsic calls a fallback with only an object and an int. These hold
   * an address without allocating: it is a multiple of 32, and has at most 48 bits wherever those
   * JDKs have wide vectors. C2 drops both parts as dead code.
   */
  @SuppressWarnings("UnusedMethod") // called through their handles
  private static final class Parts {
    static final MethodHandle UPPER = Handles.of(MethodHandles.lookup(), "upper");
    static final MethodHandle LOWER = Handles.of(MethodHandles.lookup(), "lower");

    private static final int ALIGNMENT_BITS = 5;
    private static final int UPPER_SHIFT = ALIGNMENT_BITS + Integer.SIZE;
    private static final int UPPERS = 1 << (48 - UPPER_SHIFT);
    private static final Object[] BOXED = LongStream.range(0, UPPERS).boxed().toArray();

    static Object upper(long address) {
      return BOXED[(int) (address >>> UPPER_SHIFT) & (UPPERS - 1)];
    }

    static int lower(long address) {
      return (int) (address >>> ALIGNMENT_BITS);
    }

    static long join(Object upper, int lower) {
      return ((Long) upper << UPPER_SHIFT) | (Integer.toUnsignedLong(lower) << ALIGNMENT_BITS);
    }
  }
}
