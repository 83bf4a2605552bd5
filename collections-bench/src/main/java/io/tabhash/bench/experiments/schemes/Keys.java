package io.tabhash.bench.experiments.schemes;

import io.tabhash.bench.keys.KeyShape;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** A named set of distinct keys. Their width picks the 32-bit or the 64-bit form of a scheme. */
public final class Keys {
  /** The name of a set of random keys. */
  public static final String RANDOM = "random";

  private final String name;
  private final int width;
  private final long[] values;

  private Keys(String name, int width, long[] values) {
    this.name = name;
    this.width = width;
    this.values = values;
  }

  /** {@return 2^bits random keys, 32 or 64 bits wide} */
  public static Keys random(int bits, int width, long seed) {
    LongStream keys = new SplittableRandom(seed).longs().map(key -> key >>> (64 - width));
    return new Keys(RANDOM, width, keys.distinct().limit(1L << bits).toArray());
  }

  /** {@return the first numbers from 0 up} */
  public static Keys interval(int size) {
    return new Keys("dense interval", 32, LongStream.range(0, size).toArray());
  }

  /** {@return 2^bits Snowflake ids} */
  public static Keys snowflake(int bits, long seed) {
    return new Keys("Snowflake ids", 64, KeyShape.SNOWFLAKE.keys(1 << bits, seed));
  }

  /**
   * Returns the hypercube of 2^bits keys over so many characters: {@code cube(20, 4)} is [32]^4. If
   * the bits do not divide evenly, the first characters take twice as many values as the others.
   */
  public static Keys cube(int bits, int characters) {
    long mask = 0;
    for (int bit = 0; bit < bits; bit++) {
      mask |= 1L << (8 * (bit % characters) + bit / characters);
    }
    long[] keys = new long[1 << bits];
    for (int i = 1; i < keys.length; i++) {
      keys[i] = ((keys[i - 1] | ~mask) + 1) & mask;
    }
    String name =
        bits % characters == 0 ? "[" + (1 << (bits / characters)) + "]^" + characters : "box";
    return new Keys(name, characters <= 4 ? 32 : 64, keys);
  }

  /** {@return the same keys in a random order} */
  public Keys shuffled(long seed) {
    return new Keys(name, width, LongArrays.shuffle(values.clone(), new Random(seed)));
  }

  /** {@return the same keys under another name} */
  public Keys named(String newName) {
    return new Keys(newName, width, values);
  }

  /** {@return the name in reports} */
  public String name() {
    return name;
  }

  /** {@return 32 or 64} */
  public int width() {
    return width;
  }

  /** {@return how many keys there are} */
  public int size() {
    return values.length;
  }

  /** {@return the keys themselves, not a copy} */
  public long[] values() {
    return values;
  }
}
