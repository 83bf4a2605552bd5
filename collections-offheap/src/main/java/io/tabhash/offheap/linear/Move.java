package io.tabhash.offheap.linear;

import io.tabhash.offheap.memory.Pretouch;
import io.tabhash.offheap.table.Region;
import org.jspecify.annotations.Nullable;

/**
 * The progress of a linear table's move to a new region, in two stages.
 *
 * <ol>
 *   <li>The target is zeroed, some pages per added key, while the table runs on in the source. A
 *       mapped one is zero already, but the stage lasts as long, since it decides a seeded order.
 *   <li>New keys go to the target, and the source is drained, some lines per added key. Draining
 *       starts at a line that is not full and goes backwards, so no key ever had to pass a line
 *       when that is emptied: the source stays a valid table, with no special cases.
 * </ol>
 *
 * Together they last for at most about 4% as many added keys as the source has slots. Only the
 * first stage, 0.8%, adds to the source, so even a load factor of 0.95 leaves room.
 */
final class Move {
  /** A reseed hurries through its first stage, in which keys still pile up under the bad hash. */
  private static final int RESEED_HASTE = 32;

  final LinearRegion source;
  final LinearRegion target;

  /** The line of the source that is drained next. */
  long line;

  int drainedLines;
  private final @Nullable Pretouch pretouch;
  private int zeroedLines;

  /** Of those, how many lie at the target's start. The rest lie at its end. */
  private int zeroedFromStart;

  Move(LinearRegion source, LinearRegion target, @Nullable Pretouch pretouch) {
    this.pretouch = pretouch;
    this.source = source;
    this.target = target;
    line = source.lastLine();
  }

  boolean isReseed() {
    return source.multiplier != target.multiplier;
  }

  boolean isDraining() {
    return zeroedLines == target.lines;
  }

  boolean isDone() {
    return drainedLines == source.lines;
  }

  /** A writer that catches up with the helper works towards it from the other end. */
  void zeroSome(long step) {
    long lines = Math.min(step * (isReseed() ? RESEED_HASTE : 1), target.lines - zeroedLines);
    long first = zeroedFromStart;
    boolean touched = pretouch != null && pretouch.touched() >= Region.bytes(first + lines);
    if (pretouch == null || touched) {
      zeroedFromStart += (int) lines;
    } else {
      first += target.lines - zeroedLines - lines;
      pretouch.approach(Region.bytes(first));
    }
    if (!touched || !target.block.isMapped()) {
      target.block.zeroNew(Region.bytes(first), Region.bytes(lines));
    }
    zeroedLines += (int) lines;
    if (isDraining() && pretouch == null) {
      target.block.allowHugePages();
    }
  }

  /**
   * {@return whether a line of the source has been drained, so that no key there has it as home}
   */
  boolean hasDrained(long home) {
    return source.distance(source.next(line), home) < drainedLines;
  }
}
