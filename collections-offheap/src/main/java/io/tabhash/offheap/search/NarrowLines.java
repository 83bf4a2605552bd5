package io.tabhash.offheap.search;

import io.tabhash.internal.Handles;
import io.tabhash.offheap.raw.AddressVectors;
import java.lang.invoke.MethodHandle;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * What {@link VectorLines} does for 32 bytes, with two vectors of 128 bits. A {@code long} takes
 * two {@code int} lanes here, since on x86 the JIT emulates a mask of only two lanes.
 */
final class NarrowLines {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128;
  private static final int BYTES = 16;

  /** One bit for the lower half of each of four longs. */
  private static final int LOWER_HALVES = 0x55;

  private static final MethodHandle LOAD = AddressVectors.load(INTS);
  private static final MethodHandle STORE = AddressVectors.store(INTS);

  // For each lane, the index of the value that it holds.
  private static final IntVector FIRST_LONGS = lanes(0, 0, 1, 1);
  private static final IntVector LAST_LONGS = lanes(2, 2, 3, 3);
  private static final IntVector FIRST_INTS = lanes(0, 1, 2, 3);
  private static final IntVector LAST_INTS = lanes(4, 5, 6, 7);

  private NarrowLines() {}

  private static IntVector lanes(int... indices) {
    return IntVector.fromArray(INTS, indices, 0);
  }

  static int among4Longs(long line, long key) {
    try {
      IntVector wanted = LongVector.broadcast(LongVector.SPECIES_128, key).reinterpretAsInts();
      long first = wanted.compare(VectorOperators.EQ, (IntVector) LOAD.invokeExact(line)).toLong();
      long last =
          wanted.compare(VectorOperators.EQ, (IntVector) LOAD.invokeExact(line + BYTES)).toLong();
      int halves = (int) (first + 16 * last);
      return Integer.numberOfTrailingZeros((halves & (halves >>> 1) & LOWER_HALVES) | 1 << 8) >>> 1;
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int among8Ints(long line, long key) {
    try {
      IntVector wanted = IntVector.broadcast(INTS, (int) key);
      long first = wanted.compare(VectorOperators.EQ, (IntVector) LOAD.invokeExact(line)).toLong();
      long last =
          wanted.compare(VectorOperators.EQ, (IntVector) LOAD.invokeExact(line + BYTES)).toLong();
      return Integer.numberOfTrailingZeros((int) (first + 16 * last) | 1 << 8);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static void setLong(long values, int index, long value) {
    try {
      IntVector bits = LongVector.broadcast(LongVector.SPECIES_128, value).reinterpretAsInts();
      IntVector chosen = IntVector.broadcast(INTS, index);
      IntVector first = (IntVector) LOAD.invokeExact(values);
      IntVector last = (IntVector) LOAD.invokeExact(values + BYTES);
      first = first.blend(bits, FIRST_LONGS.compare(VectorOperators.EQ, chosen));
      last = last.blend(bits, LAST_LONGS.compare(VectorOperators.EQ, chosen));
      STORE.invokeExact(values, first);
      STORE.invokeExact(values + BYTES, last);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static void setInt(long values, int index, long value) {
    try {
      IntVector bits = IntVector.broadcast(INTS, (int) value);
      IntVector chosen = IntVector.broadcast(INTS, index);
      IntVector first = (IntVector) LOAD.invokeExact(values);
      IntVector last = (IntVector) LOAD.invokeExact(values + BYTES);
      first = first.blend(bits, FIRST_INTS.compare(VectorOperators.EQ, chosen));
      last = last.blend(bits, LAST_INTS.compare(VectorOperators.EQ, chosen));
      STORE.invokeExact(values, first);
      STORE.invokeExact(values + BYTES, last);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }
}
