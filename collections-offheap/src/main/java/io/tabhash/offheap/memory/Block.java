package io.tabhash.offheap.memory;

import java.lang.ref.Reference;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Native memory that starts on a cache line, freed on request or once this object is unreachable.
 *
 * <p>It is not zeroed on allocation: {@code ByteBuffer.allocateDirect} does that in one long pause.
 * An Agrona buffer spans under 2 GiB, so bulk work slides one over the block as a window, and
 * entries are reached by 64-bit address at any size.
 */
public final class Block {
  /** The bytes in a cache line. */
  public static final int LINE = 64;

  /** Short, since a thread inside one native fill holds up every safepoint. */
  private static final int WINDOW_BYTES = 1 << 18;

  /** Freeing more than this takes long enough to be worth another thread. */
  private static final int QUICK_FREE_BYTES = 1 << 16;

  private final Allocation allocation;
  private final UnsafeBuffer window = new UnsafeBuffer(0, 0);

  private Block(long bytes, boolean counted) {
    allocation = new Allocation(this, bytes, counted);
  }

  /** Throws {@link OutOfMemoryError} if the system refuses. */
  public static Block allocate(long bytes) {
    var block = new Block(bytes, true);
    FirstTouch.touchIfAsked(block.address(), bytes);
    return block;
  }

  /** A block for a static field, which the gauge of live bytes leaves out. */
  public static Block allocateForGood(long bytes) {
    return new Block(bytes, false);
  }

  public long address() {
    return allocation.address;
  }

  /** {@return the bytes taken from the system, alignment included} */
  public long footprint() {
    return allocation.footprint;
  }

  @SuppressWarnings("ReachabilityFenceUsage") // no access follows an exception
  public void zero(long offset, long bytes) {
    for (long done = 0; done < bytes; done += WINDOW_BYTES) {
      int length = (int) Math.min(WINDOW_BYTES, bytes - done);
      Memory.check(address() + offset + done, length);
      window.wrap(address() + offset + done, length);
      window.setMemory(0, length, (byte) 0);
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
    if (footprint() <= QUICK_FREE_BYTES) {
      free();
    } else {
      allocation.enqueue();
    }
  }
}
