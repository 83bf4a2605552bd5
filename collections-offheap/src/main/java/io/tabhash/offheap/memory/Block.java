package io.tabhash.offheap.memory;

import java.lang.ref.Reference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Native memory that starts on a cache line, freed on request or once this object is unreachable.
 *
 * <p>It is not zeroed on allocation: {@code ByteBuffer.allocateDirect} does that in one long pause.
 */
public final class Block {
  /** The bytes in a cache line. */
  public static final int LINE = 64;

  /** Short, since a thread inside one native fill or copy holds up every safepoint. */
  static final int FILL_BYTES = 1 << 18;

  /** Freeing more than this takes long enough to be worth another thread. */
  private static final int QUICK_FREE_BYTES = 1 << 16;

  private final Allocation allocation;

  private Block(long bytes) {
    allocation = new Allocation(this, bytes);
  }

  /** Throws {@link OutOfMemoryError} if the system refuses. */
  public static Block allocate(long bytes) {
    var block = new Block(bytes);
    FirstTouch.touchIfAsked(block.address(), bytes);
    return block;
  }

  public long address() {
    return allocation.address;
  }

  /** {@return the bytes taken from the system, alignment included} */
  public long footprint() {
    return allocation.footprint;
  }

  /** {@return the footprint that a block of this size would have} */
  public static long footprintOf(long bytes) {
    return bytes + LINE - Long.BYTES; // malloc aligns to a word at least
  }

  /**
   * Gives it another size, without holding both. Its contents are lost, and its address may change.
   * If this throws, it is as it was.
   */
  public void resize(long bytes) {
    allocation.resize(bytes);
  }

  /** Has whoever frees the block first pass its address to an action, which must not hold it. */
  void beforeFree(LongConsumer action) {
    allocation.beforeFree(action);
  }

  @SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
  public void zero(long offset, long bytes) {
    for (long done = 0; done < bytes; done += FILL_BYTES) {
      int length = (int) Math.min(FILL_BYTES, bytes - done);
      Memory.check(address() + offset + done, length);
      Memory.ACCESS.zero(address() + offset + done, length);
    }
    Reference.reachabilityFence(this);
  }

  /** Takes the page faults of a range, from any thread, and changes no byte. */
  boolean touchUnlessFreed(long from, long to) {
    return allocation.touchUnlessFreed(from, to);
  }

  /** Returns once the memory is free. Any number of calls is fine, after {@link #freeSoon} too. */
  public void free() {
    allocation.free();
  }

  public static void freeIfAny(@Nullable Block block) {
    if (block != null) {
      block.free();
    }
  }

  /** Takes bounded time, by leaving a large block to the reclaimer's thread. */
  public void freeSoon() {
    if (footprint() <= QUICK_FREE_BYTES || !ReclaimerThread.isRunning()) {
      free();
    } else {
      allocation.giveUp();
      allocation.enqueue();
    }
  }

  /** Leaves it to be freed once it is unreachable, which is then no sign of a dropped table. */
  public void abandon() {
    abandon(0);
  }

  /** The same, for an owner that keeps so many other bytes until then. */
  public void abandon(long otherBytes) {
    allocation.handOver(this, footprint() + otherBytes);
  }

  /** Gives an abandoned block a new owner, in place of an allocation. */
  public void takeBack() {
    allocation.takeBack();
  }
}
