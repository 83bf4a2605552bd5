package io.tabhash.bench.race;

import java.util.OptionalLong;

/**
 * How a table is to be made, in terms that every library's constructor can meet.
 *
 * @param entries how many entries it will hold, or 0 if it is to grow from its smallest size
 * @param slots how many slots it must have, a power of two, or 0 to leave that to the library
 * @param seed for our tables, which otherwise draw their own
 */
public record Sizing(int entries, int slots, OptionalLong seed) {
  /** No size is known in advance. */
  public static final Sizing UNKNOWN = forEntries(0);

  /** The highest load that every contender can be held at. */
  public static final double MAX_LOAD = 0.88;

  private static final double HIGH_LOAD_FACTOR = 0.9;

  /** Keeps a library's rounding from doubling its table, and a table from starting to grow. */
  private static final double MARGIN = 0.999;

  /** {@return the sizing of a user who knows the number of entries, and keeps the defaults} */
  public static Sizing forEntries(int entries) {
    return new Sizing(entries, 0, OptionalLong.empty());
  }

  /** {@return the same number of slots, and so the same load, for every contender} */
  public static Sizing atLoad(int slots, double load) {
    return new Sizing((int) (slots * load), slots, OptionalLong.empty());
  }

  /** {@return this sizing with a seed} */
  public Sizing withSeed(long value) {
    return new Sizing(entries, slots, OptionalLong.of(value));
  }

  /** {@return a library's usual load factor, or a higher one if the load asks for it} */
  public double loadFactor(double usual) {
    return slots == 0 || entries < slots * usual * MARGIN ? usual : HIGH_LOAD_FACTOR;
  }

  /** {@return the expected size to give a constructor, beside {@link #loadFactor}} */
  public int expectedSize(double usual) {
    return slots == 0 ? entries : (int) (slots * loadFactor(usual) * MARGIN);
  }

  /** {@return the same, for a constructor that takes a number of slots} */
  public int capacity(double usual) {
    return (int) Math.ceil(expectedSize(usual) / loadFactor(usual));
  }
}
