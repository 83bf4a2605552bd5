package io.tabhash.bench.race;

import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A whole program on a long-to-long map that starts empty, so that growth and absent keys count. It
 * has n distinct keys.
 */
public enum Program {
  /** Adds 1 to a random key, and uses the sum. */
  COUNT(Loop.of("add")),
  /** Removes a random key, or puts it if it was absent. */
  TOGGLE(Loop.of("toggle")),
  /** Looks up a random key, and gives it the next number if it is absent. */
  INTERN(Loop.of("intern")),
  /**
   * In turn puts the next key, gets one of the last n/4 keys, and removes one of those. After the
   * last key comes the first again.
   */
  ORDERS(Loop.of("trade"));

  /** The events of one order: a put, a get and a removal. */
  static final int ORDER_STEPS = 3;

  @SuppressWarnings("ImmutableEnumChecker") // a method handle
  private final Loop loop;

  Program(Loop loop) {
    this.loop = loop;
  }

  /** {@return the index, among so many keys, of the one that an event names} */
  int pick(int event, int keys, SplittableRandom random) {
    if (this != ORDERS) {
      return random.nextInt(keys);
    }
    int newest = event / ORDER_STEPS;
    int recent = Math.min(newest + 1, Math.max(1, keys / 4));
    return (event % ORDER_STEPS == 0 ? newest : newest - random.nextInt(recent)) % keys;
  }

  /** Runs a block of events, and returns the sum of the answers. */
  long run(Subject map, Block block) {
    return loop.run(map, block, Block.LENGTH);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
