package io.tabhash.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Finds the Vector API's off-heap load, which reads a {@code ByteBuffer} on JDK 17 and a {@code
 * MemorySegment} on later JDKs. Touch this class only where the vector module is present.
 */
public final class VectorLoads {
  private VectorLoads() {}

  /** {@return the class that vectors are loaded from: ByteBuffer or MemorySegment} */
  public static Class<?> source() throws ClassNotFoundException {
    for (var method : LongVector.class.getMethods()) {
      if (method.getName().equals("fromByteBuffer")) {
        return ByteBuffer.class;
      }
    }
    return Class.forName("java.lang.foreign.MemorySegment");
  }

  /** {@return a handle that takes a source and an offset, and loads a vector} */
  public static MethodHandle load(Class<?> vector, VectorSpecies<?> species)
      throws ReflectiveOperationException {
    Class<?> source = source();
    boolean buffers = source == ByteBuffer.class;
    Class<?> offset = buffers ? int.class : long.class;
    var type = MethodType.methodType(vector, VectorSpecies.class, source, offset, ByteOrder.class);
    String name = buffers ? "fromByteBuffer" : "fromMemorySegment";
    var load = MethodHandles.lookup().findStatic(vector, name, type);
    load = MethodHandles.insertArguments(load, 3, ByteOrder.nativeOrder());
    return MethodHandles.insertArguments(load, 0, species);
  }

  /** {@return the field in which a source keeps its address} */
  public static Field addressField() throws ReflectiveOperationException {
    return source() == ByteBuffer.class
        ? Buffer.class.getDeclaredField("address")
        : Class.forName("jdk.internal.foreign.NativeMemorySegmentImpl").getDeclaredField("min");
  }

  /** {@return the field in which a source keeps its length} */
  public static Field lengthField() throws ReflectiveOperationException {
    return source() == ByteBuffer.class
        ? Buffer.class.getDeclaredField("capacity")
        : Class.forName("jdk.internal.foreign.AbstractMemorySegmentImpl")
            .getDeclaredField("length");
  }

  /** {@return the class with which a ByteBuffer source is aimed at an address} */
  public static Class<?> unsafeClass() throws ClassNotFoundException {
    return Class.forName("sun.misc.Unsafe");
  }

  static int preferredBits() {
    return LongVector.SPECIES_PREFERRED.vectorBitSize();
  }

  /** Looks up all that the tables bind later, so that a JDK that lacks any of it runs scalar. */
  static void check() throws ReflectiveOperationException {
    boolean buffers = source() == ByteBuffer.class;
    if (addressField().getType() != long.class
        || lengthField().getType() != (buffers ? int.class : long.class)) {
      throw new NoSuchFieldException("the address and length of a " + source().getName());
    }
    if (buffers) {
      unsafeClass();
    }
    load(LongVector.class, LongVector.SPECIES_256);
    load(IntVector.class, IntVector.SPECIES_256);
  }
}
