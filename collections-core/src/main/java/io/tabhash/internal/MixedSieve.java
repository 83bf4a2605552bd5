package io.tabhash.internal;

import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Finds the keys of a block whose mixed tabulation codes have a small top byte, 16 at a time, with
 * in-register permutes for table lookups. Its scalar twin is {@link MixedTables#upperHalf}. Touch
 * this class only where vectors have 512 bits.
 *
 * <p>The work is cut into short passes over scratch arrays. Each keeps its tables in registers, and
 * is small enough for C2 to compile soon. No method takes or returns a vector: it would be boxed
 * wherever C2 chose not to inline the call.
 */
public final class MixedSieve {
  /** The number of keys in a block. */
  public static final int BLOCK = 512;

  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_512;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_512;
  private static final int LANES = 16;
  private static final long UPPER_HALF = -1L << 32;
  private static final ThreadLocal<MixedSieve> OWN = ThreadLocal.withInitial(MixedSieve::new);

  private static MethodHandle siftLoop = Handles.of(MethodHandles.lookup(), "siftLoop");

  // Even elements stand for the keys of the block's first half, and odd ones for the second.
  private final int[] lowHalves = new int[BLOCK];
  private final int[] highHalves = new int[BLOCK];
  private final int[] codes = new int[BLOCK];
  private final int[] derived = new int[BLOCK];

  private final long[] survivors = new long[BLOCK];
  private final long[] survivorCodes = new long[BLOCK];

  private MixedSieve() {}

  /** {@return the calling thread's sieve} */
  public static MixedSieve ofThisThread() {
    return OWN.get();
  }

  /** Keeps the block's keys whose codes' top byte is at most {@code limit}; returns how many. */
  public int sift(MixedTables tables, long[] keys, int from, int limit) {
    try {
      return (int) siftLoop.invokeExact(this, tables, keys, from, limit);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  int siftLoop(MixedTables tables, long[] keys, int from, int limit) {
    split(keys, from);
    Arrays.fill(codes, 0);
    Arrays.fill(derived, 0);
    for (int i = 0; i < Long.BYTES; i++) {
      tabulateByte(tables, 32 * i, i < 4 ? lowHalves : highHalves, 8 * (i % 4));
    }
    for (int j = 0; j < 4; j++) {
      tabulateDerived(tables.derivedTops, 64 * j, 8 * j);
    }
    int count = collect(keys, from, limit);
    for (int i = 0; i < count; i++) {
      survivorCodes[i] = tables.hash(survivors[i]);
    }
    return count;
  }

  /** {@return one of the keys that the last {@link #sift} kept} */
  public long survivor(int index) {
    return survivors[index];
  }

  /** {@return the whole code of {@link #survivor}} */
  public long survivorCode(int index) {
    return survivorCodes[index];
  }

  private void split(long[] keys, int from) {
    for (int i = 0; i < BLOCK; i += LANES) {
      LongVector even = LongVector.fromArray(LONGS, keys, from + i / 2);
      LongVector odd = LongVector.fromArray(LONGS, keys, from + i / 2 + BLOCK / 2);
      even.and(~UPPER_HALF).or(odd.lanewise(LSHL, 32)).reinterpretAsInts().intoArray(lowHalves, i);
      even.lanewise(LSHR, 32).or(odd.and(UPPER_HALF)).reinterpretAsInts().intoArray(highHalves, i);
    }
  }

  private void tabulateByte(MixedTables tables, int offset, int[] halves, int shift) {
    IntVector lowCodes = IntVector.fromArray(INTS, tables.inputCodes, offset);
    IntVector highCodes = IntVector.fromArray(INTS, tables.inputCodes, offset + LANES);
    IntVector lowDerived = IntVector.fromArray(INTS, tables.inputDerivations, offset);
    IntVector highDerived = IntVector.fromArray(INTS, tables.inputDerivations, offset + LANES);
    for (int i = 0; i < BLOCK; i += LANES) {
      IntVector bytes = IntVector.fromArray(INTS, halves, i).lanewise(LSHR, shift);
      IntVector low = bytes.and(15);
      IntVector high = bytes.lanewise(LSHR, 4).and(15);
      IntVector code = low.selectFrom(lowCodes).lanewise(XOR, high.selectFrom(highCodes));
      IntVector more = low.selectFrom(lowDerived).lanewise(XOR, high.selectFrom(highDerived));
      IntVector.fromArray(INTS, codes, i).lanewise(XOR, code).intoArray(codes, i);
      IntVector.fromArray(INTS, derived, i).lanewise(XOR, more).intoArray(derived, i);
    }
  }

  /** Of a character's bits, two pick a vector, four a lane, and two a byte of that lane. */
  private void tabulateDerived(int[] tops, int offset, int shift) {
    IntVector first = IntVector.fromArray(INTS, tops, offset);
    IntVector second = IntVector.fromArray(INTS, tops, offset + LANES);
    IntVector third = IntVector.fromArray(INTS, tops, offset + 2 * LANES);
    IntVector fourth = IntVector.fromArray(INTS, tops, offset + 3 * LANES);
    for (int i = 0; i < BLOCK; i += LANES) {
      IntVector characters = IntVector.fromArray(INTS, derived, i).lanewise(LSHR, shift);
      IntVector lane = characters.lanewise(LSHR, 2).and(15);
      VectorMask<Integer> odd = characters.and(64).eq(64);
      IntVector early = lane.selectFrom(first).blend(lane.selectFrom(second), odd);
      IntVector late = lane.selectFrom(third).blend(lane.selectFrom(fourth), odd);
      IntVector entries = early.blend(late, characters.and(128).eq(128));
      IntVector top = entries.lanewise(LSHL, characters.lanewise(LSHL, 3)); // counts wrap at 32
      IntVector.fromArray(INTS, codes, i).lanewise(XOR, top).intoArray(codes, i);
    }
  }

  private int collect(long[] keys, int from, int limit) {
    int count = 0;
    for (int i = 0; i < BLOCK; i += LANES) {
      if (IntVector.fromArray(INTS, codes, i).lanewise(LSHR, 24).compare(LE, limit).anyTrue()) {
        count = collectLanes(keys, from, limit, i, count);
      }
    }
    return count;
  }

  private int collectLanes(long[] keys, int from, int limit, int firstLane, int count) {
    for (int i = firstLane; i < firstLane + LANES; i++) {
      survivors[count] = keys[from + (i >>> 1) + (i & 1) * (BLOCK / 2)];
      count += ((codes[i] >>> 24) - limit - 1) >>> 31;
    }
    return count;
  }
}
