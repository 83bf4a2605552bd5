package io.tabhash.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteOrder;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Finds the parts of the JDK with which the tables load vectors from native memory. Touch this
 * class only where the vector module is present.
 */
public final class VectorLoads {
  private static final String SUPPORT = "jdk.internal.vm.vector.VectorSupport";

  private VectorLoads() {}

  /** {@return whether vectors load from a {@code MemorySegment}, as they do from JDK 19 on} */
  public static boolean fromSegments() {
    return Arrays.stream(LongVector.class.getMethods())
        .anyMatch(method -> method.getName().equals("fromMemorySegment"));
  }

  /** {@return the class {@code MemorySegment}} */
  public static Class<?> segmentClass() throws ClassNotFoundException {
    return Class.forName("java.lang.foreign.MemorySegment");
  }

  /** {@return a handle that takes a segment and an offset, and loads a vector} */
  public static MethodHandle segmentLoad(Class<?> vector, VectorSpecies<?> species)
      throws ReflectiveOperationException {
    var type =
        MethodType.methodType(
            vector, VectorSpecies.class, segmentClass(), long.class, ByteOrder.class);
    var load = MethodHandles.lookup().findStatic(vector, "fromMemorySegment", type);
    load = MethodHandles.insertArguments(load, 3, ByteOrder.nativeOrder());
    return MethodHandles.insertArguments(load, 0, species);
  }

  /** {@return the field in which a segment keeps its address} */
  public static Field addressField() throws ReflectiveOperationException {
    return longField("jdk.internal.foreign.NativeMemorySegmentImpl", "min");
  }

  /** {@return the field in which a segment keeps its length} */
  public static Field lengthField() throws ReflectiveOperationException {
    return longField("jdk.internal.foreign.AbstractMemorySegmentImpl", "length");
  }

  private static Field longField(String owner, String name) throws ReflectiveOperationException {
    Field field = Class.forName(owner).getDeclaredField(name);
    if (field.getType() != long.class) {
      throw new NoSuchFieldException("long " + name);
    }
    return field;
  }

  /** {@return the method of JDK 17 and 18 that C2 replaces by a vector load} */
  public static Method intrinsicLoad() throws ReflectiveOperationException {
    return Class.forName(SUPPORT)
        .getMethod(
            "load",
            Class.class, // of the vector
            Class.class, // of its lanes
            int.class, // their number
            Object.class, // the base and offset, as for Unsafe
            long.class,
            Object.class, // three arguments for the fallback
            int.class,
            Class.forName(SUPPORT + "$VectorSpecies"),
            fallbackClass());
  }

  /** {@return the interface of what that method calls until it is compiled} */
  public static Class<?> fallbackClass() throws ClassNotFoundException {
    return Class.forName(SUPPORT + "$LoadOperation");
  }

  /** {@return the field with the one lookup that may call that method} */
  public static Field lookupField() throws NoSuchFieldException {
    return MethodHandles.Lookup.class.getDeclaredField("IMPL_LOOKUP");
  }

  static int preferredBits() {
    return LongVector.SPECIES_PREFERRED.vectorBitSize();
  }

  /** Looks up all that the tables bind later, so that a JDK that lacks any of it runs scalar. */
  static void check() throws ReflectiveOperationException {
    if (fromSegments()) {
      addressField();
      lengthField();
      segmentLoad(LongVector.class, LongVector.SPECIES_256);
      segmentLoad(IntVector.class, IntVector.SPECIES_256);
      return;
    }
    lookupField();
    if (intrinsicLoad().getDeclaringClass().desiredAssertionStatus()) {
      throw new IllegalAccessException("system assertions refuse a fallback from outside the JDK");
    }
  }
}
