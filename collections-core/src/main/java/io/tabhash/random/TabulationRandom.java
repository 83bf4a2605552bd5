package io.tabhash.random;

import io.tabhash.internal.SeedStream;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The lopsided generator of Pătraşcu and Thorup, "The Power of Simple Tabulation Hashing". Number
 * {@code 1024 * x + y} of the {@linkplain #raw raw} sequence is {@code polynomial(x) ^ table[y]}:
 * the table holds 1,024 random longs and is scanned in order, and a random polynomial of degree 31
 * modulo 2^64 - 59 is evaluated once per row. The {@linkplain #of default} mode passes each number
 * through a bijective mixer. <b>Neither is for cryptography.</b>
 *
 * <p>A sequence has 2^64 numbers and then starts again; indices are unsigned. It is the same for a
 * seed in every release, on every JVM, with or without SIMD. Each int, long or double, bounded or
 * not, uses up exactly one number, whether it is drawn singly, by {@code fill} or in a stream. The
 * exceptions are {@code nextGaussian} and {@code nextExponential}. They are the JDK's own methods:
 * their results, and how many numbers they use up, can differ between JDKs.
 *
 * <p>Streams are ordered, and give the same elements in parallel as in sequence. They start at the
 * current position, and the generator moves on as soon as the stream is made: past a sized stream's
 * last number, and far ahead for an unlimited one, so that successive streams do not overlap in
 * practice.
 *
 * <p>A generator takes at most 13 KiB and is for one thread at a time, except for {@link #at}. Give
 * other threads a {@link #split()} or a part of a stream.
 */
public final class TabulationRandom implements RandomGenerator.SplittableGenerator {
  private static final int SCRAMBLED_BLOCK = 512;

  private final Sequence sequence;

  // A single draw is block[used++] ^ mask in both modes, without a branch between them. A raw
  // generator's block is the table, and its mask the row's value. A scrambled one makes a block of
  // finished numbers in one vector pass, and its mask is 0.
  private final long[] block;
  private long mask;
  private int used;

  /** The index of the number that follows the block. */
  private long blockEnd;

  private TabulationRandom(Sequence sequence, long position) {
    this.sequence = sequence;
    block = sequence.isScrambled() ? new long[SCRAMBLED_BLOCK] : sequence.table();
    used = block.length;
    blockEnd = position;
  }

  /** {@return the generator for general use: the raw sequence of this seed, scrambled} */
  public static TabulationRandom of(long seed) {
    return new TabulationRandom(Sequence.of(seed, true), 0);
  }

  /**
   * Returns the paper's generator as it stands. The paper's Chernoff-type bound needs many bins,
   * and fails for coin flips or dice: their counts stray far more often than random ones. And the
   * xor of two neighbours repeats every 1,024 numbers, so statistical test batteries reject it. If
   * in doubt, use {@link #of}.
   */
  public static TabulationRandom raw(long seed) {
    return new TabulationRandom(Sequence.of(seed, false), 0);
  }

  /** {@return the number at an index, in constant time, without moving the generator} */
  public long at(long index) {
    return sequence.at(index);
  }

  /** {@return the index of the next number} */
  public long position() {
    return blockEnd - (block.length - used);
  }

  /** Makes the number at an index the next one, in constant time. */
  public void seek(long index) {
    long ahead = index - position();
    if (ahead >= 0 && ahead <= block.length - used) {
      used += (int) ahead;
    } else {
      blockEnd = index;
      used = block.length;
    }
  }

  /** Fills an array as one {@link #nextLong()} per element would. */
  public void fill(long[] numbers) {
    fill(numbers, 0, numbers.length);
  }

  /**
   * Fills the elements from {@code from} up to, but not including, {@code to}.
   *
   * @throws IndexOutOfBoundsException if that is not a range of the array
   */
  public void fill(long[] numbers, int from, int to) {
    Objects.checkFromToIndex(from, to, numbers.length);
    sequence.fill(position(), numbers, from, to);
    seek(position() + (to - from));
  }

  /** Fills an array as one {@link #nextDouble()} per element would. */
  public void fill(double[] fractions) {
    fill(fractions, 0, fractions.length);
  }

  /**
   * Fills the elements from {@code from} up to, but not including, {@code to}.
   *
   * @throws IndexOutOfBoundsException if that is not a range of the array
   */
  public void fill(double[] fractions, int from, int to) {
    Objects.checkFromToIndex(from, to, fractions.length);
    while (from < to) {
      if (used == block.length) {
        nextBlock();
      }
      int count = Math.min(to - from, block.length - used);
      RowKernel.fractions(block, used, mask, fractions, from, count);
      used += count;
      from += count;
    }
  }

  @Override
  public long nextLong() {
    int next = used;
    if (next < 0 || next >= block.length) { // in this form it doubles as the array's bounds check
      return firstOfNextBlock();
    }
    used = next + 1;
    return block[next] ^ mask;
  }

  @Override
  public long nextLong(long bound) {
    return nextLong(0, bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    Bounded.checkRange(origin, bound);
    long index = position();
    return origin + Bounded.below(bound - origin, nextLong(), index);
  }

  @Override
  public int nextInt() {
    return (int) (nextLong() >>> 32);
  }

  @Override
  public int nextInt(int bound) {
    return (int) nextLong(0, bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  /**
   * {@return a float from the origin up to, but not including, the bound, the same on every JDK}
   */
  @Override
  public float nextFloat(float origin, float bound) {
    Bounded.checkRange(origin, bound);
    return Bounded.floatBetween(origin, bound, nextFloat());
  }

  @Override
  public double nextDouble() {
    return Rows.fraction(nextLong());
  }

  @Override
  public double nextDouble(double bound) {
    return nextDouble(0, bound);
  }

  @Override
  public double nextDouble(double origin, double bound) {
    Bounded.checkRange(origin, bound);
    return Bounded.between(origin, bound, nextLong());
  }

  @Override
  public LongStream longs() {
    return longs(Long.MAX_VALUE);
  }

  @Override
  public LongStream longs(long size) {
    return stream(size, TabulationRandom::nextLong);
  }

  @Override
  public LongStream longs(long origin, long bound) {
    return longs(Long.MAX_VALUE, origin, bound);
  }

  @Override
  public LongStream longs(long size, long origin, long bound) {
    Bounded.checkRange(origin, bound);
    return stream(size, cursor -> cursor.nextLong(origin, bound));
  }

  @Override
  public IntStream ints() {
    return ints(Long.MAX_VALUE);
  }

  @Override
  public IntStream ints(long size) {
    return stream(size, TabulationRandom::nextInt).mapToInt(draw -> (int) draw);
  }

  @Override
  public IntStream ints(int origin, int bound) {
    return ints(Long.MAX_VALUE, origin, bound);
  }

  @Override
  public IntStream ints(long size, int origin, int bound) {
    return longs(size, origin, bound).mapToInt(draw -> (int) draw);
  }

  @Override
  public DoubleStream doubles() {
    return doubles(Long.MAX_VALUE);
  }

  @Override
  public DoubleStream doubles(long size) {
    return longs(size).mapToDouble(Rows::fraction);
  }

  @Override
  public DoubleStream doubles(double origin, double bound) {
    return doubles(Long.MAX_VALUE, origin, bound);
  }

  @Override
  public DoubleStream doubles(long size, double origin, double bound) {
    Bounded.checkRange(origin, bound);
    return longs(size).mapToDouble(number -> Bounded.between(origin, bound, number));
  }

  /** {@return a generator of the same mode with tables of its own, seeded by the next number} */
  @Override
  public TabulationRandom split() {
    return split(this);
  }

  /** {@return a generator of the same mode with tables of its own, seeded from the source} */
  @Override
  public TabulationRandom split(SplittableGenerator source) {
    return child(source.nextLong());
  }

  @Override
  public Stream<SplittableGenerator> splits(long size) {
    return splits(size, this);
  }

  @Override
  public Stream<SplittableGenerator> splits(SplittableGenerator source) {
    return splits(Long.MAX_VALUE, source);
  }

  @Override
  public Stream<SplittableGenerator> splits(long size, SplittableGenerator source) {
    checkSize(size);
    return of(source.nextLong()).longs(size).mapToObj(this::child);
  }

  /** Returns a copy that shares the tables, and moves this generator past the next numbers. */
  TabulationRandom handOver(long count) {
    var copy = new TabulationRandom(sequence.copy(), position());
    seek(position() + count);
    return copy;
  }

  /**
   * An unlimited stream cannot be skipped whole: the third would land on the first. Steps of the
   * golden ratio keep the starts of m streams more than 2^62 / m apart.
   */
  private LongStream stream(long size, ToLongFunction<TabulationRandom> draw) {
    checkSize(size);
    long step = size == Long.MAX_VALUE ? SeedStream.GOLDEN_GAMMA : size;
    return StreamSupport.longStream(new Draws(handOver(step), size, draw), false);
  }

  private TabulationRandom child(long seed) {
    return new TabulationRandom(sequence.reseeded(seed), 0);
  }

  private long firstOfNextBlock() {
    nextBlock();
    return block[used++] ^ mask;
  }

  private void nextBlock() {
    if (sequence.isScrambled()) {
      sequence.fill(blockEnd, block, 0, block.length);
      used = 0;
    } else {
      mask = sequence.rowValue(blockEnd);
      used = Sequence.column(blockEnd);
    }
    blockEnd += block.length - used;
  }

  private static void checkSize(long size) {
    if (size < 0) {
      throw new IllegalArgumentException("a stream's size must not be negative, but is " + size);
    }
  }
}
