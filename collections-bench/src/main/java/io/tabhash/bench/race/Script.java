package io.tabhash.bench.race;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** The events of one run of a {@link Program}: the key of each, in blocks. */
public final class Script {
  /** The fewest events for each distinct key. */
  public static final int EVENTS_PER_KEY = 3;

  /** The most events in a block, and so how far a contender may look ahead. */
  public static final int LOOK_AHEAD = Block.LENGTH / Program.ORDER_STEPS * Program.ORDER_STEPS;

  private final Program program;
  private final List<Block> blocks = new ArrayList<>();
  private final int events;

  /** Draws events on these distinct keys: three for each, or so many if that is more. */
  public Script(Program program, long[] keys, int leastEvents) {
    var random = new SplittableRandom(KeyPool.SEED);
    this.program = program;
    events = Math.max(EVENTS_PER_KEY * keys.length, leastEvents);
    for (int first = 0; first < events; first += LOOK_AHEAD) {
      long[] block = new long[Math.min(LOOK_AHEAD, events - first)];
      for (int i = 0; i < block.length; i++) {
        block[i] = keys[program.pick(first + i, keys.length, random)];
      }
      blocks.add(Block.of(block));
    }
  }

  /** {@return how many events it has} */
  public int events() {
    return events;
  }

  /** Runs it on an empty map, and returns a checksum of the answers. */
  public long run(Subject map, boolean looksAhead) {
    long checksum = 0;
    for (Block block : blocks) {
      if (looksAhead) {
        map.prefetch(block);
      }
      checksum = 31 * checksum + program.run(map, block);
    }
    return checksum;
  }
}
