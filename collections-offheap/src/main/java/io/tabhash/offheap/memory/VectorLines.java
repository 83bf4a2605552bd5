package io.tabhash.offheap.memory;

import io.tabhash.internal.Handles;
import io.tabhash.internal.TableHash;
import io.tabhash.internal.VectorChoice;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * All the SIMD of the tables; {@link ScalarLines} is its twin. Each search returns the index of the
 * first equal key, or the number of keys. No vector leaves the method that loads it, so none is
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

  private static MethodHandle homesLoop = Handles.of(MethodHandles.lookup(), "homesLoop");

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

  static void homes(long tables, long multiplier, long base, int shift, long[] keys, int count) {
    try {
      homesLoop.invokeExact(tables, multiplier, base, shift, keys, count);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  /**
   * Hashes 16 keys at a time, with one permute per 4-bit character. Each 64-bit lane carries two
   * reduced keys. It is one method so that no vector can be boxed.
   */
  static void homesLoop(long tables, long multiplier, long base, int shift, long[] keys, int count)
      throws Throwable {
    for (int i = 0; i < count; i += 16) {
      LongVector low = LongVector.fromArray(LongVector.SPECIES_512, keys, i).mul(multiplier);
      LongVector high = LongVector.fromArray(LongVector.SPECIES_512, keys, i + 8).mul(multiplier);
      IntVector reduced =
          low.lanewise(VectorOperators.LSHR, 32).or(high.and(-1L << 32)).reinterpretAsInts();
      IntVector code = IntVector.zero(IntVector.SPECIES_512);
      for (int c = 0; c < TableHash.CHARACTERS; c++) {
        IntVector table = (IntVector) INTS_16.invokeExact(tables + (long) Block.LINE * c);
        IntVector character = reduced.lanewise(VectorOperators.LSHR, 4 * c).and(15);
        code = code.lanewise(VectorOperators.XOR, character.selectFrom(table));
      }
      LongVector codes = code.reinterpretAsLongs();
      codes
          .and(0xFFFF_FFFFL)
          .lanewise(VectorOperators.LSHR, shift)
          .lanewise(VectorOperators.LSHL, 6)
          .add(base)
          .intoArray(keys, i);
      codes
          .lanewise(VectorOperators.LSHR, 32)
          .lanewise(VectorOperators.LSHR, shift)
          .lanewise(VectorOperators.LSHL, 6)
          .add(base)
          .intoArray(keys, i + 8);
    }
  }
}
