package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.internal.VectorChoice;
import io.tabhash.offheap.raw.AddressLoads;
import java.lang.invoke.MethodHandle;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The search of a line by SIMD; {@link ScalarLines} is its twin. Each search returns the index of
 * the first equal key, or the number of keys. No vector leaves the method that loads it, so none is
 * boxed, wherever the JIT stops inlining.
 */
final class VectorLines {
  private static final boolean WIDE = VectorChoice.BITS >= 512;
  private static final MethodHandle LONGS_4 =
      AddressLoads.of(LongVector.class, LongVector.SPECIES_256);
  private static final MethodHandle LONGS_8 =
      AddressLoads.of(LongVector.class, LongVector.SPECIES_512);
  private static final MethodHandle INTS_4 =
      AddressLoads.of(IntVector.class, IntVector.SPECIES_128);
  private static final MethodHandle INTS_8 =
      AddressLoads.of(IntVector.class, IntVector.SPECIES_256);
  private static final MethodHandle INTS_16 =
      AddressLoads.of(IntVector.class, IntVector.SPECIES_512);

  private VectorLines() {}

  /** Loading these classes of the JDK later would void all code that has a search inlined. */
  static void loadWhatBulkLoopsWill() {
    var unused = LongVector.fromArray(LongVector.SPECIES_256, new long[4], 0).reinterpretAsInts();
  }

  static int indexOfLong(long line, int keys, long key) {
    if (keys == 4) {
      return among4Longs(line, key);
    }
    return WIDE
        ? among8Longs(line, key)
        : join(among4Longs(line, key), among4Longs(line + 32, key), 4);
  }

  static int indexOfInt(long line, int keys, int key) {
    if (keys < 16) {
      return keys == 4 ? among4Ints(line, key) : among8Ints(line, key);
    }
    return WIDE
        ? among16Ints(line, key)
        : join(among8Ints(line, key), among8Ints(line + 32, key), 8);
  }

  /** Joins the searches of two halves without a branch. */
  private static int join(int left, int right, int half) {
    return left + (right & ((half - 1 - left) >> 31));
  }

  private static int among4Longs(long line, long key) {
    try {
      LongVector keys = (LongVector) LONGS_4.invokeExact(line);
      return LongVector.broadcast(LongVector.SPECIES_256, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  private static int among8Longs(long line, long key) {
    try {
      LongVector keys = (LongVector) LONGS_8.invokeExact(line);
      return LongVector.broadcast(LongVector.SPECIES_512, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  private static int among4Ints(long line, int key) {
    try {
      IntVector keys = (IntVector) INTS_4.invokeExact(line);
      return IntVector.broadcast(IntVector.SPECIES_128, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  private static int among8Ints(long line, int key) {
    try {
      IntVector keys = (IntVector) INTS_8.invokeExact(line);
      return IntVector.broadcast(IntVector.SPECIES_256, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  private static int among16Ints(long line, int key) {
    try {
      IntVector keys = (IntVector) INTS_16.invokeExact(line);
      return IntVector.broadcast(IntVector.SPECIES_512, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }
}
