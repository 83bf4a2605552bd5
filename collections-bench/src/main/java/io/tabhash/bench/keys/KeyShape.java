package io.tabhash.bench.keys;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/**
 * Sets of keys as programs really make them. Each shape is a sequence without repeats, in the order
 * in which a program would issue it: the first {@code n} are the keys, and those that follow are
 * absent keys of the same shape. The grids and the multiples are the same for every seed.
 */
public enum KeyShape {
  /** Uniformly random 64-bit keys. */
  RANDOM,
  /** Consecutive numbers, like a sequence column. */
  DENSE,
  /** {@code i << 20}. */
  STRIDE20,
  /** {@code i << 32}. */
  STRIDE32,
  /** {@code x << 32 | y} over a square grid. */
  PACKED,
  /** {@code millis << 22 | node << 12 | sequence}, in bursts from eight nodes. */
  SNOWFLAKE,
  /** Nanosecond timestamps in steps of a millisecond. */
  TIMESTAMPS,
  /** A cube with one byte for each of four dimensions: [32]^4 for 2^20 keys. */
  HYPERCUBE;

  private static final long YEAR_2024_MILLIS = 1_704_067_200_000L;
  private static final long YEAR_MILLIS = 365L * 24 * 60 * 60 * 1000;

  /** {@return {@code n} distinct keys} */
  public long[] keys(int n, long seed) {
    return take(sequence(n, seed), n);
  }

  /** {@return {@code count} distinct keys of this shape, none of them in {@code keys(n, seed)}} */
  public long[] absentKeys(int n, long seed, int count) {
    LongSupplier sequence = sequence(n, seed);
    for (int i = 0; i < n; i++) {
      var unused = sequence.getAsLong();
    }
    return take(sequence, count);
  }

  /** {@return {@code keys(n, seed)} and then the absent keys, one by one, in constant memory} */
  public LongSupplier sequence(int n, long seed) {
    var random = new SplittableRandom(seed);
    return switch (this) {
      case RANDOM -> random.split()::nextLong; // a bijection of a counter, so it has no repeats
      case DENSE -> counting(random.nextInt(1 << 26), i -> i);
      case STRIDE20 -> counting(0, i -> i << 20);
      case STRIDE32 -> counting(0, i -> i << 32);
      case PACKED -> grid(side(n, 2));
      case SNOWFLAKE -> new Snowflakes(random, YEAR_MILLIS + random.nextLong(YEAR_MILLIS));
      case TIMESTAMPS ->
          counting(YEAR_2024_MILLIS + random.nextLong(YEAR_MILLIS), i -> i * 1_000_000);
      case HYPERCUBE -> cube(side(n, 4));
    };
  }

  /** {@return the name that the command line uses} */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static long[] take(LongSupplier sequence, int count) {
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      keys[i] = sequence.getAsLong();
    }
    return keys;
  }

  private static LongSupplier counting(long first, LongUnaryOperator key) {
    return LongStream.iterate(first, i -> i + 1).map(key).iterator()::nextLong;
  }

  private static LongSupplier grid(long side) {
    return counting(0, i -> (i / side) << 32 | (i % side));
  }

  private static LongSupplier cube(long side) {
    long square = side * side;
    return counting(
        0,
        i ->
            (i / square / side) << 24
                | (i / square % side) << 16
                | (i / side % side) << 8
                | (i % side));
  }

  /** The side of the smallest cube that holds {@code n} points. */
  private static long side(int n, int dimensions) {
    long side = 2;
    while (Math.pow((double) side, dimensions) < n) {
      side++;
    }
    return side;
  }

  private static final class Snowflakes implements LongSupplier {
    private static final int NODES = 8;
    private static final int MAX_BURST = 8;

    private final SplittableRandom random;
    private long turn;
    private int sequence;
    private int burst;

    Snowflakes(SplittableRandom random, long firstMillis) {
      this.random = random;
      this.turn = firstMillis * NODES;
    }

    @Override
    public long getAsLong() {
      while (sequence == burst) {
        turn++;
        sequence = 0;
        burst = random.nextInt(MAX_BURST + 1);
      }
      return (turn / NODES) << 22 | (turn % NODES) << 12 | sequence++;
    }
  }
}
