package io.tabhash.offheap.tabulation;

import io.tabhash.internal.Handles;
import io.tabhash.internal.TableHash;
import io.tabhash.offheap.raw.AddressVectors;
import io.tabhash.offheap.raw.Memory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** Tabulates a batch of keys with 512-bit vectors. */
final class VectorHomes {
  private static final MethodHandle INTS_16 = AddressVectors.load(IntVector.SPECIES_512);

  private static MethodHandle homesLoop = Handles.of(MethodHandles.lookup(), "homesLoop");

  private VectorHomes() {}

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
        IntVector table = (IntVector) INTS_16.invokeExact(tables + (long) Memory.LINE * c);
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
