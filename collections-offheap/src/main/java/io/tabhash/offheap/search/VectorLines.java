package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.AddressVectors;
import java.lang.invoke.MethodHandle;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The search of a line by SIMD, and the store of one value; {@link ScalarLines} is its twin. Each
 * search returns the index of the first equal key, or the number of keys. Each store rewrites all
 * 32 bytes of values, so that its address does not depend on the index.
 *
 * <p>No vector leaves the method that loads it, so none is boxed, wherever the JIT stops inlining.
 * Each method has over 35 bytes of code, so that C1 calls what C2 has compiled and does not inline.
 */
final class VectorLines {
  private static final MethodHandle LONGS_4 = AddressVectors.load(LongVector.SPECIES_256);
  private static final MethodHandle LONGS_8 = AddressVectors.load(LongVector.SPECIES_512);
  private static final MethodHandle INTS_4 = AddressVectors.load(IntVector.SPECIES_128);
  private static final MethodHandle INTS_8 = AddressVectors.load(IntVector.SPECIES_256);
  private static final MethodHandle INTS_16 = AddressVectors.load(IntVector.SPECIES_512);
  private static final MethodHandle STORE_LONGS = AddressVectors.store(LongVector.SPECIES_256);
  private static final MethodHandle STORE_INTS = AddressVectors.store(IntVector.SPECIES_256);

  private static final LongVector LONG_LANES =
      LongVector.fromArray(LongVector.SPECIES_256, new long[] {0, 1, 2, 3}, 0);
  private static final IntVector INT_LANES =
      IntVector.fromArray(IntVector.SPECIES_256, new int[] {0, 1, 2, 3, 4, 5, 6, 7}, 0);

  private VectorLines() {}

  /** Loading these classes of the JDK later would void all code that has a search inlined. */
  static void loadWhatBulkLoopsWill() {
    var unused = LONG_LANES.reinterpretAsInts();
  }

  static int among4Longs(long line, long key) {
    try {
      LongVector keys = (LongVector) LONGS_4.invokeExact(line);
      return LongVector.broadcast(LongVector.SPECIES_256, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int among8Longs(long line, long key) {
    try {
      LongVector keys = (LongVector) LONGS_8.invokeExact(line);
      return LongVector.broadcast(LongVector.SPECIES_512, key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int among4Ints(long line, long key) {
    try {
      IntVector keys = (IntVector) INTS_4.invokeExact(line);
      return IntVector.broadcast(IntVector.SPECIES_128, (int) key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int among8Ints(long line, long key) {
    try {
      IntVector keys = (IntVector) INTS_8.invokeExact(line);
      return IntVector.broadcast(IntVector.SPECIES_256, (int) key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int among16Ints(long line, long key) {
    try {
      IntVector keys = (IntVector) INTS_16.invokeExact(line);
      return IntVector.broadcast(IntVector.SPECIES_512, (int) key)
          .compare(VectorOperators.EQ, keys)
          .firstTrue();
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static void setLong(long values, int index, long value) {
    try {
      LongVector old = (LongVector) LONGS_4.invokeExact(values);
      var lane =
          LONG_LANES.compare(
              VectorOperators.EQ, LongVector.broadcast(LongVector.SPECIES_256, (long) index));
      STORE_LONGS.invokeExact(
          values, old.blend(LongVector.broadcast(LongVector.SPECIES_256, value), lane));
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static void setInt(long values, int index, long value) {
    try {
      IntVector old = (IntVector) INTS_8.invokeExact(values);
      var lane =
          INT_LANES.compare(VectorOperators.EQ, IntVector.broadcast(IntVector.SPECIES_256, index));
      STORE_INTS.invokeExact(
          values, old.blend(IntVector.broadcast(IntVector.SPECIES_256, (int) value), lane));
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }
}
