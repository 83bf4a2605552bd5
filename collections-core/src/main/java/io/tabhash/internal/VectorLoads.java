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
 * Finds the parts of the JDK with which the tables load and store vectors in native memory. Touch
 * this class only where the vector module is present.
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
  public static MethodHandle segmentLoad(VectorSpecies<?> species)
      throws ReflectiveOperationException {
    Class<?> vector = publicClass(species);
    var type =
        MethodType.methodType(
            vector, VectorSpecies.class, segmentClass(), long.class, ByteOrder.class);
    var load = MethodHandles.lookup().findStatic(vector, "fromMemorySegment", type);
    load = MethodHandles.insertArguments(load, 3, ByteOrder.nativeOrder());
    return MethodHandles.insertArguments(load, 0, species);
  }

  /** {@return a handle that takes a vector, a segment and an offset, and stores the vector} */
  public static MethodHandle segmentStore(VectorSpecies<?> species)
      throws ReflectiveOperationException {
    var type = MethodType.methodType(void.class, segmentClass(), long.class, ByteOrder.class);
    var store = MethodHandles.lookup().findVirtual(publicClass(species), "intoMemorySegment", type);
    return MethodHandles.insertArguments(store, 3, ByteOrder.nativeOrder());
  }

  /** {@return {@code LongVector} or {@code IntVector}} */
  public static Class<?> publicClass(VectorSpecies<?> species) {
    return species.elementType() == long.class ? LongVector.class : IntVector.class;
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
            Class.forName(SUPPORT + "$LoadOperation"));
  }

  /** {@return the same for a store} */
  public static Method intrinsicStore() throws ReflectiveOperationException {
    return Class.forName(SUPPORT)
        .getMethod(
            "store",
            Class.class,
            Class.class,
            int.class,
            Object.class,
            long.class,
            Class.forName(SUPPORT + "$Vector"),
            Object.class, // two more arguments for the fallback
            int.class,
            Class.forName(SUPPORT + "$StoreVectorOperation"));
  }

  /** {@return the field with the one lookup that may call those methods} */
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
      LongVector.class.getMethod(
          "fromMemorySegment", VectorSpecies.class, segmentClass(), long.class, ByteOrder.class);
      LongVector.class.getMethod("intoMemorySegment", segmentClass(), long.class, ByteOrder.class);
      return;
    }
    lookupField();
    intrinsicStore();
    if (intrinsicLoad().getDeclaringClass().desiredAssertionStatus()) {
      throw new IllegalAccessException("system assertions refuse a fallback from outside the JDK");
    }
  }
}
