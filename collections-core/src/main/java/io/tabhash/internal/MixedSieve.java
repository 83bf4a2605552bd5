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

  // A thread's working space is plain arrays, since an object of ours would pin our class loader.
  // In the lanes, even elements stand for the first half of the block, and odd ones for the second.
  private static final ThreadLocal<int[][]> LANES_OF_THREAD =
      ThreadLocal.withInitial(() -> new int[4][BLOCK]);
  private static final ThreadLocal<long[]> SURVIVORS =
      ThreadLocal.withInitial(() -> new long[2 * BLOCK]);

  private static MethodHandle siftLoop = Handles.of(MethodHandles.lookup(), "siftLoop");

  private MixedSieve() {}

  /**
   * {@return where this thread's {@link #sift} leaves the keys that it keeps} Each one's whole code
   * lies {@link #BLOCK} elements further on.
   */
  public static long[] survivors() {
    return SURVIVORS.get();
  }

  /** Keeps the block's keys whose codes' top byte is at most {@code limit}; returns how many. */
  public static int sift(MixedTables tables, long[] keys, int from, int limit) {
    try {
      return (int) siftLoop.invokeExact(tables, keys, from, limit);
    } catch (Throwable t) {
      throw Handles.unchecked(t);
    }
  }

  static int siftLoop(MixedTables tables, long[] keys, int from, int limit) {
    int[][] lanes = LANES_OF_THREAD.get();
    int[] codes = lanes[2];
    int[] derived = lanes[3];
    split(keys, from, lanes[0], lanes[1]);
    Arrays.fill(codes, 0);
    Arrays.fill(derived, 0);
    for (int i = 0; i < Long.BYTES; i++) {
      tabulateByte(tables, 32 * i, lanes[i / 4], 8 * (i % 4), codes, derived);
    }
    for (int j = 0; j < 4; j++) {
      tabulateDerived(tables.derivedTops, 64 * j, 8 * j, codes, derived);
    }
    long[] survivors = survivors();
    int count = collect(keys, from, limit, codes, survivors);
    for (int i = 0; i < count; i++) {
      survivors[BLOCK + i] = tables.hash(survivors[i]);
    }
    return count;
  }

  private static void split(long[] keys, int from, int[] lowHalves, int[] highHalves) {
    for (int i = 0; i < BLOCK; i += LANES) {
      LongVector even = LongVector.fromArray(LONGS, keys, from + i / 2);
      LongVector odd = LongVector.fromArray(LONGS, keys, from + i / 2 + BLOCK / 2);
      even.and(~UPPER_HALF).or(odd.lanewise(LSHL, 32)).reinterpretAsInts().intoArray(lowHalves, i);
      even.lanewise(LSHR, 32).or(odd.and(UPPER_HALF)).reinterpretAsInts().intoArray(highHalves, i);
    }
  }

  private static void tabulateByte(
      MixedTables tables, int offset, int[] halves, int shift, int[] codes, int[] derived) {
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
  private static void tabulateDerived(
      int[] tops, int offset, int shift, int[] codes, int[] derived) {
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

  private static int collect(long[] keys, int from, int limit, int[] codes, long[] survivors) {
    int count = 0;
    for (int i = 0; i < BLOCK; i += LANES) {
      if (IntVector.fromArray(INTS, codes, i).lanewise(LSHR, 24).compare(LE, limit).anyTrue()) {
        count = collectLanes(keys, from, limit, codes, i, survivors, count);
      }
    }
    return count;
  }

  private static int collectLanes(
      long[] keys, int from, int limit, int[] codes, int firstLane, long[] survivors, int count) {
    for (int i = firstLane; i < firstLane + LANES; i++) {
      survivors[count] = keys[from + (i >>> 1) + (i & 1) * (BLOCK / 2)];
      count += ((codes[i] >>> 24) - limit - 1) >>> 31;
    }
    return count;
  }
}
