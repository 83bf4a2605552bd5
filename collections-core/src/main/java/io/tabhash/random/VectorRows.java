package io.tabhash.random;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.tabhash.internal.Handles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Rows}, a vector at a time. The few numbers that fill no whole vector come singly. No
 * method takes or returns a vector: it would be boxed wherever C2 chose not to inline the call.
 */
final class VectorRows {
  private static final VectorSpecies<Long> LANES = LongVector.SPECIES_PREFERRED;
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final long LAST_BIT = Double.doubleToRawLongBits(0x1p-53);

  private static MethodHandle fillLoop = Handles.of(MethodHandles.lookup(), "fillLoop");
  private static MethodHandle fractionsLoop = Handles.of(MethodHandles.lookup(), "fractionsLoop");

  private VectorRows() {}

  static void fill(
      long[] table, int column, long rowValue, boolean scrambled, long[] out, int from, int count) {
    try {
      fillLoop.invokeExact(table, column, rowValue, scrambled, out, from, count);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static void fractions(long[] numbers, int first, long mask, double[] out, int from, int count) {
    try {
      fractionsLoop.invokeExact(numbers, first, mask, out, from, count);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static void fillLoop(
      long[] table, int column, long rowValue, boolean scrambled, long[] out, int from, int count) {
    int whole = LANES.loopBound(count);
    if (scrambled) {
      fillScrambled(table, column, rowValue, out, from, whole);
    } else {
      fillRaw(table, column, rowValue, out, from, whole);
    }
    for (int i = whole; i < count; i++) {
      out[from + i] = Rows.number(table[column + i], rowValue, scrambled);
    }
  }

  static void fractionsLoop(
      long[] numbers, int first, long mask, double[] out, int from, int count) {
    int whole = LANES.loopBound(count);
    convert(numbers, first, mask, out, from, whole);
    for (int i = whole; i < count; i++) {
      out[from + i] = Rows.fraction(numbers[first + i] ^ mask);
    }
  }

  /**
   * AVX2 cannot convert longs to doubles. So 52 bits become the mantissa of a number in [1, 2), and
   * the 53rd is added after 1 is taken away. Both steps are exact.
   */
  private static void convert(
      long[] numbers, int first, long mask, double[] out, int from, int count) {
    for (int i = 0; i < count; i += LANES.length()) {
      LongVector z = LongVector.fromArray(LANES, numbers, first + i).lanewise(XOR, mask);
      DoubleVector leading = z.lanewise(LSHR, 12).or(ONE).reinterpretAsDoubles();
      LongVector last = z.lanewise(LSHL, 52).lanewise(ASHR, 63).and(LAST_BIT);
      leading.sub(1).add(last.reinterpretAsDoubles()).intoArray(out, from + i);
    }
  }

  private static void fillRaw(
      long[] table, int column, long rowValue, long[] out, int from, int count) {
    for (int i = 0; i < count; i += LANES.length()) {
      LongVector.fromArray(LANES, table, column + i)
          .lanewise(XOR, rowValue)
          .intoArray(out, from + i);
    }
  }

  private static void fillScrambled(
      long[] table, int column, long rowValue, long[] out, int from, int count) {
    for (int i = 0; i < count; i += LANES.length()) {
      LongVector z =
          LongVector.fromArray(LANES, table, column + i)
              .lanewise(XOR, rowValue)
              .mul(Rows.FIRST_MULTIPLIER);
      z = z.lanewise(XOR, z.lanewise(LSHR, 32)).mul(Rows.SECOND_MULTIPLIER);
      z.lanewise(XOR, z.lanewise(LSHR, 32)).intoArray(out, from + i);
    }
  }
}
